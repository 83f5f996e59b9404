@echo off
rem Starts Lapwing. JAVA_HOME chooses the JVM, and LAPWING_OPTS adds JVM options.
setlocal
set "jar=%~dp0..\lib\lapwing.jar"

set "java="
if defined JAVA_HOME (set "java=%JAVA_HOME%\bin\java.exe") else for %%j in (java.exe) do set "java=%%~$PATH:j"
if not exist "%java%" (
  echo lapwing: Java 17 or later is needed; put java on the PATH or set JAVA_HOME 1>&2
  exit /b 1
)

rem The JVM logs to stdout unless told otherwise, and that may be carrying audio.
set "options=-XX:-UsePerfData -Xshare:auto -Xlog:disable -XX:+DisplayVMOutputToStderr"

rem The user's own options may name a collector, and the JVM refuses to start with two.
set | findstr /i /b "JAVA_TOOL_OPTIONS= JDK_JAVA_OPTIONS= _JAVA_OPTIONS= LAPWING_OPTS=" | findstr "Use.*GC AggressiveHeap @ Flags= OptionsFile=" >nul
if errorlevel 1 set "options=-XX:+UseSerialGC %options%"

rem Class-data sharing shortens the start. An archive fits one jar and one JVM, so it is named after the size and time
rem of both. The first run makes it in the cache; without it everything works all the same.
if not defined LAPWING_CACHE set "LAPWING_CACHE=%LOCALAPPDATA%\lapwing"
for %%a in ("%jar%") do for %%b in ("%java%") do set "key=%%~za-%%~ta-%%~zb-%%~tb"
set "key=%key:/=%"
set "key=%key::=%"
set "archive=%LAPWING_CACHE%\%key: =%.jsa"
set "draft=%archive%.%RANDOM%"
rem An older JVM would only complain of an option or of a class's version.
if not exist "%archive%" (
  "%java%" -version 2>&1 | findstr /r /c:"version .1\." /c:"version .9" /c:"version .1[0-6]" >nul
  if not errorlevel 1 (
    echo lapwing: Java 17 or later is needed, but "%java%" is older; set JAVA_HOME to a newer one 1>&2
    exit /b 1
  )
  mkdir "%LAPWING_CACHE%" 2>nul
  "%java%" %options% -XX:TieredStopAtLevel=1 "-XX:DumpLoadedClassList=%draft%.list" -cp "%jar%" dev.lapwing.cli.Tour <nul >nul 2>&1
  "%java%" -Xshare:dump "-XX:SharedClassListFile=%draft%.list" "-XX:SharedArchiveFile=%draft%" -cp "%jar%" <nul >nul 2>&1 && move /y "%draft%" "%archive%" >nul 2>&1
  del /f /q "%draft%" "%draft%.list" >nul 2>&1
  if not exist "%archive%" (type nul >"%archive%") 2>nul
)
set "sharing="
if exist "%archive%" for %%a in ("%archive%") do if not "%%~za"=="0" set sharing="-XX:SharedArchiveFile=%archive%"

rem The encoder has many small loops. Compiling each once, and whole, takes less than half of the compiler's usual time.
if "%~1"=="encode" set "options=%options% -XX:FreqInlineSize=50 -XX:Tier4BackEdgeThreshold=2000000 -XX:Tier4MinInvocationThreshold=30 -XX:Tier3MinInvocationThreshold=2 -XX:Tier3BackEdgeThreshold=4000 -XX:LoopMaxUnroll=8 -XX:Tier4InvocationThreshold=30000 -XX:Tier4CompileThreshold=100000"

"%java%" %options% %sharing% %LAPWING_OPTS% -cp "%jar%" dev.lapwing.cli.Main %*
exit /b %ERRORLEVEL%
