* Reads numbers into a table of fullwords, sorts it, and prints it.
*
TABLE    CSECT
         USING TABLE,15
         LA    2,NUMBERS           R2 is the first free entry
READ     XREAD CARD,80
         BNZ   SORT
         LA    1,CARD
SCAN     XDECI 3,0(,1)
         BO    READ                No more numbers on this card
         C     2,=A(TABLEEND)
         BNL   SORT                The table is full
         ST    3,0(,2)
         LA    2,4(,2)
         B     SCAN
*
* Each pass brings the smallest of the rest to R4, and prints it.
*
SORT     LA    4,NUMBERS
PASS     CR    4,2
         BNLR  14                  Every entry is in its place
         L     6,0(,4)             R6 is the smallest so far
         LR    5,4
COMPARE  LA    5,4(,5)
         CR    5,2
         BNL   PLACED
         C     6,0(,5)
         BNH   COMPARE
         L     7,0(,5)             Swap the two
         ST    6,0(,5)
         LR    6,7
         B     COMPARE
PLACED   ST    6,0(,4)
         XDECO 6,VALUE
         XPRNT LINE,13
         LA    4,4(,4)
         B     PASS
*
         LTORG
LINE     DC    C' '
VALUE    DS    CL12
CARD     DS    CL80
         DC    C'*'                Stops a scan at the card's end
NUMBERS  DS    50F
TABLEEND EQU   *
         END   TABLE
