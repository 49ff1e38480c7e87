@echo off
rem Starts subascent from the jars in ..\lib. Reads JAVA_HOME and JAVA_OPTS.
setlocal

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"

rem The export lets subascent load the Vector API by itself: --add-modules would print a warning on every run.
set "OPTIONS=--add-exports=java.base/jdk.internal.module=ALL-UNNAMED --enable-native-access=ALL-UNNAMED"
set "OPTIONS=%OPTIONS% -XX:MaxRAMPercentage=75 -XX:-UsePerfData"
rem Standard output is for the result alone.
set "OPTIONS=%OPTIONS% -XX:+DisplayVMOutputToStderr -Xlog:disable -Xlog:all=warning:stderr"
rem Java refuses two collectors.
set JAVA_ 2>nul | findstr /r /c:"XX:+Use.*GC" >nul || set "OPTIONS=%OPTIONS% -XX:+UseParallelGC"

"%JAVA%" %OPTIONS% %JAVA_OPTS% -cp "%~dp0..\lib\*" org.subascent.cli.Main %*
exit /b %ERRORLEVEL%
