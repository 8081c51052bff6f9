* Lesson 3: Printing
*
MAIN     CSECT
         USING MAIN,15
         LA    2,365
*<<< Print the line, with register 2 in it:
         XDECO 2,NUMBER
         XPRNT LINE,28             16 bytes and 12
*>>>
         BR    14
*
LINE     DC    C' Days in a year:'
NUMBER   DS    CL12
         END   MAIN
