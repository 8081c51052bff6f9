* Two internal subroutines, called with BAL and given a parameter
* list, share a table whose entries a DSECT describes.
*
ITEM     DSECT
ITEMNAME DS    CL12
ITEMQTY  DS    F
ITEMLEN  EQU   *-ITEM
*
STOCK    CSECT
         USING STOCK,15
         LA    1,PARMS
         BAL   11,BUILD            R11 gets the way back
         BAL   11,REPORT
         BR    14
*
PARMS    DC    A(TABLE,NEXTFREE)
NEXTFREE DS    A
*
* BUILD fills the table from the cards, and stores where it ends.
*
BUILD    STM   1,5,SAVED           Leave the registers as found
         LM    2,3,0(1)
         USING ITEM,2
         LA    5,MAXITEMS
BUILDONE XREAD CARD,80
         BNZ   BUILDEND
         MVC   ITEMNAME,CARD
         XDECI 4,CARD+12
         ST    4,ITEMQTY
         LA    2,ITEMLEN(,2)
         BCT   5,BUILDONE
BUILDEND ST    2,0(,3)
         LM    1,5,SAVED
         BR    11
*
* REPORT prints the items of which fewer than 10 are left.
*
REPORT   STM   1,5,SAVED
         LM    2,3,0(1)
         XPRNT =C'1Running low',12
LOOK     C     2,0(,3)
         BNL   LOOKED
         L     4,ITEMQTY
         C     4,=F'10'
         BNL   PLENTY
         MVC   OUTNAME,ITEMNAME
         XDECO 4,OUTQTY
         XPRNT LINE,25
PLENTY   LA    2,ITEMLEN(,2)
         B     LOOK
         DROP  2
LOOKED   LM    1,5,SAVED
         BR    11
*
         LTORG
SAVED    DS    5F
LINE     DC    C' '
OUTNAME  DS    CL12
OUTQTY   DS    CL12
CARD     DS    CL80
MAXITEMS EQU   20
         DS    0F
TABLE    DS    (MAXITEMS*ITEMLEN)C
         END   STOCK
