* Standard linkage. Each routine saves its caller's registers, chains
* a save area of its own, and finds its parameters through R1.
*
MAIN     CSECT
         STM   14,12,12(13)        Into the caller's save area
         LR    12,15               R15 is needed for calls
         USING MAIN,12
         LA    14,MAINSAVE
         ST    13,4(,14)           Chain backwards
         ST    14,8(,13)           and forwards
         LR    13,14
*
         LA    1,PARMS
         L     15,=V(GCD)
         BALR  14,15
         L     2,ANSWER
         XDECO 2,TEXT
         XPRNT LINE,LINEL
*
         L     13,4(,13)
         LM    14,12,12(13)
         BR    14
*
         LTORG
MAINSAVE DS    18F
PARMS    DC    A(FIRST,SECOND,ANSWER)
FIRST    DC    F'1071'
SECOND   DC    F'462'
ANSWER   DS    F
LINE     DC    C' The greatest common divisor is'
TEXT     DS    CL12
LINEL    EQU   *-LINE
         DROP  12
*
* GCD(first, second, answer), by Euclid's method. It calls nothing,
* so it needs no save area of its own.
*
GCD      CSECT
         STM   14,12,12(13)
         USING GCD,15
         LM    2,4,0(1)            The three addresses
         L     6,0(,2)
         L     5,0(,3)
AGAIN    LTR   5,5
         BZ    FOUND
         SRDA  6,32                The dividend fills R6 and R7
         DR    6,5                 R6 = the remainder
         LR    0,5
         LR    5,6
         LR    6,0
         B     AGAIN
FOUND    ST    6,0(,4)
         LM    14,12,12(13)
         BR    14
         END   MAIN
