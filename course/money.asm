* Lesson 11: Packed decimal
*
MAIN     CSECT
         USING MAIN,15
LOOP     XREAD CARD,80
         BNZ   DONE
*<<< Pack the price into PRICE, and add it to TOTAL:
         PACK  PRICE,CARD(5)
         AP    TOTAL,PRICE
*>>>
         B     LOOP
DONE     DS    0H
*<<< Edit TOTAL into AMOUNT:
         MVC   AMOUNT,PATTERN
         ED    AMOUNT,TOTAL
*>>>
         XPRNT LINE,16
         BR    14
*
PRICE    DS    PL3
TOTAL    DC    PL4'0'
PATTERN  DC    X'4020202021204B2020'
CARD     DS    CL80
LINE     DC    C' Total:'
AMOUNT   DC    CL9' '
         END   MAIN
