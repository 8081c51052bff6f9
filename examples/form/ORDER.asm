* A data-entry form on a 3270. TPUT sends a data stream that lays the
* screen out; TGET gets the key, the cursor and each changed field.
*
ORDER    SUBENTRY
         GUAM  WINDOW,TITLE,'Stationery store'
BLANK    MVI   VALUES,0            Nulls, which a 3270 does not send
         MVC   VALUES+1(VALUESL-1),VALUES
         MVC   CURSOR,ATNAME
SHOW     MVC   OUTNAME,NAME
         MVC   OUTBOXES,BOXES
         MVC   OUTBARS,BARS
         MVC   OUTPIN,PIN
         TPUT  FORM,FORML,FULLSCR
         MVI   CONTROL,WCC_KD
         MVC   NOTE,SPACES
         TGET  INPUT,L'INPUT,ASIS
         BAL   R10,TAKE
         CLI   INPUT,PF3
         BE    QUIT
         CLI   INPUT,PF5
         BE    BLANK
         CLI   INPUT,ENTER
         BE    CHECK
         CLI   INPUT,PF1
         BNE   SHOW
         TPUT  HELP,HELPL,FULLSCR
         TGET  INPUT,L'INPUT,ASIS
         B     SHOW
QUIT     SUBEXIT
*
* Each test leaves R2 at its complaint, in case it fails.
CHECK    LA    R2,NONAME
         CLC   NAME,SPACES
         BNH   COMPLAIN
         LA    R2,NOBOXES
         SR    R5,R5
         LA    R3,BOXES
         LA    R4,L'BOXES
DIGIT    CLI   0(R3),C' '
         BNH   SKIP
         CLI   0(R3),C'0'
         BL    COMPLAIN
         IC    R1,0(,R3)
         N     R1,=F'15'
         MHI   R5,10
         AR    R5,R1
SKIP     LA    R3,1(,R3)
         BCT   R4,DIGIT
         LTR   R5,R5
         BZ    COMPLAIN
         CHI   R5,500
         BH    COMPLAIN
         LA    R2,NOBARS
         OI    BARS,X'40'          A capital
         CLI   BARS,C'G'
         BE    CHECKPIN
         CLI   BARS,C'B'
         BNE   COMPLAIN
CHECKPIN LA    R2,NOPIN
         CLC   PIN,=C'1403'
         BNE   COMPLAIN
*
         MHI   R5,3995             Cents for a box
         CVD   R5,PACKED
         MVC   PRICE,=X'4020206B2021204B2020'
         ED    PRICE,PACKED+4
         MVC   WHO,NAME
         OC    WHO,SPACES          Capitals, and blanks for nulls
         WTO   MF=(E,LOGGED)
         MVC   NOTE(ORDEREDL),ORDERED
         MVI   NOTEINK,SFE_GREEN
         B     BLANK
*
COMPLAIN MVC   CURSOR,0(R2)
         MVC   NOTE(40),3(R2)
         MVI   NOTEINK,SFE_RED
         MVI   CONTROL,WCC_BKD     Sounds the alarm too
         B     SHOW
*
* Takes in the R1 bytes of INPUT: the key, the cursor's address, and
* for each changed field an SBA order, its address and its text.
TAKE     LA    R9,INPUT(R1)
         LA    R2,INPUT+3
         CR    R2,R9
         BHR   R10                 Clear and the PA keys send no more
         MVC   CURSOR+1(2),INPUT+1
FIELD    CR    R2,R9
         BNLR  R10
         LA    R4,3(,R2)
         LR    R3,R4
FINDEND  CR    R3,R9
         BNL   WHICH
         CLI   0(R3),SBA
         BE    WHICH
         LA    R3,1(,R3)
         B     FINDEND
WHICH    LA    R1,FIELDS
         LA    R0,4
LOOKUP   CLC   0(3,R1),0(R2)
         BNE   OTHER
         LM    R6,R7,4(R1)
         LR    R5,R3
         SR    R5,R4
         MVCL  R6,R4               Pads with nulls
