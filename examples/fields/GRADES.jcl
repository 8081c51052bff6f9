//GRADES   JOB ,'A STUDENT',MSGCLASS=H
//RUN      EXEC PGM=ASSIST
//SYSPRINT DD SYSOUT=*
//SYSIN    DD *
* A whole job, as it would go to the mainframe: the source follows
* SYSIN and the cards follow FT05F001. Each card has a name in
* columns 1-12 and then three marks.
*
GRADES   CSECT
         USING GRADES,15
         XPRNT HEADING,L'HEADING
*
READ     XREAD CARD,80
         BNZ   DONE
         MVC   NAME,CARD           Copies as much as NAME holds
         LA    1,CARD+12           Where the scan starts
         SR    5,5                 R5 is the sum
         LA    6,3
MARK     XDECI 2,0(,1)
         AR    5,2
         BCT   6,MARK
         M     4,=F'1'             Spread the sign into R4
         D     4,=F'3'             R5 = quotient, R4 = remainder
         XDECO 5,AVERAGE
*
         MVC   RESULT,=C'PASS'
         C     5,=F'60'
         BNL   PRINT               Branch if not low
         MVC   RESULT,=C'FAIL'
PRINT    XPRNT DETAIL,DETAILL
         B     READ
DONE     BR    14
*
         LTORG
HEADING  DC    C'1NAME             AVERAGE  RESULT'
DETAIL   DC    C' '
NAME     DS    CL12
AVERAGE  DS    CL12
         DC    CL2' '
RESULT   DS    CL4
DETAILL  EQU   *-DETAIL
CARD     DS    CL80
         END   GRADES
/*
//FT05F001 DD *
ALDER        91  78  86
BIRCH        55  62  48
CEDAR        60  59  61
/*
//
