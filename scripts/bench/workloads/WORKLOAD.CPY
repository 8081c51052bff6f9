* Starts a workload. Its code follows, leaves a checksum in R0 and
* returns through R14, keeping R11 to R13. The word at offset 4 says
* how often it runs; the loop at offset 8 needs no operating system.
         MACRO
&TITLE   WORKLOAD
&TITLE   CSECT
         USING &TITLE,12
         J     REPORT
ROUNDS   DC    F'1'
DRIVER   LR    13,14
         LARL  12,&TITLE
         L     11,ROUNDS
ROUND    JAS   14,BODY
         JCT   11,ROUND
         BR    13
REPORT   LARL  12,&TITLE
         ST    14,GOBACK
         JAS   14,DRIVER
         LA    3,ANSWER+7
         LA    4,8
DIGIT    LR    2,0
         N     2,=F'15'
         IC    2,DIGITS(2)
         STC   2,0(,3)
         SRL   0,4
         BCTR  3,0
         JCT   4,DIGIT
         LA    1,NOTICE
         SVC   35
         L     14,GOBACK
         LA    15,0
         BR    14
         LTORG
GOBACK   DS    A
NOTICE   DC    Y(ANSWER+8-NOTICE,0),C'CHECKSUM '
ANSWER   DS    CL8
DIGITS   DC    C'0123456789ABCDEF'
BODY     DS    0D
         MEND
