@ECHO OFF
REM z390's commands, from a BAT file. SET gives a DD name its file.

ECHO Assemble, link and run a program that writes twelve cards.
ASM CARDS || GOTO FAILED
LINK CARDS || GOTO FAILED
SET SYSUT2=CARDS.TXT
EXEC CARDS || GOTO FAILED

ECHO Sort them.
SET SORTIN=CARDS.TXT[RECFM=FT,LRECL=20]
SET SORTOUT=SORTED.TXT[RECFM=FT]
SET SYSIN=ORDER.INI
SORT || GOTO FAILED

ECHO Define a keyed cluster, and load it.
ASML SHELF || GOTO FAILED
REPRO SORTED.TXT[RECFM=FT] SHELF.BINS || GOTO FAILED
ECHO Open BINS.VES to browse it.
EXIT /B 0

:FAILED
ECHO That ended with return code %ERRORLEVEL%.
EXIT /B 16
