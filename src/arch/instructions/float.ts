/** Floating-point support instructions. The columns are explained in ../rows.ts. */
export const FLOAT = `
LER   38   RR    dos =e,e    -            Copy a short floating-point register into another
LDR   28   RR    dos =d,d    -            Copy a long floating-point register into another
LXR   B365 RRE   esa =x,x    -            Copy an extended floating-point register into another
LE    78   RX    dos =e,e    -            Load a short floating-point number into a floating-point register
LEY   ED64 RXY   yop =e,e    -            Load a short floating-point number into a floating-point register
LD    68   RX    dos =d,d    -            Load a long floating-point number into a floating-point register
LDY   ED65 RXY   yop =d,d    -            Load a long floating-point number into a floating-point register
STE   70   RX    dos e,=e    -            Store a short floating-point register
STEY  ED66 RXY   yop e,=e    -            Store a short floating-point register
STD   60   RX    dos d,=d    -            Store a long floating-point register
STDY  ED67 RXY   yop d,=d    -            Store a long floating-point register
LZER  B374 RRE   esa =e      -            Set a short floating-point register to zero
LZDR  B375 RRE   esa =d      -            Set a long floating-point register to zero
LZXR  B376 RRE   esa =x      -            Set an extended floating-point register to zero
LPDFR B370 RRE   z9  =d,d    -            Copy a long floating-point register into another, made positive
LNDFR B371 RRE   z9  =d,d    -            Copy a long floating-point register into another, made negative
LCDFR B373 RRE   z9  =d,d    -            Copy a long floating-point register into another with its sign reversed
CPSDR B372 RRF-b z9  =d,d,d  -            Copy a floating-point register with the sign of another
LDGR  B3C1 RRE   z9  =d,g    -            Copy the bits of a 64-bit register into a long floating-point register
LGDR  B3CD RRE   z9  =g,d    -            Copy the bits of a long floating-point register into a 64-bit register
EFPC  B38C RRE   esa =w      -            Copy the floating-point control register into a register
SFPC  B384 RRE   esa w       -            Set the floating-point control register from a register
LFPC  B29D S     esa w       -            Set the floating-point control register from a fullword
SFASR B385 RRE   z9  w       -            Set the floating-point control register from a register, signalling its flags
LFAS  B2BD S     z9  w       -            Set the floating-point control register from a fullword, signalling its flags
STFPC B29C S     esa =w      -            Store the floating-point control register
SRNM  B299 S     esa n       -            Set the BFP rounding mode to one of four
SRNMB B2B8 S     z11 n       -            Set the BFP rounding mode
SRNMT B2B9 S     z9  n       -            Set the DFP rounding mode
THDER B358 RRE   esa =d,eb   convert      Convert short BFP to long HFP
THDR  B359 RRE   esa =d,db   convert      Convert long BFP to long HFP
TBEDR B350 RRF-e esa =eb,m,d convert      Convert long HFP to short BFP
TBDR  B351 RRF-e esa =db,m,d convert      Convert long HFP to long BFP
PFPO  010A E     z9  -       special,r0,=r1 Convert between floating-point formats, as R0 selects
`;
