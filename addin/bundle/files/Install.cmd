@echo off
if not exist "%~dp0python\python.exe" (
    echo First extract the whole zip file: right-click it and choose Extract All.
    pause
    exit /b 2
)
echo Installing Spanlife for you alone. This takes a minute.
"%~dp0python\python.exe" -I -m spanlife.addin install
if not errorlevel 1 "%LOCALAPPDATA%\Spanlife\python\python.exe" -I -m spanlife.addin doctor
pause
