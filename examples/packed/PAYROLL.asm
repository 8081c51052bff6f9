* Packed decimal from card to report: PACK, MP, SRP to round, AP,
* and ED and EDMK to print money. Hours and rates have two decimals.
*
PAYROLL  CSECT
         USING PAYROLL,15
         XPRNT HEADING,L'HEADING
READ     XREAD CARD,80
         BNZ   DONE
         PACK  HOURS,INHOURS
         PACK  RATE,INRATE
         ZAP   PAY,HOURS
         MP    PAY,RATE            Now it has four decimals
         SRP   PAY,64-2,5          Shift two away, rounding
         AP    TOTAL,PAY
*
         MVC   NAME,INNAME
         MVC   OUTHOURS,=X'402021204B2020'
         ED    OUTHOURS,HOURS
         LA    2,PAY+2
         BAL   11,MONEY
         B     READ
*
DONE     MVC   DETAIL(20),=CL20'0TOTAL'
         LA    2,TOTAL
         BAL   11,MONEY
         BR    14
*
* Prints the line, with the seven digits at R2 as dollars and cents.
*
MONEY    MVC   OUTPAY,=X'404020206B2021204B2020'
         LA    1,OUTPAY+7          Where a small amount starts
         EDMK  OUTPAY,0(2)         R1 = the first digit not zero
         BCTR  1,0
         MVI   0(1),C'$'
         XPRNT DETAIL,DETAILL
         BR    11
*
         LTORG
HOURS    DS    PL3
RATE     DS    PL3
PAY      DS    PL6
TOTAL    DC    PL4'0'
CARD     DS    0CL80
INNAME   DS    CL12
INHOURS  DS    ZL4
         DS    C
INRATE   DS    ZL4
         DS    CL59
HEADING  DC    C'1NAME          HOURS        PAY'
DETAIL   DC    C' '
NAME     DS    CL12
OUTHOURS DS    CL7
OUTPAY   DS    CL11
DETAILL  EQU   *-DETAIL
         END   PAYROLL
