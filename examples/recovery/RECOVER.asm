* Survives two faults. An ESPIE exit repairs bad packed data and goes
* on; an ESTAE exit catches an abend and asks for a retry.
*
RECOVER  SUBENTRY
         ESPIE SET,MEND,(7)        7 is a data exception: S0C7
         AP    TOTAL,AMOUNT        AMOUNT is not packed decimal
         WTO   'Carried on after the data exception.'
         ESPIE RESET
*
         ESTAE CATCH
         ABEND 123
         WTO   'This line is never reached.'
RETRY    WTO   'Carried on after abend U0123.'
         ESTAE 0
         SUBEXIT
*
* An exit starts with its own address in R15, and the system's record
* of the fault in R1.
         DROP
         USING MEND,15
MEND     ZAP   AMOUNT,ZERO
         BR    14                  Goes on after the AP
*
         USING CATCH,15
CATCH    L     2,ARETRY
         SETRP RC=4,RETADDR=(2),RETREGS=YES
         BR    14
*
ARETRY   DC    A(RETRY)
TOTAL    DC    PL4'10'
AMOUNT   DC    C'????'
ZERO     DC    P'0'
         IHASDWA
         END   RECOVER