OTHER    LA    R1,12(,R1)
         BCT   R0,LOOKUP
         LR    R2,R3
         B     FIELD
*
FIELDS   DS    0F
ATNAME   TN3270 (SBA,8,27)
         DC    A(NAME,L'NAME)
         TN3270 (SBA,10,27)
         DC    A(BOXES,L'BOXES)
         TN3270 (SBA,12,27)
         DC    A(BARS,L'BARS)
         TN3270 (SBA,14,27)
         DC    A(PIN,L'PIN)
*
NONAME   TN3270 (SBA,8,27),CL40'Please give your name.'
NOBOXES  TN3270 (SBA,10,27),CL40'Order from 1 to 500 boxes.'
NOBARS   TN3270 (SBA,12,27),CL40'Bars are G for green or B for blue.'
NOPIN    TN3270 (SBA,14,27),CL40'That is not the PIN. PF1 has a hint.'
*
FORM     TN3270 ESC,WRT_EW
CONTROL  TN3270 WCC_KD
         TN3270 (SBA,3,8),(SF,ATT_PAH,C'ORDER CONTINUOUS PAPER')
         TN3270 (SBA,4,8),(SF,ATT_PA),(RA,4,73,GE,X'A2')
         TN3270 (SBA,8,8),(SF,ATT_PA,C'Your name . . . .'),(SF,ATT_UA)
OUTNAME  DS    CL24
         TN3270 (SF,ATT_PA)
         TN3270 (SBA,10,8),(SF,ATT_PA,C'Boxes . . . . . .'),(SF,ATT_UN)
OUTBOXES DS    CL3
         TN3270 (SF,ATT_PA,C'   at 39.95 each')
         TN3270 (SBA,12,8),(SF,ATT_PA,C'Bars  . . . . . .'),(SF,ATT_UA)
OUTBARS  DS    CL1
         TN3270 (SF,ATT_PA,C'     G green, B blue')
         TN3270 (SBA,14,8),(SF,ATT_PA,C'PIN . . . . . . .')
         TN3270 (SF,ATT_UND)
OUTPIN   DS    CL4
         TN3270 (SF,ATT_PA,C'  does not show')
         TN3270 (SBA,18,8),(SFE,2,SFE_BFA,ATT_PAH,SFE_COLOR)
NOTEINK  TN3270 SFE_GREEN
NOTE     DC    CL60' '
         TN3270 (SBA,22,8),(SF,ATT_PA),(SA,SFE_COLOR,SFE_TURQUOISE)
         DC    C'Enter=Order   PF1=Help   PF3=End   PF5=Start again'
CURSOR   DS    XL3
         TN3270 IC
FORML    EQU   *-FORM
*
HELP     TN3270 ESC,WRT_EW,WCC_KD,(SBA,3,8),(SF,ATT_PAH,C'HELP')
         TN3270 (SBA,6,8),(SF,ATT_PA)
         DC    C'Tab goes from field to field, and Enter sends them.'
         TN3270 (SBA,8,9),C'The PIN is the number of a famous printer:'
         TN3270 (SA,SFE_COLOR,SFE_YELLOW),C' 1403'
         TN3270 (SBA,22,9),(SA,SFE_COLOR,SFE_TURQUOISE),C'Enter=Back'
HELPL    EQU   *-HELP
*
LOGGED   DC    AL2(ORDEREDL+4,0)
ORDERED  DC    C'Ordered:'
PRICE    DS    CL10
         DC    C' for '
WHO      DS    CL24
ORDEREDL EQU   *-ORDERED
*
VALUES   EQU   *
NAME     DS    CL24
BOXES    DS    CL3
BARS     DS    CL1
PIN      DS    CL4
VALUESL  EQU   *-VALUES
PACKED   DS    D
SPACES   DC    CL60' '
INPUT    DS    XL100
         TN3270 SYMBOLS
         YREGS
         END   ORDER
