/** Second names, and extended mnemonics that do not name a condition. The columns are explained in ../rows.ts. */
export const ALIASES = `
B       360-20 BC     15,$1        Branch always
NOP     360-20 BC     0,$1         Do nothing
BR      360-20 BCR    15,$1        Branch to the address in a register
NOPR    360-20 BCR    0,$1         Do nothing
J       esa    BRC    15,$1        Jump always
BRU     esa    BRC    15,$1        Jump always
JNOP    esa    BRC    0,$1         Do nothing
JLU     zop    BRCL   15,$1        Jump any distance
BRUL    zop    BRCL   15,$1        Jump any distance
JLNOP   esa    BRCL   0,$1         Do nothing
BI      z14    BIC    15,$1        Branch to the address in a doubleword
JC      esa    BRC    $1,$2
JLC     esa    BRCL   $1,$2
JAS     esa    BRAS   $1,$2
JASL    esa    BRASL  $1,$2
JCT     esa    BRCT   $1,$2
JCTG    zop    BRCTG  $1,$2
JCTH    z11    BRCTH  $1,$2
JXH     esa    BRXH   $1,$2,$3
JXLE    esa    BRXLE  $1,$2,$3
JXHG    zop    BRXHG  $1,$2,$3
JXLEG   zop    BRXLG  $1,$2,$3
TMH     esa    TMLH   $1,$2
TML     esa    TMLL   $1,$2
CUUTF   esa    CU21   $1,$2,$3
CUTFU   esa    CU12   $1,$2,$3
PRNO    z14    PPNO   $1,$2
LFI     z16    IILF   $1,$2
LLGFI   z16    LLILF  $1,$2
LLGHI   z17    LLILL  $1,$2
LDXR    esa    LRDR   $1,$2
LEDR    esa    LRER   $1,$2
MDER    dos    MER    $1,$2
MDE     dos    ME     $1,$2
LEDBR   esa    LEDBRA $1,0,$2,0
LDXBR   esa    LDXBRA $1,0,$2,0
LEXBR   esa    LEXBRA $1,0,$2,0
FIEBR   esa    FIEBRA $1,$2,$3,0
FIDBR   esa    FIDBRA $1,$2,$3,0
FIXBR   esa    FIXBRA $1,$2,$3,0
CEFBR   esa    CEFBRA $1,0,$2,0
CDFBR   esa    CDFBRA $1,0,$2,0
CXFBR   esa    CXFBRA $1,0,$2,0
CEGBR   zop    CEGBRA $1,0,$2,0
CDGBR   zop    CDGBRA $1,0,$2,0
CXGBR   zop    CXGBRA $1,0,$2,0
CFEBR   esa    CFEBRA $1,$2,$3,0
CFDBR   esa    CFDBRA $1,$2,$3,0
CFXBR   esa    CFXBRA $1,$2,$3,0
CGEBR   zop    CGEBRA $1,$2,$3,0
CGDBR   zop    CGDBRA $1,$2,$3,0
CGXBR   zop    CGXBRA $1,$2,$3,0
ADTR    z9     ADTRA  $1,$2,$3,0
AXTR    z9     AXTRA  $1,$2,$3,0
SDTR    z9     SDTRA  $1,$2,$3,0
SXTR    z9     SXTRA  $1,$2,$3,0
MDTR    z9     MDTRA  $1,$2,$3,0
MXTR    z9     MXTRA  $1,$2,$3,0
DDTR    z9     DDTRA  $1,$2,$3,0
DXTR    z9     DXTRA  $1,$2,$3,0
CDGTR   z9     CDGTRA $1,0,$2,0
CXGTR   z9     CXGTRA $1,0,$2,0
CGDTR   z9     CGDTRA $1,$2,$3,0
CGXTR   z9     CGXTRA $1,$2,$3,0
RISBGZ  z10    RISBG  $1,$2,$3,128|$4,$5 Rotate a register, insert the chosen bits into another, and clear the rest
RISBGNZ z12    RISBGN $1,$2,$3,128|$4,$5 Rotate a register, insert the chosen bits into another, and clear the rest
RISBHGZ z11    RISBHG $1,$2,$3,128|$4,$5 Rotate a register, insert the chosen bits into another, and clear the rest
RISBLGZ z11    RISBLG $1,$2,$3,128|$4,$5 Rotate a register, insert the chosen bits into another, and clear the rest
RNSBGT  z10    RNSBG  $1,$2,128|$3,$4,$5 Set the condition code as RNSBG would, changing no register
ROSBGT  z10    ROSBG  $1,$2,128|$3,$4,$5 Set the condition code as ROSBG would, changing no register
RXSBGT  z10    RXSBG  $1,$2,128|$3,$4,$5 Set the condition code as RXSBG would, changing no register
LLHFR   z11    RISBLG $1,$2,0,159,32 Load a register's low half from another's high half
LLHLHR  z11    RISBLG $1,$2,16,159,32 Load a register's low half from the last halfword of another's high half
LLCLHR  z11    RISBLG $1,$2,24,159,32 Load a register's low half from the last byte of another's high half
NHHR    z11    RNSBG  $1,$2,0,31,0 AND a register's high half into another's high half
NHLR    z11    RNSBG  $1,$2,0,31,32 AND a register's low half into another's high half
NLHR    z11    RNSBG  $1,$2,32,63,32 AND a register's high half into another's low half
OHHR    z11    ROSBG  $1,$2,0,31,0 OR a register's high half into another's high half
OHLR    z11    ROSBG  $1,$2,0,31,32 OR a register's low half into another's high half
OLHR    z11    ROSBG  $1,$2,32,63,32 OR a register's high half into another's low half
XHHR    z11    RXSBG  $1,$2,0,31,0 Exclusive-OR a register's high half into another's high half
XHLR    z11    RXSBG  $1,$2,0,31,32 Exclusive-OR a register's low half into another's high half
XLHR    z11    RXSBG  $1,$2,32,63,32 Exclusive-OR a register's high half into another's low half
LHHR    z11    RISBHG $1,$2,0,159,0 Load a register's high half from another's high half
LHLR    z11    RISBHG $1,$2,0,159,32 Load a register's high half from another's low half
LLHHHR  z11    RISBHG $1,$2,16,159,0 Load a register's high half from the last halfword of another's high half
LLHHLR  z11    RISBHG $1,$2,16,159,32 Load a register's high half from the last halfword of another's low half
LLCHHR  z11    RISBHG $1,$2,24,159,0 Load a register's high half from the last byte of another's high half
LLCHLR  z11    RISBHG $1,$2,24,159,32 Load a register's high half from the last byte of another's low half
SLLHH   z16    RISBHG $1,$2,0,159-$3,$3 Shift a register's high half left into another's high half
SRLHH   z16    RISBHG $1,$2,$3,159,64-$3 Shift a register's high half right into another's high half
SLLHL   z16    RISBHG $1,$2,0,159-$3,32+$3 Shift a register's low half left into another's high half
SRLHL   z16    RISBHG $1,$2,$3,159,32-$3 Shift a register's low half right into another's high half
SLLLH   z16    RISBLG $1,$2,0,159-$3,32+$3 Shift a register's high half left into another's low half
SRLLH   z16    RISBLG $1,$2,$3,159,32-$3 Shift a register's high half right into another's low half
NOTR    z15    NORK   $1,$2,$2     Load the complement of a register
NOTGR   z15    NOGRK  $1,$2,$2     Load the complement of a 64-bit register
`;
