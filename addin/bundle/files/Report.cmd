@echo off
if "%~1"=="" (
    echo Drag a saved workbook onto this file to get its report.
    pause
    exit /b 2
)
:next
"%~dp0python\python.exe" -I -m spanlife.addin run "%~f1" --pdf
shift /1
if not "%~1"=="" goto next
pause
