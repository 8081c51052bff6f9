* No branches and no labels to branch to: the structured macros make
* them. The listing shows what each one becomes.
*
FIZZBUZZ SUBENTRY
         LA    R2,1
         DO    WHILE=(CHI,R2,LE,15)
           LR    R5,R2
           SR    R4,R4
           D     R4,=F'15'         The remainder is in R4
           SELECT CHI,R4,EQ
           WHEN  (0)
             WTO   'FizzBuzz'
           WHEN  (3,6,9,12)
             WTO   'Fizz'
           WHEN  (5,10)
             WTO   'Buzz'
           OTHRWISE
             CVD   R2,PACKED
             UNPK  NUMBER,PACKED
             OI    NUMBER+1,X'F0'
             IF    (CLI,NUMBER,EQ,C'0')
               MVC   NUMBER(1),NUMBER+1
               MVI   NUMBER+1,C' '
             ENDIF
             WTO   MF=(E,MESSAGE)
           ENDSEL
           AHI   R2,1
         ENDDO
         SUBEXIT
*
PACKED   DS    D
MESSAGE  DC    AL2(6,0)
NUMBER   DS    CL2
         YREGS
         END   FIZZBUZZ
