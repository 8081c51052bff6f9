* Welcome to Greenbar. Press Run, or paste your own deck over this
* one: a whole JCL job, a $JOB deck or bare source.
*
HELLO    CSECT
         USING HELLO,15            R15 holds our address
         XPRNT GREETING,14         Print 14 bytes
*
         LA    2,1                 R2 counts from 1
         LA    3,5                 R3 counts down 5 lines
LOOP     LR    5,2
         MR    4,2                 R4 and R5 = R5 times R2
         XDECO 2,NUMBER            Turn both into text
         XDECO 5,SQUARE
         XPRNT LINE,LINELEN
         LA    2,1(,2)             On to the next number
         BCT   3,LOOP              Again, until R3 is 0
         BR    14                  Return to the system
*
* The first byte of a line moves the paper: blank for the next line,
* 0 to skip one, 1 for a new page.
*
GREETING DC    C'0Hello, world!'
LINE     DC    C' '
NUMBER   DS    CL12
         DC    C' squared is'
SQUARE   DS    CL12
LINELEN  EQU   *-LINE
         END   HELLO
