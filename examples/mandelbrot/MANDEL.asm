* The Mandelbrot set. For each point c it repeats z = z*z + c, and
* colours the point by how soon z escapes. The numbers are fixed
* point: a fullword with 24 bits after the binary point.
*
WIDTH    EQU   640
HEIGHT   EQU   480
ONE      EQU   X'1000000'
STEP     EQU   ONE/210             From one pixel to the next
LEFT     EQU   -ONE*22/10
TRIES    EQU   63
*
MANDEL   SUBENTRY
         GUAM  WINDOW,TITLE,'The Mandelbrot set'
         GUAM  WINDOW,VIEW,GRAPH,640,480,0
         LA    R11,HEIGHT/2        R11 is the row, from the middle up
ROW      BCTR  R11,0
         LA    R3,HEIGHT/2
         SR    R3,R11
         MS    R3,=A(STEP)
         S     R3,=A(STEP/2)
         ST    R3,CI
         SR    R10,R10             R10 is the column
*
POINT    LR    R12,R10
         MS    R12,=A(STEP)
         A     R12,=A(LEFT)        R12 is the real part of c
         SR    R8,R8               z is R8 + R9 i
         SR    R9,R9
         LA    R14,TRIES
AGAIN    LR    R3,R8
         MR    R2,R8
         SRDA  R2,24               R3 = x * x
         LR    R5,R9
         MR    R4,R9
         SRDA  R4,24               R5 = y * y
         LR    R6,R3
         AR    R6,R5
         C     R6,=A(4*ONE)
         BH    ESCAPED
         LR    R7,R8
         MR    R6,R9
         SRDA  R6,23               R7 = 2 * x * y
         LR    R9,R7
         A     R9,CI
         LR    R8,R3
         SR    R8,R5
         AR    R8,R12
         BCT   R14,AGAIN
         B     NEXT                In the set: it stays black
*
ESCAPED  LA    R2,TRIES
         SR    R2,R14
         SLL   R2,2
         LA    R2,PALETTE(R2)
         GUAM  GRAPH,POINT,(R10),(R11),(R2)
         LA    R3,HEIGHT-1         The lower half mirrors the upper
         SR    R3,R11
         GUAM  GRAPH,POINT,(R10),(R3),(R2)
NEXT     LA    R10,1(,R10)
         CHI   R10,WIDTH
         BL    POINT
         LTR   R11,R11
         BP    ROW
         GUAM  GRAPH,TEXT,16,448,'z = z*z + c',X'E3F1DF'
         SUBEXIT
*
CI       DS    F
         LTORG
* From deep blue through green to gold. The assembler works them out.
PALETTE  DS    0F
         LCLA  &N
.DARK    GUAM  COLOR,&N,12+13*&N,40+5*&N
&N       SETA  &N+1
         AIF   (&N LT 16).DARK
.LIGHT   GUAM  COLOR,255-(64-&N)*(64-&N)/10,210+&N/2,100+&N
&N       SETA  &N+1
         AIF   (&N LT 64).LIGHT
         YREGS
         END   MANDEL
