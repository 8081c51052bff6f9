* Lesson 6: Loops
*
MAIN     CSECT
         USING MAIN,15
*<<< Add up the number on every card, in register 2:
         SR    2,2                 The total starts at 0
LOOP     XREAD CARD,80
         BNZ   DONE
         XDECI 3,CARD
         AR    2,3
         B     LOOP
DONE     DS    0H
*>>>
         XDECO 2,NUMBER
         XPRNT LINE,19
         BR    14
*
CARD     DS    CL80
LINE     DC    C' Total:'
NUMBER   DS    CL12
         END   MAIN
