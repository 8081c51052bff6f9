/**
 * Text that programs have in common, which a link can refer to instead of carrying. It is part of link format 1:
 * changing one character breaks every link ever made.
 */
export const DICTIONARY = `"assignment":{"role":"student","instructions":"# Write a program that reads each record and prints ","program":"","provided":[],"checks":[{"name":"","points":1,"private":false,"input":"","budget":1000000,"expect":{"printed":["
 the number of the input record in the table entry address for each of the next first last value length pointer counter register parameter list subroutine program storage area and to from into with this that is are not end file line print output header page total average calculate convert store load move compare branch return
 THE NUMBER OF THE INPUT RECORD IN THE TABLE ENTRY ADDRESS FOR EACH OF THE NEXT FIRST LAST VALUE LENGTH POINTER COUNTER REGISTER PARAMETER LIST SUBROUTINE PROGRAM STORAGE AREA AND FROM INTO WITH THIS THAT END OF FILE PRINT LINE OUTPUT HEADER PAGE TOTAL AVERAGE CALCULATE CONVERT STORE LOAD MOVE COMPARE BRANCH IF EQUAL RETURN TO CALLER AMOUNT BALANCE ACCOUNT EMPLOYEE REPORT RESULT COUNT CURRENT INITIALIZE INCREMENT SUBTRACT MULTIPLY DIVIDE PACKED DECIMAL CHARACTER VARIABLE FIELD CARRIAGE CONTROL DOUBLE SPACE TOP OF LOOP CLEAR CHECK DATA CARD ASSIGNMENT FUNCTION: NAME: DATE:
         MACRO
         AIF   ('&' EQ '').
         AGO   .
         ANOP
         MEND
         SUBENTRY
         SUBEXIT
         WTO   '
         OPEN  (INFILE,(INPUT),OUTFILE,(OUTPUT))
         GET   INFILE,
         PUT   OUTFILE,
         CLOSE (INFILE,,OUTFILE)
INFILE   DCB   DDNAME=,DSORG=PS,MACRF=GM,RECFM=FB,LRECL=80,EODAD=
R0       EQU   0
R1       EQU   1
R12      EQU   12
         PRINT NOGEN
         TITLE '
         DSECT
         DROP  
         STM   14,12,12(13)   SAVE THE CALLER'S REGISTERS
         LR    12,15
         USING MAIN,12        ESTABLISH ADDRESSABILITY
         LA    14,MAINSAVE
         ST    13,4(,14)      BACKWARD POINTER
         ST    14,8(,13)      FORWARD POINTER
         LR    13,14
         LA    1,PARMLIST
         L     15,=V(
         BALR  14,15
         LM    2,3,0(1)
         L     13,4(,13)
         LM    14,12,12(13)   RESTORE
SAVEAREA DS    18F
         DC    A(
         PACK  
         UNPK  
         ZAP   ,=PL1'0'
         AP    ,=P'1'
         SP    
         MP    
         DP    
         CP    
         SRP   ,64-2,5
         CVB   
         CVD   
         MVC   ,=X'40206B2020206B2021204B2020'
         EDMK  
         ED    
         BCTR  1,0
         MVI   0(1),C'$'
         CLC   
         CLI   
         LTR   
         BCT   
         BNE   
         BNZ   
         BE    
         BL    
         BH    
         BC    B'0100',ENDLOOP
         DC    PL3'0'
         DS    PL
         DS    ZL
         XDUMP 
//JOB      JOB ,'',MSGCLASS=H
//JSTEP01  EXEC PGM=ASSIST,PARM='MACRO=F'
//STEPLIB  DD DSN=.LOADLIB,DISP=SHR
//SYSPRINT DD SYSOUT=*
//SYSIN    DD *
***********************************************************************
*                                                                     *
*---------------------------------------------------------------------*
MAIN     CSECT
         USING MAIN,15        ESTABLISH ADDRESSABILITY ON REG 15
*
         SR    2,2
         XREAD BUFFER,80      READ THE FIRST RECORD
LOOP     DS    0H
         XDECI 3,BUFFER
         XDECI 4,0(,1)
         AR    
         LR    
         LA    
         ST    
         XDECO 
         MVC   
         XPRNT DETAIL,133
         B     LOOP
         BCR   B'1111',14     UNCONDITIONAL RETURN TO CALLER
         BR    14
*
         LTORG                LITERAL ORGANIZATION
*
         ORG   MAIN+((*-MAIN+31)/32)*32
         DC    F'0'
         DS    F
BUFFER   DS    CL80
DETAIL   DC    C'0'
         DC    CL5' '
         DS    CL12
         DC    10C' '
         DC    C'
*
         END   MAIN
/*
//FT05F001 DD *
//FT06F001 DD SYSOUT=*
//
{"name":"My program","main":"","programs":[{"file":"MAIN.asm","dialect":"assist","input":"","options":[],"dd":[]}],"files":[["MAIN.jcl",]],"open":"","line":1}
`;
