@echo off
rem Opens GpuCea in your browser. The project is a folder that you drop on this file, or else GpuCea in your Documents.

rem Explorer quotes a dropped path only if it has a space, so an ampersand, a caret or a comma spoils the argument.
rem The line that started cmd has it whole, and gpucea looks there first.
setlocal EnableDelayedExpansion
set GPUCEA_START_LINE=!cmdcmdline!
setlocal DisableDelayedExpansion

if not exist "%~dp0gpucea.exe" goto zipped
rem In a window of its own, gpucea opens the app. The dot keeps a last backslash from escaping the quote.
if "%~1"=="" start "GpuCea" "%~dp0gpucea.exe"
if not "%~1"=="" start "GpuCea" "%~dp0gpucea.exe" "%~f1\."
goto end

:zipped
echo GpuCea cannot start from inside its zip file. Right-click the zip file, choose Extract All, and start it from there.
pause

:end
rem A cmd that was started for this file must end here, or it would run what follows an ampersand in that path.
setlocal EnableDelayedExpansion
if not "!GPUCEA_START_LINE:GpuCea.cmd=!"=="!GPUCEA_START_LINE!" exit
