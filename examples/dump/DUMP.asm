* XDUMP shows registers and storage. Then this program goes wrong on
* purpose, so that you can see an abend and its dump. To mend it,
* change the DS of TOTAL to DC PL3'0'.
*
DUMP     CSECT
         USING DUMP,15
         L     2,APPLES
         S     2,EATEN
         ST    2,LEFT
         XDUMP ,                   Every register
         XDUMP APPLES,12           Twelve bytes of storage
*
         AP    TOTAL,PRICE         TOTAL was never given a value
         XDUMP TOTAL,3
         BR    14
*
APPLES   DC    F'26'
EATEN    DC    F'10'
LEFT     DS    F
PRICE    DC    PL3'125'
TOTAL    DS    PL3
         END   DUMP
