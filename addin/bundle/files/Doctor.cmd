@echo off
"%~dp0python\python.exe" -I -m spanlife.addin doctor
pause
