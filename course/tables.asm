* Lesson 9: Tables and addresses
*
MAIN     CSECT
         USING MAIN,15
         XREAD CARD,80
         XDECI 2,CARD
*<<< Count the entries above register 2, in register 3:
         SR    3,3                 None so far
         LA    4,TABLE             Point at the first entry
         LA    5,6                 Six to go
LOOP     C     2,0(,4)
         BNL   NEXT
         A     3,=F'1'
NEXT     LA    4,4(,4)             Point at the next entry
         BCT   5,LOOP
*>>>
         XDECO 3,NUMBER
         XPRNT LINE,21
         BR    14
*
TABLE    DC    F'12,85,40,7,63,91'
CARD     DS    CL80
LINE     DC    C' Greater:'
NUMBER   DS    CL12
         END   MAIN
