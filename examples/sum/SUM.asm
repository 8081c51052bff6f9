* Reads cards until there are no more, and adds up the two numbers on
* each. The cards are in the Input pane below.
*
SUM      CSECT
         USING SUM,15
         SR    4,4                 R4 is the grand total
*
READ     XREAD CARD,80             Sets condition code 1 at the end
         BNZ   DONE
         XDECI 2,CARD              R1 is left just past the number
         XDECI 3,0(,1)             so the next scan starts there
         XDECO 2,FIRST
         XDECO 3,SECOND
         AR    2,3
         XDECO 2,BOTH
         XPRNT DETAIL,DETAILL
         AR    4,2
         B     READ
*
DONE     XDECO 4,TOTAL
         XPRNT SUMMARY,SUMMARYL
         BR    14
*
CARD     DS    CL80
         DC    C'*'                Stops a scan at the card's end
DETAIL   DC    C' '
FIRST    DS    CL12
         DC    C' +'
SECOND   DS    CL12
         DC    C' ='
BOTH     DS    CL12
DETAILL  EQU   *-DETAIL
SUMMARY  DC    CL29'0Total'
TOTAL    DS    CL12
SUMMARYL EQU   *-SUMMARY
         END   SUM
