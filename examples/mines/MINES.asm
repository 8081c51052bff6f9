* Minesweeper on a 3270. Put the cursor on a square with the arrow
* keys or a click. Enter, or a double click, digs; PF2 sets a flag.
*
ROWS     EQU   12
COLS     EQU   20
STRIDE   EQU   32                  Bytes in a row of the board
LAID     EQU   34                  Mines
MINE     EQU   X'10'               The low digit counts those around
DUG      EQU   X'20'
FLAG     EQU   X'40'
ORIGIN   EQU   4*80+7              Square 0,0 would be here on screen
*
MINES    SUBENTRY
         GUAM  WINDOW,TITLE,'Minesweeper'
         STCK  CLOCK
         L     R11,CLOCK+4
         SRL   R11,12
         X     R11,CLOCK           The seed of the random numbers
         LA    R8,6*STRIDE+10      R8 is the square at the cursor
*
* Squares off the edge count as dug, so no loop need test for them.
NEWGAME  MVI   BOARD,DUG
         MVC   BOARD+1(255),BOARD
         MVC   BOARD+256(BOARDL-256),BOARD
         LA    R2,BOARD+STRIDE+1
         LA    R3,ROWS
WIPE     XC    0(COLS,R2),0(R2)
         LA    R2,STRIDE(,R2)
         BCT   R3,WIPE
         LA    R9,ROWS*COLS-LAID   R9 counts the safe squares left
         MVC   NOTE,=CL30'Dig anywhere to start.'
*
TURN     BAL   R10,DRAW
         TGET  INPUT,L'INPUT,ASIS
         CLI   INPUT,PF3
         BE    QUIT
         CLI   INPUT,PF5
         BE    NEWGAME
         LTR   R9,R9
         BZ    TURN                The game is over
         IC    R3,INPUT+1          The cursor: six bits in each byte
         IC    R4,INPUT+2
         N     R3,=F'63'
         N     R4,=F'63'
         SLL   R3,6
         LA    R3,1(R4,R3)
         AHI   R3,-ORIGIN
         BM    TURN
         SR    R2,R2
         D     R2,=F'80'           R3 is the row
         CHI   R3,ROWS
         BH    TURN
         SR    R4,R4
         LR    R5,R2
         D     R4,=F'3'            R5 is the column
         MHI   R3,STRIDE
         LA    R8,0(R3,R5)
         LA    R2,BOARD(R8)
         TM    0(R2),DUG
         BO    TURN
         CLI   INPUT,PF2
         BNE   DIG
         XI    0(R2),FLAG
         B     TURN
QUIT     SUBEXIT
*
DIG      CLI   INPUT,ENTER
         BNE   TURN
         TM    0(R2),FLAG
         BO    TURN
         CHI   R9,ROWS*COLS-LAID
         BNE   DIGGING
         BAL   R10,LAY
DIGGING  MVC   NOTE,=CL30' '
         TM    0(R2),MINE
         BNO   OPEN
         MVC   NOTE,=CL30'Boom. PF5 plays again.'
         SR    R9,R9
         B     TURN
*
* Digs the square, and all around each one that has no mine near it.
OPEN     OI    0(R2),DUG
         STH   R8,PENDING
         LA    R7,2                R7 is the depth of PENDING
POP      LH    R3,PENDING-2(R7)
         AHI   R7,-2
         BCTR  R9,0
         LA    R3,BOARD(R3)
         TM    0(R3),X'0F'
         BNZ   POPPED
         LA    R4,16
NEAR     LH    R5,AROUND-2(R4)
         AR    R5,R3
         TM    0(R5),DUG
         BO    NEARNEXT
         OI    0(R5),DUG
         S     R5,=A(BOARD)
         STH   R5,PENDING(R7)
         LA    R7,2(,R7)
NEARNEXT BCTR  R4,0
         BCT   R4,NEAR
POPPED   LTR   R7,R7
         BP    POP
         LTR   R9,R9
         BP    TURN
         MVC   NOTE,=CL30'You cleared it. Well done.'
         B     TURN
