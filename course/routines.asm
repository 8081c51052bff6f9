* Lesson 10: Subroutines
*
MAIN     CSECT
         USING MAIN,15
         XREAD CARD,80
         XDECI 2,CARD
         XDECI 3,0(,1)
         BAL   11,TRIPLE
         BAL   11,TRIPLE
         AR    2,3                 9 times the first, plus the second
         XDECO 2,NUMBER
         XPRNT LINE,20
         BR    14
*
TRIPLE   DS    0H
*<<< Multiply register 2 by 3:
         ST    3,SAVE              Borrow register 3
         LR    3,2
         AR    2,3
         AR    2,3
         L     3,SAVE              Give it back
*>>>
         BR    11
*
SAVE     DS    F
CARD     DS    CL80
LINE     DC    C' Result:'
NUMBER   DS    CL12
         END   MAIN
