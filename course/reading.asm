* Lesson 4: Reading input
*
MAIN     CSECT
         USING MAIN,15
*<<< Read a card, and put the sum of its two numbers in register 2:
         XREAD CARD,80
         XDECI 2,CARD
         XDECI 3,0(,1)
         AR    2,3
*>>>
         XDECO 2,NUMBER
         XPRNT LINE,17
         BR    14
*
CARD     DS    CL80
LINE     DC    C' Sum:'
NUMBER   DS    CL12
         END   MAIN
