* Times instructions one kind at a time, and shows the nanoseconds that
* each takes, its share of the loop included. Add a line of your own.
         MACRO
&LABEL   MEASURE &TITLE,&OP,&OPERANDS
         LCLA  &COPY
         LCLC  &TEXT
&TEXT    SETC  '&OPERANDS'(2,K'&OPERANDS-2)
&LABEL   MVC   NAME,=CL16&TITLE
         L     9,ROUNDS
         TIME  MIC,THEN
LOOP&SYSNDX DS 0H
.AGAIN   ANOP
         &OP   &TEXT
&COPY    SETA  &COPY+1
         AIF   (&COPY LT 4).AGAIN
         BCT   9,LOOP&SYSNDX
         BAS   10,REPORT
         MEND
INSTIMES SUBENTRY
         LA    2,1
         LA    3,3
         LD    0,=D'1'
         LD    2,=D'1'
         MEASURE 'AR',AR,'2,3'
         MEASURE 'A',A,'2,ROUNDS'
         MEASURE 'ST',ST,'2,WORK'
         MEASURE 'MSGR',MSGR,'2,3'
         MEASURE 'STM 8 registers',STM,'2,9,CARD'
         MEASURE 'MVC 80 bytes',MVC,'CARD,OTHER'
         MEASURE 'CLC 80 bytes',CLC,'CARD,OTHER'
         MEASURE 'TR 80 bytes',TR,'CARD,TABLE'
         MEASURE 'CVD',CVD,'3,WORK'
         MEASURE 'AP',AP,'TOTAL,WORK'
         MEASURE 'UNPK',UNPK,'CARD(9),WORK'
         MEASURE 'ADR',ADR,'0,2'
         MEASURE 'DDR',DDR,'0,2'
         SUBEXIT
REPORT   TIME  MIC,NOW
         LG    5,NOW
         SG    5,THEN
         MGHI  5,25000           hundredths of a ns, for one of four
         DSGF  4,ROUNDS
         CVD   5,NOW
         MVC   COST,=X'4020202021204B2020'
         ED    COST,NOW+4
         WTO   MF=(E,LINE)
         BR    10
         LTORG
THEN     DS    D
NOW      DS    D
WORK     DS    D
TOTAL    DC    PL8'0'
ROUNDS   DC    F'1000000'
LINE     DC    Y(LINEEND-LINE,0)
NAME     DS    CL16
COST     DS    CL9
         DC    C' ns'
LINEEND  EQU   *
CARD     DS    CL80
OTHER    DC    CL80' '
TABLE    DC    256AL1(*-TABLE)
         END   INSTIMES