*
* Lays the mines after the first dig, and never near it.
LAY      LA    R7,LAID
PICK     MS    R11,=F'69069'
         AHI   R11,1
         LR    R3,R11
         SRL   R3,23               0 to 511
         CHI   R3,BOARDL
         BNL   PICK
         LR    R5,R3
         SR    R5,R8
         LPR   R5,R5
         CHI   R5,1
         BNH   PICK
         AHI   R5,-STRIDE
         LPR   R5,R5
         CHI   R5,1
         BNH   PICK
         LA    R3,BOARD(R3)
         TM    0(R3),MINE+DUG
         BNZ   PICK
         OI    0(R3),MINE
         LA    R4,16
COUNT    LH    R5,AROUND-2(R4)
         IC    R1,0(R5,R3)
         LA    R1,1(,R1)
         STC   R1,0(R5,R3)
         BCTR  R4,0
         BCT   R4,COUNT
         BCT   R7,PICK
         BR    R10
*
* Builds the data stream, with R6 at its end, and sends it.
DRAW     LA    R6,SQUARES
         LA    R3,STRIDE
SQUARE   LA    R2,BOARD(R3)
         LR    R4,R3
         N     R4,=A(STRIDE-1)
         BZ    DRAWN
         CHI   R4,COLS
         BH    DRAWN
         IC    R1,0(,R2)
         N     R1,=F'15'           Which of LOOKS
         TM    0(R2),DUG
         BO    LOOK
         LA    R1,11
         LTR   R9,R9
         BNZ   COVERED
         TM    0(R2),MINE
         BO    LOOK
COVERED  LA    R1,10
         TM    0(R2),FLAG
         BO    LOOK
         LA    R1,9
LOOK     SLL   R1,2
         LA    R1,LOOKS(R1)
         LR    R4,R3
         BAL   R14,MOVE
         MVC   0(2,R6),=AL1(ORD_SA,SFE_COLOR)
         MVC   2(3,R6),0(R1)
         LA    R6,5(,R6)
DRAWN    LA    R3,1(,R3)
         CHI   R3,BOARDL-STRIDE
         BL    SQUARE
         LR    R4,R8
         BAL   R14,MOVE
         MVI   0(R6),IC
         LA    R2,SCREEN
         LA    R3,1(,R6)
         SR    R3,R2
         TPUT  (R2),(R3),FULLSCR
         BR    R10
*
* Adds an SBA order for square R4. A 14-bit address is plain binary.
MOVE     SRDL  R4,5
         SRL   R5,27
         MHI   R4,80
         MHI   R5,3
         LA    R4,ORIGIN(R4,R5)
         MVI   0(R6),SBA
         STCM  R4,3,1(R6)
         LA    R6,3(,R6)
         BR    R14
*
         LTORG
AROUND   DC    Y(-STRIDE-1,-STRIDE,1-STRIDE,-1)
         DC    Y(1,STRIDE-1,STRIDE,STRIDE+1)
* A colour and two characters: 0 to 8, covered, flagged, and a mine.
LOOKS    TN3270 SFE_BLUE,CL3'.',SFE_TURQUOISE,CL3'1',SFE_GREEN,CL3'2'
         TN3270 SFE_YELLOW,CL3'3',SFE_PINK,CL3'4',SFE_RED,CL3'5'
         TN3270 SFE_RED,CL3'6',SFE_RED,CL3'7',SFE_RED,CL3'8'
         TN3270 SFE_BLUE,GE,X'C300',SFE_WHITE,CL3'F',SFE_RED,CL3'*'
CLOCK    DS    D
INPUT    DS    XL8
BOARDL   EQU   (ROWS+2)*STRIDE
BOARD    DS    XL(BOARDL)
PENDING  DS    (ROWS*COLS)H
SCREEN   TN3270 ESC,WRT_EW,WCC_KD,(SBA,3,10),(SF,ATT_PAH)
         DC    C'MINESWEEPER     '
NOTE     DS    CL30
         TN3270 (SBA,20,10),(SF,ATT_PA)
         DC    C'Enter=Dig   PF2=Flag   PF3=End   PF5=New game'
SQUARES  DS    (ROWS*COLS+1)XL8
         TN3270 SYMBOLS
         YREGS
         END   MINES
