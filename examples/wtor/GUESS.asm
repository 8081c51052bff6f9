* Talks with the operator, who is you: answer in the console.
* Think of a number, and the program finds it by halving.
*
GUESS    SUBENTRY
         WTO   'Think of a number from 1 to 100.'
         LA    R4,1                The least that it can be
         LA    R5,100              and the most
ASK      CR    R4,R5
         BH    CHEATED
         LA    R6,0(R4,R5)
         SRL   R6,1                Halfway between them
         CVD   R6,PACKED
         MVC   NUMBER,=X'40202120'
         ED    NUMBER,PACKED+6
         WTO   MF=(E,MESSAGE)
         XC    ECB,ECB             The system posts this at the reply
         WTOR  'Is yours Higher, Lower or the Same?',REPLY,1,ECB
         WAIT  ECB=ECB
         OI    REPLY,X'40'         Makes a letter a capital
         CLI   REPLY,C'S'
         BE    FOUND
         CLI   REPLY,C'H'
         BNE   NOTHIGH
         LA    R4,1(,R6)
NOTHIGH  CLI   REPLY,C'L'
         BNE   ASK
         LR    R5,R6
         BCTR  R5,0
         B     ASK
*
FOUND    WTO   'Found it.'
         SUBEXIT
CHEATED  WTO   'No number fits those answers.'
         SUBEXIT RC=4
*
PACKED   DS    D
ECB      DS    F
REPLY    DS    C
MESSAGE  DC    AL2(MSGEND-MESSAGE,0),C'I guess'
NUMBER   DS    CL4
MSGEND   EQU   *
         YREGS
         END   GUESS
