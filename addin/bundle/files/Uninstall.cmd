@echo off
set "SPANLIFE=%LOCALAPPDATA%\Spanlife"
"%~dp0python\python.exe" -I -m spanlife.addin uninstall
if errorlevel 1 (
    pause
    exit /b 2
)
rem A running Python cannot delete itself. One block, because it deletes this file too.
cd /d "%LOCALAPPDATA%"
(
    if exist "%SPANLIFE%\python" rmdir /s /q "%SPANLIFE%\python"
    del "%SPANLIFE%\Check Excel.cmd" "%SPANLIFE%\Doctor.cmd" "%SPANLIFE%\Report.cmd" "%SPANLIFE%\Uninstall.cmd" 2>nul
    rmdir "%SPANLIFE%" 2>nul
    pause
    exit 0
)
