@echo off
rem Runs Sightline on the Java in JAVA_HOME, or else on the PATH, with any options in JAVA_OPTS.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" %JAVA_OPTS% "-Dsightline.plugins=%~dp0..\plugins" -jar "%~dp0..\lib\sightline.jar" %*
exit /b %ERRORLEVEL%
