* Works on text a byte at a time: counts the vowels on each card,
* turns it to capitals with TR, and prints it backwards.
*
LETTERS  CSECT
         USING LETTERS,15
READ     XREAD CARD,80
         BNZR  14                  Return at the end of the cards
         TR    CARD,CAPITALS       Each byte picks its replacement
         MVI   BACK,C' '           Blank the first byte
         MVC   BACK+1(L'BACK-1),BACK and let it ripple along
*
         LA    2,CARD+L'BACK-1     R2 walks leftwards
         LA    3,BACK              R3 walks rightwards
         LA    4,L'BACK
         SR    5,5                 R5 counts vowels
NEXT     MVC   0(1,3),0(2)
         LA    6,VOWELS
         LA    7,L'VOWELS
TRY      CLC   0(1,2),0(6)
         BNE   OTHER
         LA    5,1(,5)
OTHER    LA    6,1(,6)
         BCT   7,TRY
         BCTR  2,0                 Subtract 1, and do not branch
         LA    3,1(,3)
         BCT   4,NEXT
*
         XDECO 5,COUNT
         XPRNT LINE,LINEL
         B     READ
*
VOWELS   DC    C'AEIOU'
CARD     DS    CL80
LINE     DC    C' '
BACK     DS    CL20
COUNT    DS    CL12
         DC    C' vowels'
LINEL    EQU   *-LINE
*
* Every byte stands for itself, but for the three runs of small
* letters in EBCDIC.
*
CAPITALS DC    256AL1(*-CAPITALS)
         ORG   CAPITALS+X'81'
         DC    C'ABCDEFGHI'
         ORG   CAPITALS+X'91'
         DC    C'JKLMNOPQR'
         ORG   CAPITALS+X'A2'
         DC    C'STUVWXYZ'
         ORG
         END   LETTERS
