@echo off
rem Installs Sortix from the unpacked archive, for this user. It needs no administrator, and deletes nothing.
rem Usage: install.cmd [FOLDER]
setlocal
set "first=%~1 "
if "%first:~0,1%"=="/" goto usage
if "%first:~0,1%"=="-" goto usage
if not "%~2"=="" goto usage
set "folder=%LOCALAPPDATA%\Programs\Sortix"
if not "%~1"=="" set "folder=%~f1"
if "%folder:~-1%"=="\" set "folder=%folder:~0,-1%"
if not exist "%~dp0bin\sortix.exe" goto unpack

xcopy "%~dp0bin" "%folder%" /e /i /q /y >nul
if errorlevel 1 goto refused
if /i not "%folder%\"=="%~dp0" copy /y "%~dp0THIRD-PARTY-NOTICES" "%folder%" >nul
if errorlevel 1 goto refused
"%folder%\sortix.exe" --version
if not "%errorlevel%"=="0" goto broken
echo Installed in "%folder%".

rem The stored Path is left to Windows's own editor, as setx would cut a long one short.
for %%p in (sortix.exe) do set "found=%%~$PATH:p"
if /i "%found%"=="%folder%\sortix.exe" exit /b 0
echo Put that folder on your Path, before any other Sortix, and open a new window. This opens the editor:
echo     rundll32 sysdm.cpl,EditEnvironmentVariables
exit /b 0

:usage
echo Usage: install.cmd [FOLDER]
echo Copies Sortix into FOLDER, or else into "%LOCALAPPDATA%\Programs\Sortix".
exit /b 1

:unpack
echo install.cmd: There is no bin\sortix.exe beside this script. Unpack the whole archive first. 1>&2
exit /b 1

:refused
echo install.cmd: Cannot write "%folder%". End any Sortix that runs from there, or name another folder. 1>&2
exit /b 1

:broken
echo install.cmd: The copy in "%folder%" does not start. 1>&2
exit /b 1
