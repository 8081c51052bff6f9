* The mean of some fullwords. R1 points at three addresses: the
* table's, its count's, and that of a fullword for the result.
*
AVERAGE  CSECT
         SAVE  (14,12)             It calls nothing: no save area
         LR    12,15
         USING AVERAGE,12
         LM    2,4,0(1)
         L     5,0(,3)
         SR    7,7
ADD      A     7,0(,2)
         LA    2,4(,2)
         BCT   5,ADD
         M     6,=F'1'             Spreads the sign over R6
         D     6,0(,3)
         ST    7,0(,4)
         RETURN (14,12),RC=0
         END
