* Lesson 2: Storage
*
MAIN     CSECT
         USING MAIN,15
*<<< Store PAY + BONUS - TAX in NET:
         L     2,PAY
         A     2,BONUS
         S     2,TAX
         ST    2,NET
*>>>
         XDUMP NET,4               Run prints NET, in hex
         BR    14
*
PAY      DC    F'1200'
BONUS    DC    F'300'
TAX      DC    F'250'
NET      DS    F
         END   MAIN
