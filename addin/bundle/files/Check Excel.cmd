@echo off
echo This opens a new Excel and tries Spanlife in it. Leave that window alone for a few minutes.
cd /d "%~dp0"
"%~dp0python\python.exe" -I -m spanlife.addin doctor --excel
pause
