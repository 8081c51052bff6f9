* Lesson 7: Multiply and divide
*
MAIN     CSECT
         USING MAIN,15
         XREAD CARD,80
         XDECI 3,CARD              Bags
         XDECI 4,0(,1)             Sweets in a bag
         XDECI 5,0(,1)             Children
*<<< Put the share in register 3 and the rest in register 2:
         MR    2,4                 All the sweets
         DR    2,5                 Shared out
*>>>
         XDECO 3,SHARE
         XDECO 2,REST
         XPRNT LINE,LINELEN
         BR    14
*
CARD     DS    CL80
LINE     DC    C' Each:'
SHARE    DS    CL12
         DC    C'  Left:'
REST     DS    CL12
LINELEN  EQU   *-LINE              The assembler counts the bytes
         END   MAIN
