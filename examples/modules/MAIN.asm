* A program in two modules. AVERAGE is not defined here, so the
* linker looks for it beside this file, and finds AVERAGE.asm.
*
MAIN     SUBENTRY
         CALL  AVERAGE,(MARKS,COUNT,RESULT),VL
         L     2,RESULT
         CVD   2,PACKED
         MVC   SHOWN,=X'40202120'
         ED    SHOWN,PACKED+6
         WTO   MF=(E,MESSAGE)
         SUBEXIT
*
MARKS    DC    F'71,88,94,63,79'
COUNT    DC    A((*-MARKS)/4)
RESULT   DS    F
PACKED   DS    D
MESSAGE  DC    AL2(MSGEND-MESSAGE,0),C'The average is'
SHOWN    DS    CL4
MSGEND   EQU   *
         END   MAIN
