//MACROS   JOB ,'A STUDENT',MSGCLASS=H
//RUN      EXEC PGM=ASSIST,PARM='MACRO=F'
//SYSPRINT DD SYSOUT=*
//SYSIN    DD *
* A macro writes statements for you. In the listing, those that it
* wrote are marked with a plus sign.
*
         MACRO
&NAME    LARGEST &REG
.* Loads &REG with the largest of the fullwords named after it.
         LCLA  &I
         AIF   (N'&SYSLIST GE 2).START
         MNOTE 8,'LARGEST needs a register and at least one fullword'
         MEXIT
.START   ANOP
&NAME    L     &REG,&SYSLIST(2)
&I       SETA  3
.NEXT    AIF   (&I GT N'&SYSLIST).DONE
         C     &REG,&SYSLIST(&I)
         BNL   *+8
         L     &REG,&SYSLIST(&I)
&I       SETA  &I+1
         AGO   .NEXT
.DONE    MEND
*
WARMEST  CSECT
         USING WARMEST,15
         LARGEST 2,MONDAY,TUESDAY,FRIDAY
         XDECO 2,DEGREES
         XPRNT LINE,LINEL
         BR    14
*
MONDAY   DC    F'17'
TUESDAY  DC    F'23'
FRIDAY   DC    F'-4'
LINE     DC    C' The warmest day reached'
DEGREES  DS    CL12
LINEL    EQU   *-LINE
         END   WARMEST
/*
//
