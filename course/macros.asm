* Lesson 12: Macros
*
         MACRO
         SHOW  &REG
*<<< Print the number in register &REG:
         XDECO &REG,NUMBER
         XPRNT LINE,13
*>>>
         MEND
*
MAIN     CSECT
         USING MAIN,15
         XREAD CARD,80
         XDECI 2,CARD
         XDECI 3,0(,1)
         SHOW  2
         SHOW  3
         AR    2,3
         SHOW  2
         BR    14
*
CARD     DS    CL80
LINE     DC    C' '
NUMBER   DS    CL12
         END   MAIN
