* Draws wherever you drag the mouse. C clears; Q ends the program.
*
SKETCH   SUBENTRY
         GUAM  WINDOW,VIEW,GRAPH,640,400,PAPER
WIPE     GUAM  GRAPH,FILL,0,0,639,399,PAPER
         GUAM  GRAPH,TEXT,12,12,'Drag to draw. C clears, Q ends.',INK
*
POLL     LM    R2,R3,X             Where the mouse was
         L     R6,LEFT
         STIMER WAIT,BINTVL=PAUSE  Waiting costs no time
         GUAM  MOUSE,READ,X,Y,LEFT,RIGHT
         N     R6,LEFT             Was it down then, and now too?
         BZ    KEYS
         LM    R4,R5,X
         GUAM  GRAPH,LINE,(R2),(R3),(R4),(R5),INK
KEYS     GUAM  KEYBOARD,READ,MODE,KEY,NOWAIT
         LTR   R15,R15
         BNZ   POLL
         OI    KEY,X'40'           A capital
         CLI   KEY,C'C'
         BE    WIPE
         CLI   KEY,C'Q'
         BNE   POLL
         SUBEXIT
*
PAPER    GUAM  COLOR,255,254,250
INK      GUAM  COLOR,20,104,63
PAUSE    DC    F'1'                A hundredth of a second
X        DC    F'0'
Y        DC    F'0'
LEFT     DC    F'0'
RIGHT    DS    F
MODE     DS    F
KEY      DS    C
         YREGS
         END   SKETCH
