* Lesson 5: Making choices
*
MAIN     CSECT
         USING MAIN,15
         XREAD CARD,80
         XDECI 2,CARD
         XDECI 3,0(,1)
*<<< Put the larger of registers 2 and 3 in register 4:
         LR    4,2                 Guess that it is the first
         CR    2,3
         BNL   DONE                The guess was right
         LR    4,3
DONE     DS    0H
*>>>
         XDECO 4,NUMBER
         XPRNT LINE,20
         BR    14
*
CARD     DS    CL80
LINE     DC    C' Larger:'
NUMBER   DS    CL12
         END   MAIN
