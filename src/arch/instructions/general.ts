/** General instructions. The columns are explained in ../rows.ts. */
export const GENERAL = `
AR      1A   RR    360-20 +w,w         arithmetic   Add a register to another
A       5A   RX    dos    +w,w         arithmetic   Add a fullword to a register
AY      E35A RXY   yop    +w,w         arithmetic   Add a fullword to a register
AH      4A   RX    360-20 +w,h         arithmetic   Add a halfword to a register
AHY     E37A RXY   yop    +w,h         arithmetic   Add a halfword to a register
AHI     A7A  RI    esa    +w,s         arithmetic   Add a 16-bit immediate to a register
AFI     C29  RIL   z9     +w,s         arithmetic   Add a 32-bit immediate to a register
AGR     B908 RRE   zop    +g,g         arithmetic   Add a 64-bit register to another
AG      E308 RXY   zop    +g,g         arithmetic   Add a doubleword to a 64-bit register
AGFR    B918 RRE   zop    +g,w         arithmetic   Add a register to a 64-bit register
AGF     E318 RXY   zop    +g,w         arithmetic   Add a fullword to a 64-bit register
AGH     E338 RXY   z14    +g,h         arithmetic   Add a halfword to a 64-bit register
AGHI    A7B  RI    zop    +g,s         arithmetic   Add a 16-bit immediate to a 64-bit register
AGFI    C28  RIL   z9     +g,s         arithmetic   Add a 32-bit immediate to a 64-bit register
ASI     EB6A SIY   z10    +w,s         arithmetic   Add an immediate byte to a fullword
AGSI    EB7A SIY   z10    +g,s         arithmetic   Add an immediate byte to a doubleword
AIH     CC8  RIL   z11    +hi,s        arithmetic   Add a 32-bit immediate to a register's high half
ARK     B9F8 RRF-a z11    =w,w,w       arithmetic   Add a register and another, giving a register
AGRK    B9E8 RRF-a z11    =g,g,g       arithmetic   Add a 64-bit register and another, giving a 64-bit register
AHIK    ECD8 RIE-d z11    =w,w,s       arithmetic   Add a register and a 16-bit immediate, giving a register
AGHIK   ECD9 RIE-d z11    =g,g,s       arithmetic   Add a 64-bit register and a 16-bit immediate, giving a 64-bit register
AHHHR   B9C8 RRF-a z11    =hi,hi,hi    arithmetic   Add a register's high half and a register's high half, giving a register's high half
AHHLR   B9D8 RRF-a z11    =hi,hi,w     arithmetic   Add a register's high half and a register, giving a register's high half
ALR     1E   RR    dos    +w,w         carry        Add a register to another, unsigned
AL      5E   RX    dos    +w,w         carry        Add a fullword to a register, unsigned
ALY     E35E RXY   yop    +w,w         carry        Add a fullword to a register, unsigned
ALFI    C2B  RIL   z9     +w,u         carry        Add a 32-bit immediate to a register, unsigned
ALGR    B90A RRE   zop    +g,g         carry        Add a 64-bit register to another, unsigned
ALG     E30A RXY   zop    +g,g         carry        Add a doubleword to a 64-bit register, unsigned
ALGFR   B91A RRE   zop    +g,w         carry        Add a register to a 64-bit register, unsigned
ALGF    E31A RXY   zop    +g,w         carry        Add a fullword to a 64-bit register, unsigned
ALGFI   C2A  RIL   z9     +g,u         carry        Add a 32-bit immediate to a 64-bit register, unsigned
ALSI    EB6E SIY   z10    +w,s         carry        Add an immediate byte to a fullword, unsigned
ALGSI   EB7E SIY   z10    +g,s         carry        Add an immediate byte to a doubleword, unsigned
ALSIH   CCA  RIL   z11    +hi,s        carry        Add a 32-bit immediate to a register's high half, unsigned
ALSIHN  CCB  RIL   z11    +hi,s        -            Add a 32-bit immediate to a register's high half, keeping the condition code
ALRK    B9FA RRF-a z11    =w,w,w       carry        Add a register and another, unsigned, giving a register
ALGRK   B9EA RRF-a z11    =g,g,g       carry        Add a 64-bit register and another, unsigned, giving a 64-bit register
ALHSIK  ECDA RIE-d z11    =w,w,s       carry        Add a register and a 16-bit immediate, unsigned, giving a register
ALGHSIK ECDB RIE-d z11    =g,g,s       carry        Add a 64-bit register and a 16-bit immediate, unsigned, giving a 64-bit register
ALHHHR  B9CA RRF-a z11    =hi,hi,hi    carry        Add a register's high half and a register's high half, unsigned, giving a register's high half
ALHHLR  B9DA RRF-a z11    =hi,hi,w     carry        Add a register's high half and a register, unsigned, giving a register's high half
ALCR    B998 RRE   esa    +w,w         carry,cc     Add a register and the carry to a register
ALC     E398 RXY   esa    +w,w         carry,cc     Add a fullword and the carry to a register
ALCGR   B988 RRE   zop    +g,g         carry,cc     Add a 64-bit register and the carry to a 64-bit register
ALCG    E388 RXY   zop    +g,g         carry,cc     Add a doubleword and the carry to a 64-bit register
SR      1B   RR    360-20 +w,w         arithmetic   Subtract a register from another
S       5B   RX    dos    +w,w         arithmetic   Subtract a fullword from a register
SY      E35B RXY   yop    +w,w         arithmetic   Subtract a fullword from a register
SH      4B   RX    360-20 +w,h         arithmetic   Subtract a halfword from a register
SHY     E37B RXY   yop    +w,h         arithmetic   Subtract a halfword from a register
SGR     B909 RRE   zop    +g,g         arithmetic   Subtract a 64-bit register from another
SG      E309 RXY   zop    +g,g         arithmetic   Subtract a doubleword from a 64-bit register
SGFR    B919 RRE   zop    +g,w         arithmetic   Subtract a register from a 64-bit register
SGF     E319 RXY   zop    +g,w         arithmetic   Subtract a fullword from a 64-bit register
SGH     E339 RXY   z14    +g,h         arithmetic   Subtract a halfword from a 64-bit register
SRK     B9F9 RRF-a z11    =w,w,w       arithmetic   Subtract a register from another, giving a register
SGRK    B9E9 RRF-a z11    =g,g,g       arithmetic   Subtract a 64-bit register from another, giving a 64-bit register
SHHHR   B9C9 RRF-a z11    =hi,hi,hi    arithmetic   Subtract a register's high half from a register's high half, giving a register's high half
SHHLR   B9D9 RRF-a z11    =hi,hi,w     arithmetic   Subtract a register from a register's high half, giving a register's high half
SLR     1F   RR    dos    +w,w         borrow       Subtract a register from another, unsigned
SL      5F   RX    dos    +w,w         borrow       Subtract a fullword from a register, unsigned
SLY     E35F RXY   yop    +w,w         borrow       Subtract a fullword from a register, unsigned
SLFI    C25  RIL   z9     +w,u         borrow       Subtract a 32-bit immediate from a register, unsigned
SLGR    B90B RRE   zop    +g,g         borrow       Subtract a 64-bit register from another, unsigned
SLG     E30B RXY   zop    +g,g         borrow       Subtract a doubleword from a 64-bit register, unsigned
SLGFR   B91B RRE   zop    +g,w         borrow       Subtract a register from a 64-bit register, unsigned
SLGF    E31B RXY   zop    +g,w         borrow       Subtract a fullword from a 64-bit register, unsigned
SLGFI   C24  RIL   z9     +g,u         borrow       Subtract a 32-bit immediate from a 64-bit register, unsigned
SLRK    B9FB RRF-a z11    =w,w,w       borrow       Subtract a register from another, unsigned, giving a register
SLGRK   B9EB RRF-a z11    =g,g,g       borrow       Subtract a 64-bit register from another, unsigned, giving a 64-bit register
SLHHHR  B9CB RRF-a z11    =hi,hi,hi    borrow       Subtract a register's high half from a register's high half, unsigned, giving a register's high half
SLHHLR  B9DB RRF-a z11    =hi,hi,w     borrow       Subtract a register from a register's high half, unsigned, giving a register's high half
SLBR    B999 RRE   esa    +w,w         borrow,cc    Subtract a register and the borrow from a register
SLB     E399 RXY   esa    +w,w         borrow,cc    Subtract a fullword and the borrow from a register
SLBGR   B989 RRE   zop    +g,g         borrow,cc    Subtract a 64-bit register and the borrow from a 64-bit register
SLBG    E389 RXY   zop    +g,g         borrow,cc    Subtract a doubleword and the borrow from a 64-bit register
MR      1C   RR    dos    +ww,w        -            Multiply the odd register of a pair by a register; the product fills the pair
M       5C   RX    dos    +ww,w        -            Multiply the odd register of a pair by a fullword; the product fills the pair
MFY     E35C RXY   z10    +ww,w        -            Multiply the odd register of a pair by a fullword; the product fills the pair
MG      E384 RXY   z14    +gg,g        -            Multiply the odd register of a pair by a doubleword; the product fills the pair
MLR     B996 RRE   esa    +ww,w        -            Multiply the odd register of a pair by a register, unsigned; the product fills the pair
ML      E396 RXY   esa    +ww,w        -            Multiply the odd register of a pair by a fullword, unsigned; the product fills the pair
MLGR    B986 RRE   zop    +gg,g        -            Multiply the odd register of a pair by a 64-bit register, unsigned; the product fills the pair
MLG     E386 RXY   zop    +gg,g        -            Multiply the odd register of a pair by a doubleword, unsigned; the product fills the pair
MGRK    B9EC RRF-a z14    =gg,g,g      -            Multiply two 64-bit registers; the product fills a pair
MH      4C   RX    dos    +w,h         -            Multiply a register by a halfword
MHY     E37C RXY   z10    +w,h         -            Multiply a register by a halfword
MHI     A7C  RI    esa    +w,s         -            Multiply a register by a 16-bit immediate
MSFI    C21  RIL   z10    +w,s         -            Multiply a register by a 32-bit immediate
MSR     B252 RRE   esa    +w,w         -            Multiply a register by another
MS      71   RX    esa    +w,w         -            Multiply a register by a fullword
MSY     E351 RXY   yop    +w,w         -            Multiply a register by a fullword
MSGR    B90C RRE   zop    +g,g         -            Multiply a 64-bit register by another
MSG     E30C RXY   zop    +g,g         -            Multiply a 64-bit register by a doubleword
MSGFR   B91C RRE   zop    +g,w         -            Multiply a 64-bit register by a register
MSGF    E31C RXY   zop    +g,w         -            Multiply a 64-bit register by a fullword
MGH     E33C RXY   z14    +g,h         -            Multiply a 64-bit register by a halfword
MGHI    A7D  RI    zop    +g,s         -            Multiply a 64-bit register by a 16-bit immediate
MSGFI   C20  RIL   z10    +g,s         -            Multiply a 64-bit register by a 32-bit immediate
MSC     E353 RXY   z14    +w,w         arithmetic   Multiply a register by a fullword, noting overflow
MSGC    E383 RXY   z14    +g,g         arithmetic   Multiply a 64-bit register by a doubleword, noting overflow
MSRKC   B9FD RRF-a z14    =w,w,w       arithmetic   Multiply a register by another, giving a register
MSGRKC  B9ED RRF-a z14    =g,g,g       arithmetic   Multiply a 64-bit register by another, giving a 64-bit register
DR      1D   RR    dos    +ww,w        -            Divide a pair by a register: remainder in the even register, quotient in the odd
D       5D   RX    dos    +ww,w        -            Divide a pair by a fullword: remainder in the even register, quotient in the odd
DLR     B997 RRE   esa    +ww,w        -            Divide a pair by a register, unsigned: remainder in the even register, quotient in the odd
DL      E397 RXY   esa    +ww,w        -            Divide a pair by a fullword, unsigned: remainder in the even register, quotient in the odd
DLGR    B987 RRE   zop    +gg,g        -            Divide a pair by a 64-bit register, unsigned: remainder in the even register, quotient in the odd
DLG     E387 RXY   zop    +gg,g        -            Divide a pair by a doubleword, unsigned: remainder in the even register, quotient in the odd
DSGR    B90D RRE   zop    +gg,g        -            Divide the odd register of a pair by a 64-bit register: remainder in the even, quotient in the odd
DSG     E30D RXY   zop    +gg,g        -            Divide the odd register of a pair by a doubleword: remainder in the even, quotient in the odd
DSGFR   B91D RRE   zop    +gg,w        -            Divide the odd register of a pair by a register: remainder in the even, quotient in the odd
DSGF    E31D RXY   zop    +gg,w        -            Divide the odd register of a pair by a fullword: remainder in the even, quotient in the odd
NR      14   RR    dos    +w,w         bits         AND a register into another
N       54   RX    dos    +w,w         bits         AND a fullword into a register
NY      E354 RXY   yop    +w,w         bits         AND a fullword into a register
NGR     B980 RRE   zop    +g,g         bits         AND a 64-bit register into another
NG      E380 RXY   zop    +g,g         bits         AND a doubleword into a 64-bit register
NI      94   SI    360-20 +b,u         bits         AND an immediate byte into a byte
NIY     EB54 SIY   yop    +b,u         bits         AND an immediate byte into a byte
NC      D4   SS-a  dos    +c,c         bits         AND a field into a field
NIHF    C0A  RIL   z9     +hi,u        bits         AND a 32-bit immediate into a register's high half
NILF    C0B  RIL   z9     +w,u         bits         AND a 32-bit immediate into a register
OR      16   RR    dos    +w,w         bits         OR a register into another
O       56   RX    dos    +w,w         bits         OR a fullword into a register
OY      E356 RXY   yop    +w,w         bits         OR a fullword into a register
OGR     B981 RRE   zop    +g,g         bits         OR a 64-bit register into another
OG      E381 RXY   zop    +g,g         bits         OR a doubleword into a 64-bit register
OI      96   SI    360-20 +b,u         bits         OR an immediate byte into a byte
OIY     EB56 SIY   yop    +b,u         bits         OR an immediate byte into a byte
OC      D6   SS-a  dos    +c,c         bits         OR a field into a field
OIHF    C0C  RIL   z9     +hi,u        bits         OR a 32-bit immediate into a register's high half
OILF    C0D  RIL   z9     +w,u         bits         OR a 32-bit immediate into a register
XR      17   RR    dos    +w,w         bits         Exclusive-OR a register into another
X       57   RX    dos    +w,w         bits         Exclusive-OR a fullword into a register
XY      E357 RXY   yop    +w,w         bits         Exclusive-OR a fullword into a register
XGR     B982 RRE   zop    +g,g         bits         Exclusive-OR a 64-bit register into another
XG      E382 RXY   zop    +g,g         bits         Exclusive-OR a doubleword into a 64-bit register
XI      97   SI    dos    +b,u         bits         Exclusive-OR an immediate byte into a byte
XIY     EB57 SIY   yop    +b,u         bits         Exclusive-OR an immediate byte into a byte
XC      D7   SS-a  dos    +c,c         bits         Exclusive-OR a field into a field
XIHF    C06  RIL   z9     +hi,u        bits         Exclusive-OR a 32-bit immediate into a register's high half
XILF    C07  RIL   z9     +w,u         bits         Exclusive-OR a 32-bit immediate into a register
NIHH    A54  RI    zop    +hi,u        bits         AND an immediate into bits 0-15 of a register
NIHL    A55  RI    zop    +hi,u        bits         AND an immediate into bits 16-31 of a register
NILH    A56  RI    zop    +w,u         bits         AND an immediate into bits 32-47 of a register
NILL    A57  RI    zop    +w,u         bits         AND an immediate into bits 48-63 of a register
OIHH    A58  RI    zop    +hi,u        bits         OR an immediate into bits 0-15 of a register
OIHL    A59  RI    zop    +hi,u        bits         OR an immediate into bits 16-31 of a register
OILH    A5A  RI    zop    +w,u         bits         OR an immediate into bits 32-47 of a register
OILL    A5B  RI    zop    +w,u         bits         OR an immediate into bits 48-63 of a register
NRK     B9F4 RRF-a z11    =w,w,w       bits         AND a register with another, giving a register
NGRK    B9E4 RRF-a z11    =g,g,g       bits         AND a 64-bit register with another, giving a 64-bit register
ORK     B9F6 RRF-a z11    =w,w,w       bits         OR a register with another, giving a register
OGRK    B9E6 RRF-a z11    =g,g,g       bits         OR a 64-bit register with another, giving a 64-bit register
XRK     B9F7 RRF-a z11    =w,w,w       bits         Exclusive-OR a register with another, giving a register
XGRK    B9E7 RRF-a z11    =g,g,g       bits         Exclusive-OR a 64-bit register with another, giving a 64-bit register
NCRK    B9F5 RRF-a z15    =w,w,w       bits         AND a register with the complement of another
NCGRK   B9E5 RRF-a z15    =g,g,g       bits         AND a 64-bit register with the complement of another
OCRK    B975 RRF-a z15    =w,w,w       bits         OR a register with the complement of another
OCGRK   B965 RRF-a z15    =g,g,g       bits         OR a 64-bit register with the complement of another
NNRK    B974 RRF-a z15    =w,w,w       bits         NAND a register with another
NNGRK   B964 RRF-a z15    =g,g,g       bits         NAND a 64-bit register with another
NORK    B976 RRF-a z15    =w,w,w       bits         NOR a register with another
NOGRK   B966 RRF-a z15    =g,g,g       bits         NOR a 64-bit register with another
NXRK    B977 RRF-a z15    =w,w,w       bits         Exclusive-NOR a register with another
NXGRK   B967 RRF-a z15    =g,g,g       bits         Exclusive-NOR a 64-bit register with another
TM      91   SI    360-20 b,u          mask         Test the bits of a byte that a mask selects
TMY     EB51 SIY   yop    b,u          mask         Test the bits of a byte that a mask selects
TMHH    A72  RI    zop    hi,u         wideMask     Test bits 0-15 of a register under a mask
TMHL    A73  RI    zop    hi,u         wideMask     Test bits 16-31 of a register under a mask
TMLH    A70  RI    esa    w,u          wideMask     Test bits 32-47 of a register under a mask
TMLL    A71  RI    esa    w,u          wideMask     Test bits 48-63 of a register under a mask
TS      93   S     dos    +b           testSet      Test a byte's leftmost bit, then set the byte to all ones
RNSBG   EC54 RIE-f z10    +g,g,u,u,u?  bits         Rotate a register and AND the chosen bits into another
ROSBG   EC56 RIE-f z10    +g,g,u,u,u?  bits         Rotate a register and OR the chosen bits into another
RXSBG   EC57 RIE-f z10    +g,g,u,u,u?  bits         Rotate a register and exclusive-OR the chosen bits into another
RISBG   EC55 RIE-f z10    +g,g,u,u,u?  sign         Rotate a register and insert the chosen bits into another
RISBGN  EC59 RIE-f z12    +g,g,u,u,u?  -            Rotate a register and insert the chosen bits into another, keeping the condition code
RISBHG  EC5D RIE-f z11    +hi,g,u,u,u? -            Rotate a register and insert the chosen bits into a register's high half
RISBLG  EC51 RIE-f z11    +w,g,u,u,u?  -            Rotate a register and insert the chosen bits into a register
FLOGR   B983 RRE   z9     =gg,g        leftmost     Find the leftmost one bit of a 64-bit register
POPCNT  B9E1 RRF-c z11    =g,g,m?      bits         Count the one bits in each byte of a register, or in all of it
CLZG    B968 RRE   z17    =g,g         -            Count the leading zero bits of a 64-bit register
CTZG    B969 RRE   z17    =g,g         -            Count the trailing zero bits of a 64-bit register
BEXTG   B96C RRF-a z17    =g,g,g       -            Gather the bits that a mask selects at the left of a register
BDEPG   B96D RRF-a z17    =g,g,g       -            Scatter a register's leftmost bits to the places that a mask selects
SLL     89   RS    dos    +w,-,n       -            Shift a register left, filling with zeros
SLDL    8D   RS    dos    +ww,-,n      -            Shift a register pair left, filling with zeros
SRL     88   RS    dos    +w,-,n       -            Shift a register right, filling with zeros
SRDL    8C   RS    dos    +ww,-,n      -            Shift a register pair right, filling with zeros
SLA     8B   RS    dos    +w,-,n       arithmetic   Shift a register left, keeping the sign
SLDA    8F   RS    dos    +ww,-,n      arithmetic   Shift a register pair left, keeping the sign
SRA     8A   RS    dos    +w,-,n       sign         Shift a register right, keeping the sign
SRDA    8E   RS    dos    +ww,-,n      sign         Shift a register pair right, keeping the sign
SLLK    EBDF RSY   z11    =w,w,n       -            Shift a register left into another, filling with zeros
SLLG    EB0D RSY   zop    =g,g,n       -            Shift a 64-bit register left into another, filling with zeros
SRLK    EBDE RSY   z11    =w,w,n       -            Shift a register right into another, filling with zeros
SRLG    EB0C RSY   zop    =g,g,n       -            Shift a 64-bit register right into another, filling with zeros
SLAK    EBDD RSY   z11    =w,w,n       arithmetic   Shift a register left into another, keeping the sign
SLAG    EB0B RSY   zop    =g,g,n       arithmetic   Shift a 64-bit register left into another, keeping the sign
SRAK    EBDC RSY   z11    =w,w,n       sign         Shift a register right into another, keeping the sign
SRAG    EB0A RSY   zop    =g,g,n       sign         Shift a 64-bit register right into another, keeping the sign
RLL     EB1D RSY   esa    =w,w,n       -            Rotate a register left into another
RLLG    EB1C RSY   zop    =g,g,n       -            Rotate a 64-bit register left into another
CR      19   RR    dos    w,w          compare      Compare a register with another
C       59   RX    dos    w,w          compare      Compare a register with a fullword
CY      E359 RXY   yop    w,w          compare      Compare a register with a fullword
CRL     C6D  RIL-b z10    w,w          compare      Compare a register with a fullword (relative)
CH      49   RX    360-20 w,h          compare      Compare a register with a halfword
CHY     E379 RXY   yop    w,h          compare      Compare a register with a halfword
CHRL    C65  RIL-b z10    w,h          compare      Compare a register with a halfword (relative)
CHI     A7E  RI    esa    w,s          compare      Compare a register with a 16-bit immediate
CFI     C2D  RIL   z9     w,s          compare      Compare a register with a 32-bit immediate
CGR     B920 RRE   zop    g,g          compare      Compare a 64-bit register with another
CG      E320 RXY   zop    g,g          compare      Compare a 64-bit register with a doubleword
CGRL    C68  RIL-b z10    g,g          compare      Compare a 64-bit register with a doubleword (relative)
CGFR    B930 RRE   zop    g,w          compare      Compare a 64-bit register with a register
CGF     E330 RXY   zop    g,w          compare      Compare a 64-bit register with a fullword
CGFRL   C6C  RIL-b z10    g,w          compare      Compare a 64-bit register with a fullword (relative)
CGH     E334 RXY   z10    g,h          compare      Compare a 64-bit register with a halfword
CGHRL   C64  RIL-b z10    g,h          compare      Compare a 64-bit register with a halfword (relative)
CGHI    A7F  RI    zop    g,s          compare      Compare a 64-bit register with a 16-bit immediate
CGFI    C2C  RIL   z9     g,s          compare      Compare a 64-bit register with a 32-bit immediate
CHHSI   E554 SIL   z10    h,s          compare      Compare a halfword with a 16-bit immediate
CHSI    E55C SIL   z10    w,s          compare      Compare a fullword with a 16-bit immediate
CGHSI   E558 SIL   z10    g,s          compare      Compare a doubleword with a 16-bit immediate
CHHR    B9CD RRE   z11    hi,hi        compare      Compare a register's high half with a register's high half
CHLR    B9DD RRE   z11    hi,w         compare      Compare a register's high half with a register
CHF     E3CD RXY   z11    hi,w         compare      Compare a register's high half with a fullword
CIH     CCD  RIL   z11    hi,s         compare      Compare a register's high half with a 32-bit immediate
CLR     15   RR    dos    w,w          compare      Compare a register with another, unsigned
CL      55   RX    dos    w,w          compare      Compare a register with a fullword, unsigned
CLY     E355 RXY   yop    w,w          compare      Compare a register with a fullword, unsigned
CLRL    C6F  RIL-b z10    w,w          compare      Compare a register with a fullword (relative), unsigned
CLHRL   C67  RIL-b z10    w,h          compare      Compare a register with a halfword (relative), unsigned
CLFI    C2F  RIL   z9     w,u          compare      Compare a register with a 32-bit immediate, unsigned
CLGR    B921 RRE   zop    g,g          compare      Compare a 64-bit register with another, unsigned
CLG     E321 RXY   zop    g,g          compare      Compare a 64-bit register with a doubleword, unsigned
CLGRL   C6A  RIL-b z10    g,g          compare      Compare a 64-bit register with a doubleword (relative), unsigned
CLGFR   B931 RRE   zop    g,w          compare      Compare a 64-bit register with a register, unsigned
CLGF    E331 RXY   zop    g,w          compare      Compare a 64-bit register with a fullword, unsigned
CLGFRL  C6E  RIL-b z10    g,w          compare      Compare a 64-bit register with a fullword (relative), unsigned
CLGHRL  C66  RIL-b z10    g,h          compare      Compare a 64-bit register with a halfword (relative), unsigned
CLGFI   C2E  RIL   z9     g,u          compare      Compare a 64-bit register with a 32-bit immediate, unsigned
CLHHSI  E555 SIL   z10    h,u          compare      Compare a halfword with a 16-bit immediate, unsigned
CLFHSI  E55D SIL   z10    w,u          compare      Compare a fullword with a 16-bit immediate, unsigned
CLGHSI  E559 SIL   z10    g,u          compare      Compare a doubleword with a 16-bit immediate, unsigned
CLHHR   B9CF RRE   z11    hi,hi        compare      Compare a register's high half with a register's high half, unsigned
CLHLR   B9DF RRE   z11    hi,w         compare      Compare a register's high half with a register, unsigned
CLHF    E3CF RXY   z11    hi,w         compare      Compare a register's high half with a fullword, unsigned
CLIH    CCF  RIL   z11    hi,u         compare      Compare a register's high half with a 32-bit immediate, unsigned
CLI     95   SI    360-20 b,u          compare      Compare a byte in storage with an immediate byte
CLIY    EB55 SIY   yop    b,u          compare      Compare a byte in storage with an immediate byte
CLC     D5   SS-a  360-20 c,c          compare      Compare two fields of up to 256 bytes
CLM     BD   RS    dos    w,m,c        compare      Compare the bytes of a register that a mask selects with storage
CLMY    EB21 RSY   yop    w,m,c        compare      Compare the bytes of a register that a mask selects with storage
CLMH    EB20 RSY   zop    hi,m,c       compare      Compare the bytes of a register's high half that a mask selects with storage
CLCL    0F   RR    dos    +aa,+aa      compare      Compare two long fields, padding the shorter
CLCLE   A9   RS    esa    +aa,+aa,n    longCompare  Compare two fields of any length, padding the shorter
CLCLU   EB8F RSY   zop    +aa,+aa,n    longCompare  Compare two fields of two-byte characters, padding the shorter
CLST    B25D RRE   esa    +a,+a        longCompare,r0 Compare two strings that end with the byte in R0
CUSE    B257 RRE   esa    +aa,+aa      substring,r0,r1 Find where two fields have equal substrings
CRB     ECF6 RRS   z10    w,w,m,to     branch       Compare a register with another, and branch on the result
CGRB    ECE4 RRS   z10    g,g,m,to     branch       Compare a 64-bit register with another, and branch on the result
CIB     ECFE RIS   z10    w,s,m,to     branch       Compare a register with an immediate byte, and branch on the result
CGIB    ECFC RIS   z10    g,s,m,to     branch       Compare a 64-bit register with an immediate byte, and branch on the result
CLRB    ECF7 RRS   z10    w,w,m,to     branch       Compare a register with another, unsigned, and branch on the result
CLGRB   ECE5 RRS   z10    g,g,m,to     branch       Compare a 64-bit register with another, unsigned, and branch on the result
CLIB    ECFF RIS   z10    w,u,m,to     branch       Compare a register with an immediate byte, unsigned, and branch on the result
CLGIB   ECFD RIS   z10    g,u,m,to     branch       Compare a 64-bit register with an immediate byte, unsigned, and branch on the result
CRJ     EC76 RIE-b z10    w,w,m,to     branch       Compare a register with another, and jump on the result
CGRJ    EC64 RIE-b z10    g,g,m,to     branch       Compare a 64-bit register with another, and jump on the result
CIJ     EC7E RIE-c z10    w,s,m,to     branch       Compare a register with an immediate byte, and jump on the result
CGIJ    EC7C RIE-c z10    g,s,m,to     branch       Compare a 64-bit register with an immediate byte, and jump on the result
CLRJ    EC77 RIE-b z10    w,w,m,to     branch       Compare a register with another, unsigned, and jump on the result
CLGRJ   EC65 RIE-b z10    g,g,m,to     branch       Compare a 64-bit register with another, unsigned, and jump on the result
CLIJ    EC7F RIE-c z10    w,u,m,to     branch       Compare a register with an immediate byte, unsigned, and jump on the result
CLGIJ   EC7D RIE-c z10    g,u,m,to     branch       Compare a 64-bit register with an immediate byte, unsigned, and jump on the result
CRT     B972 RRF-c z10    w,w,m        -            Compare a register with another, and trap on the result
CGRT    B960 RRF-c z10    g,g,m        -            Compare a 64-bit register with another, and trap on the result
CIT     EC72 RIE-a z10    w,s,m        -            Compare a register with a 16-bit immediate, and trap on the result
CGIT    EC70 RIE-a z10    g,s,m        -            Compare a 64-bit register with a 16-bit immediate, and trap on the result
CLRT    B973 RRF-c z10    w,w,m        -            Compare a register with another, unsigned, and trap on the result
CLGRT   B961 RRF-c z10    g,g,m        -            Compare a 64-bit register with another, unsigned, and trap on the result
CLFIT   EC73 RIE-a z10    w,u,m        -            Compare a register with a 16-bit immediate, unsigned, and trap on the result
CLGIT   EC71 RIE-a z10    g,u,m        -            Compare a 64-bit register with a 16-bit immediate, unsigned, and trap on the result
CLT     EB23 RSY   z12    w,m,w        -            Compare a register with a fullword, unsigned, and trap on the result
CLGT    EB2B RSY   z12    g,m,g        -            Compare a 64-bit register with a doubleword, unsigned, and trap on the result
CS      BA   RS    dos    +w,w,+w      swap         Replace a fullword if it still equals a register
CSY     EB14 RSY   yop    +w,w,+w      swap         Replace a fullword if it still equals a register
CSG     EB30 RSY   zop    +g,g,+g      swap         Replace a doubleword if it still equals a 64-bit register
CDS     BB   RS    dos    +ww,ww,+g    swap         Replace a doubleword if it still equals a register pair
CDSY    EB31 RSY   yop    +ww,ww,+g    swap         Replace a doubleword if it still equals a register pair
CDSG    EB3E RSY   zop    +gg,gg,+q    swap         Replace a quadword if it still equals a 64-bit pair
CSST    C82  SSF   z9     +c,=c,+g     swap,r0,r1   Compare and swap, and on success store a second operand too
PLO     EE   SS-e2 esa    +g,+c,+g,+c  special,r0,r1 Compare, swap, load or store under a lock, as R0 selects
CAL     C86  SSF-b z17    +w,w,w       swap         Compare a register with storage, and load it if they are equal
CALG    C87  SSF-b z17    +g,g,g       swap         Compare a register with storage, and load it if they are equal
CALGF   C8F  SSF-b z17    +g,w,g       swap         Compare a register with storage, and load it if they are equal
PFCR    EB16 RSY   z17    +g,+g,+c     special,r0   Compare and exchange with the function that R0 selects
LAA     EBF8 RSY   z11    =w,w,+w      arithmetic   Load a fullword, and add a register to it in storage
LAAG    EBE8 RSY   z11    =g,g,+g      arithmetic   Load a doubleword, and add a register to it in storage
LAAL    EBFA RSY   z11    =w,w,+w      carry        Load a fullword, and add a register to it in storage, unsigned
LAALG   EBEA RSY   z11    =g,g,+g      carry        Load a doubleword, and add a register to it in storage, unsigned
LAN     EBF4 RSY   z11    =w,w,+w      bits         Load a fullword, and AND a register into it in storage
LANG    EBE4 RSY   z11    =g,g,+g      bits         Load a doubleword, and AND a register into it in storage
LAO     EBF6 RSY   z11    =w,w,+w      bits         Load a fullword, and OR a register into it in storage
LAOG    EBE6 RSY   z11    =g,g,+g      bits         Load a doubleword, and OR a register into it in storage
LAX     EBF7 RSY   z11    =w,w,+w      bits         Load a fullword, and exclusive-OR a register into it in storage
LAXG    EBE7 RSY   z11    =g,g,+g      bits         Load a doubleword, and exclusive-OR a register into it in storage
LPD     C84  SSF-b z11    =ww,w,w      finish       Load a register pair from two places at one instant
LPDG    C85  SSF-b z11    =gg,g,g      finish       Load a register pair from two places at one instant
LR      18   RR    dos    =w,w         -            Copy a register into another
LGR     B904 RRE   zop    =g,g         -            Copy a 64-bit register into another
L       58   RX    dos    =w,w         -            Load a fullword into a register
LY      E358 RXY   yop    =w,w         -            Load a fullword into a register
LRL     C4D  RIL-b z10    =w,w         -            Load a fullword (relative) into a register
LG      E304 RXY   zop    =g,g         -            Load a doubleword into a 64-bit register
LGRL    C48  RIL-b z10    =g,g         -            Load a doubleword (relative) into a 64-bit register
LFH     E3CA RXY   z11    =hi,w        -            Load a fullword into a register's high half
LPQ     E38F RXY   zop    =gg,q        -            Load a quadword into a 64-bit pair
LGG     E34C RXY   z14    =g,g         -            Load a doubleword as a guarded pointer
LH      48   RX    360-20 =w,h         -            Load a halfword into a register, extending the sign
LHY     E378 RXY   yop    =w,h         -            Load a halfword into a register, extending the sign
LHRL    C45  RIL-b z10    =w,h         -            Load a halfword (relative) into a register, extending the sign
LHR     B927 RRE   z9     =w,h         -            Load a register's low halfword into a register, extending the sign
LB      E376 RXY   yop    =w,b         -            Load a byte into a register, extending the sign
LBR     B926 RRE   z9     =w,b         -            Load a register's low byte into a register, extending the sign
LHI     A78  RI    esa    =w,s         -            Load a 16-bit immediate into a register, extending the sign
LGFR    B914 RRE   zop    =g,w         -            Load a register into a 64-bit register, extending the sign
LGF     E314 RXY   zop    =g,w         -            Load a fullword into a 64-bit register, extending the sign
LGFRL   C4C  RIL-b z10    =g,w         -            Load a fullword (relative) into a 64-bit register, extending the sign
LGH     E315 RXY   zop    =g,h         -            Load a halfword into a 64-bit register, extending the sign
LGHR    B907 RRE   z9     =g,h         -            Load a register's low halfword into a 64-bit register, extending the sign
LGHRL   C44  RIL-b z10    =g,h         -            Load a halfword (relative) into a 64-bit register, extending the sign
LGB     E377 RXY   yop    =g,b         -            Load a byte into a 64-bit register, extending the sign
LGBR    B906 RRE   z9     =g,b         -            Load a register's low byte into a 64-bit register, extending the sign
LGHI    A79  RI    zop    =g,s         -            Load a 16-bit immediate into a 64-bit register, extending the sign
LGFI    C01  RIL   z9     =g,s         -            Load a 32-bit immediate into a 64-bit register, extending the sign
LBH     E3C0 RXY   z11    =hi,b        -            Load a byte into a register's high half, extending the sign
LHH     E3C4 RXY   z11    =hi,h        -            Load a halfword into a register's high half, extending the sign
LLC     E394 RXY   z9     =w,b         -            Load a byte into a register, filling with zeros
LLCR    B994 RRE   z9     =w,b         -            Load a register's low byte into a register, filling with zeros
LLH     E395 RXY   z9     =w,h         -            Load a halfword into a register, filling with zeros
LLHR    B995 RRE   z9     =w,h         -            Load a register's low halfword into a register, filling with zeros
LLHRL   C42  RIL-b z10    =w,h         -            Load a halfword (relative) into a register, filling with zeros
LLGC    E390 RXY   zop    =g,b         -            Load a byte into a 64-bit register, filling with zeros
LLGCR   B984 RRE   z9     =g,b         -            Load a register's low byte into a 64-bit register, filling with zeros
LLGH    E391 RXY   zop    =g,h         -            Load a halfword into a 64-bit register, filling with zeros
LLGHR   B985 RRE   z9     =g,h         -            Load a register's low halfword into a 64-bit register, filling with zeros
LLGHRL  C46  RIL-b z10    =g,h         -            Load a halfword (relative) into a 64-bit register, filling with zeros
LLGF    E316 RXY   zop    =g,w         -            Load a fullword into a 64-bit register, filling with zeros
LLGFR   B916 RRE   zop    =g,w         -            Load a register into a 64-bit register, filling with zeros
LLGFRL  C4E  RIL-b z10    =g,w         -            Load a fullword (relative) into a 64-bit register, filling with zeros
LLCH    E3C2 RXY   z11    =hi,b        -            Load a byte into a register's high half, filling with zeros
LLHH    E3C6 RXY   z11    =hi,h        -            Load a halfword into a register's high half, filling with zeros
LLGT    E317 RXY   zop    =g,w         -            Load the low 31 bits of a fullword into a 64-bit register
LLGTR   B917 RRE   zop    =g,w         -            Load the low 31 bits of a register into a 64-bit register
LLGFSG  E348 RXY   z14    =g,w         -            Load a fullword as a guarded, shifted pointer
LZRF    E33B RXY   z13    =w,w         -            Load a fullword with its rightmost byte made zero into a register
LZRG    E32A RXY   z13    =g,g         -            Load a doubleword with its rightmost byte made zero into a 64-bit register
LLZRGF  E33A RXY   z13    =g,w         -            Load a fullword with its rightmost byte made zero into a 64-bit register
LAT     E39F RXY   z12    =w,w         -            Load a fullword into a register, and trap if it is zero
LGAT    E385 RXY   z12    =g,g         -            Load a doubleword into a 64-bit register, and trap if it is zero
LFHAT   E3C8 RXY   z12    =hi,w        -            Load a fullword into a register's high half, and trap if it is zero
LLGFAT  E39D RXY   z12    =g,w         -            Load a fullword into a 64-bit register, and trap if it is zero
LLGTAT  E39C RXY   z12    =g,w         -            Load the low 31 bits of a fullword, and trap if they are zero
LLIHH   A5C  RI    zop    =g,u         -            Load an immediate into bits 0-15 of a register, and clear the rest
LLIHL   A5D  RI    zop    =g,u         -            Load an immediate into bits 16-31 of a register, and clear the rest
LLILH   A5E  RI    zop    =g,u         -            Load an immediate into bits 32-47 of a register, and clear the rest
LLILL   A5F  RI    zop    =g,u         -            Load an immediate into bits 48-63 of a register, and clear the rest
LLIHF   C0E  RIL   z9     =g,u         -            Load an immediate into bits 0-31 of a register, and clear the rest
LLILF   C0F  RIL   z9     =g,u         -            Load an immediate into bits 32-63 of a register, and clear the rest
IIHH    A50  RI    zop    +hi,u        -            Put an immediate into bits 0-15 of a register
IIHL    A51  RI    zop    +hi,u        -            Put an immediate into bits 16-31 of a register
IILH    A52  RI    zop    +w,u         -            Put an immediate into bits 32-47 of a register
IILL    A53  RI    zop    +w,u         -            Put an immediate into bits 48-63 of a register
IIHF    C08  RIL   z9     =hi,u        -            Put an immediate into bits 0-31 of a register
IILF    C09  RIL   z9     =w,u         -            Put an immediate into bits 32-63 of a register
LTR     12   RR    dos    =w,w         sign         Load a register into another, and test its sign
LT      E312 RXY   z9     =w,w         sign         Load a fullword into a register, and test its sign
LTGR    B902 RRE   zop    =g,g         sign         Load a 64-bit register into another, and test its sign
LTG     E302 RXY   z9     =g,g         sign         Load a doubleword into a 64-bit register, and test its sign
LTGFR   B912 RRE   zop    =g,w         sign         Load a register into a 64-bit register, and test its sign
LTGF    E332 RXY   z10    =g,w         sign         Load a fullword into a 64-bit register, and test its sign
LCR     13   RR    dos    =w,w         arithmetic   Load a register into another with its sign reversed
LCGR    B903 RRE   zop    =g,g         arithmetic   Load a 64-bit register into another with its sign reversed
LCGFR   B913 RRE   zop    =g,w         arithmetic   Load a register into a 64-bit register with its sign reversed
LPR     10   RR    dos    =w,w         arithmetic   Load a register into another, made positive
LPGR    B900 RRE   zop    =g,g         arithmetic   Load a 64-bit register into another, made positive
LPGFR   B910 RRE   zop    =g,w         arithmetic   Load a register into a 64-bit register, made positive
LNR     11   RR    dos    =w,w         sign         Load a register into another, made negative
LNGR    B901 RRE   zop    =g,g         sign         Load a 64-bit register into another, made negative
LNGFR   B911 RRE   zop    =g,w         sign         Load a register into a 64-bit register, made negative
LRVR    B91F RRE   esa    =w,w         -            Load a register with its bytes reversed
LRV     E31E RXY   esa    =w,w         -            Load a fullword with its bytes reversed
LRVGR   B90F RRE   zop    =g,g         -            Load a 64-bit register with its bytes reversed
LRVG    E30F RXY   zop    =g,g         -            Load a doubleword with its bytes reversed
LRVH    E31F RXY   esa    +h,h         -            Load a halfword with its bytes reversed
LA      41   RX    dos    =a,a         -            Load an address, or a small number, into a register
LAY     E371 RXY   yop    =a,a         -            Load an address, or a small number, into a register
LAE     51   RX    esa    =a,a         -            Load an address into a register, and set its access register
LAEY    E375 RXY   z10    =a,a         -            Load an address into a register, and set its access register
LARL    C00  RIL-b esa    =a,a         -            Load the address of a label, with no base register
LXAB    E360 RXY   z17    =a,a         -            Load an address whose signed index counts bytes
LXAH    E362 RXY   z17    =a,a         -            Load an address whose signed index counts halfwords
LXAF    E364 RXY   z17    =a,a         -            Load an address whose signed index counts fullwords
LXAG    E366 RXY   z17    =a,a         -            Load an address whose signed index counts doublewords
LXAQ    E368 RXY   z17    =a,a         -            Load an address whose signed index counts quadwords
LLXAB   E361 RXY   z17    =a,a         -            Load an address whose unsigned index counts bytes
LLXAH   E363 RXY   z17    =a,a         -            Load an address whose unsigned index counts halfwords
LLXAF   E365 RXY   z17    =a,a         -            Load an address whose unsigned index counts fullwords
LLXAG   E367 RXY   z17    =a,a         -            Load an address whose unsigned index counts doublewords
LLXAQ   E369 RXY   z17    =a,a         -            Load an address whose unsigned index counts quadwords
LCBB    E727 RXE   z13    =w,a,m       finish       Count the bytes up to the next block boundary, 16 at most
LM      98   RS    dos    =w,=w,ws     -            Load a range of registers from fullwords
LMY     EB98 RSY   yop    =w,=w,ws     -            Load a range of registers from fullwords
LMG     EB04 RSY   zop    =g,=g,gs     -            Load a range of 64-bit registers from doublewords
LMH     EB96 RSY   zop    =hi,=hi,ws   -            Load the high halves of a range of registers
LMD     EF   SS-e  zop    =g,=g,ws,ws  -            Load a range of 64-bit registers, the halves from two places
LAM     9A   RS    esa    =ar,=ar,ws   -            Load a range of access registers
LAMY    EB9A RSY   yop    =ar,=ar,ws   -            Load a range of access registers
LOCR    B9F2 RRF-c z11    +w,w,m       cc           Load a register into another if the condition code matches a mask
LOCGR   B9E2 RRF-c z11    +g,g,m       cc           Load a 64-bit register into another if the condition code matches a mask
LOCFHR  B9E0 RRF-c z13    +hi,hi,m     cc           Load a register's high half into a register's high half if the condition code matches a mask
LOC     EBF2 RSY-b z11    +w,w,m       cc           Load a fullword into a register if the condition code matches a mask
LOCG    EBE2 RSY-b z11    +g,g,m       cc           Load a doubleword into a 64-bit register if the condition code matches a mask
LOCFH   EBE0 RSY-b z13    +hi,w,m      cc           Load a fullword into a register's high half if the condition code matches a mask
LOCHI   EC42 RIE-g z13    +w,s,m       cc           Load a 16-bit immediate into a register if the condition code matches a mask
LOCGHI  EC46 RIE-g z13    +g,s,m       cc           Load a 16-bit immediate into a 64-bit register if the condition code matches a mask
LOCHHI  EC4E RIE-g z13    +hi,s,m      cc           Load a 16-bit immediate into a register's high half if the condition code matches a mask
SELR    B9F0 RRF-a z15    =w,w,w,m     cc           Load a register from one of two others, as the condition code decides
SELGR   B9E3 RRF-a z15    =g,g,g,m     cc           Load a 64-bit register from one of two others, as the condition code decides
SELFHR  B9C0 RRF-a z15    =hi,hi,hi,m  cc           Load a register's high half from one of two others, as the condition code decides
IC      43   RX    dos    +w,b         -            Put a byte into the low end of a register, keeping the rest
ICY     E373 RXY   yop    +w,b         -            Put a byte into the low end of a register, keeping the rest
ICM     BF   RS    dos    +w,m,c       insert       Put bytes from storage where a mask selects in a register
ICMY    EB81 RSY   yop    +w,m,c       insert       Put bytes from storage where a mask selects in a register
ICMH    EB80 RSY   zop    +hi,m,c      insert       Put bytes from storage where a mask selects in a register's high half
ST      50   RX    dos    w,=w         -            Store a register in a fullword
STY     E350 RXY   yop    w,=w         -            Store a register in a fullword
STRL    C4F  RIL-b z10    w,=w         -            Store a register in a fullword (relative)
STG     E324 RXY   zop    g,=g         -            Store a 64-bit register in a doubleword
STGRL   C4B  RIL-b z10    g,=g         -            Store a 64-bit register in a doubleword (relative)
NTSTG   E325 RXY   z12    g,=g         -            Store a 64-bit register even if the transaction is abandoned
STFH    E3CB RXY   z11    hi,=w        -            Store a register's high half in a fullword
STPQ    E38E RXY   zop    gg,=q        -            Store a 64-bit pair in a quadword
STH     40   RX    360-20 w,=h         -            Store the low two bytes of a register
STHY    E370 RXY   yop    w,=h         -            Store the low two bytes of a register
STHRL   C47  RIL-b z10    w,=h         -            Store the low two bytes of a register
STHH    E3C7 RXY   z11    hi,=h        -            Store the low two bytes of a register's high half
STC     42   RX    dos    w,=b         -            Store the low byte of a register
STCY    E372 RXY   yop    w,=b         -            Store the low byte of a register
STCH    E3C3 RXY   z11    hi,=b        -            Store the low byte of a register's high half
STCM    BE   RS    dos    w,m,=c       -            Store the bytes of a register that a mask selects
STCMY   EB2D RSY   yop    w,m,=c       -            Store the bytes of a register that a mask selects
STCMH   EB2C RSY   zop    hi,m,=c      -            Store the bytes of a register's high half that a mask selects
STRV    E33E RXY   esa    w,=w         -            Store a register with its bytes reversed
STRVG   E32F RXY   zop    g,=g         -            Store a 64-bit register with its bytes reversed
STRVH   E33F RXY   esa    h,=h         -            Store a register's low halfword with its bytes reversed
STM     90   RS    dos    w,w,=ws      -            Store a range of registers in fullwords
STMY    EB90 RSY   yop    w,w,=ws      -            Store a range of registers in fullwords
STMG    EB24 RSY   zop    g,g,=gs      -            Store a range of 64-bit registers in doublewords
STMH    EB26 RSY   zop    hi,hi,=ws    -            Store the high halves of a range of registers
STAM    9B   RS    esa    ar,ar,=ws    -            Store a range of access registers
STAMY   EB9B RSY   yop    ar,ar,=ws    -            Store a range of access registers
STOC    EBF3 RSY-b z11    w,=w,m       cc           Store a register if the condition code matches a mask
STOCG   EBE3 RSY-b z11    g,=g,m       cc           Store a 64-bit register if the condition code matches a mask
STOCFH  EBE1 RSY-b z13    hi,=w,m      cc           Store a register's high half if the condition code matches a mask
CPYA    B24D RRE   esa    =ar,ar       -            Copy an access register into an access register
SAR     B24E RRE   esa    =ar,w        -            Copy a register into an access register
EAR     B24F RRE   esa    =w,ar        -            Copy an access register into a register
MVI     92   SI    360-20 =b,u         -            Store an immediate byte
MVIY    EB52 SIY   yop    =b,u         -            Store an immediate byte
MVHHI   E544 SIL   z10    =h,s         -            Store a signed immediate as a halfword
MVHI    E54C SIL   z10    =w,s         -            Store a signed immediate as a fullword
MVGHI   E548 SIL   z10    =g,s         -            Store a signed immediate as a doubleword
MVC     D2   SS-a  360-20 =c,c         -            Copy up to 256 bytes, one at a time from left to right
MVCIN   E8   SS-a  dos    =c,&c        -            Copy up to 256 bytes in reverse order; the second operand names its last byte
MVCRL   E50A SSE   z15    =c,c         r0           Copy bytes from right to left; R0 holds the length less one
MVN     D1   SS-a  360-20 +c,c         -            Copy the right half of each byte
MVZ     D3   SS-a  360-20 +c,c         -            Copy the left half of each byte
MVO     F1   SS-b  360-20 +p,c         -            Copy a field so that it ends just left of the target's last half byte
MVCL    0E   RR    dos    +aa,+aa      move         Copy a long field, padding if the source is shorter
MVCLE   A8   RS    esa    +aa,+aa,n    longMove     Copy a field of any length, padding if the source is shorter
MVCLU   EB8E RSY   zop    +aa,+aa,n    longMove     Copy a field of two-byte characters, padding if the source is shorter
MVST    B255 RRE   esa    +a,+a        string,r0    Copy a string that ends with the byte in R0
SRST    B25E RRE   esa    +a,+a        search,r0    Search for the byte in R0
SRSTU   B9BE RRE   yop    +a,+a        search,r0    Search for the two-byte character in R0
TR      DC   SS-a  360-20 +c,c256      -            Replace each byte by its entry in a table
TRT     DD   SS-a  dos    c,c256       scan,+r1,+r2 Find the first byte whose table entry is not zero; R1 gets its address, R2 the entry
TRTR    D0   SS-a  yop    &c,c256      scan,+r1,+r2 Find, going left, the first byte whose table entry is not zero
TRE     B2A5 RRE   esa    +aa,a        translate,r0 Replace bytes from a table until the byte in R0 is met
TRTE    B9BF RRF-c z10    +aa,=a,m?    longScan,r1  Find the first character whose table entry is not zero, in a field of any length
TRTRE   B9BD RRF-c z10    +aa,=a,m?    longScan,r1  Find, going left, the first character whose table entry is not zero, in a field of any length
TROO    B993 RRF-c zop    +aa,+a,m?    translate,r0,r1 Translate one-byte characters to one-byte characters
TROT    B992 RRF-c zop    +aa,+a,m?    translate,r0,r1 Translate one-byte characters to two-byte characters
TRTO    B991 RRF-c zop    +aa,+a,m?    translate,r0,r1 Translate two-byte characters to one-byte characters
TRTT    B990 RRF-c zop    +aa,+a,m?    translate,r0,r1 Translate two-byte characters to two-byte characters
CU12    B2A7 RRF-c yop    +aa,+aa,m?   unicode      Convert UTF-8 to UTF-16
CU14    B9B0 RRF-c yop    +aa,+aa,m?   unicode      Convert UTF-8 to UTF-32
CU21    B2A6 RRF-c yop    +aa,+aa,m?   unicode      Convert UTF-16 to UTF-8
CU24    B9B1 RRF-c yop    +aa,+aa,m?   unicode      Convert UTF-16 to UTF-32
CU41    B9B2 RRE   yop    +aa,+aa      unicode      Convert UTF-32 to UTF-8
CU42    B9B3 RRE   yop    +aa,+aa      unicode      Convert UTF-32 to UTF-16
CKSM    B241 RRE   esa    +w,+aa       finish       Add up the fullwords of a field as a checksum
PACK    F2   SS-b  360-20 =p,z         -            Convert zoned digits to packed decimal
UNPK    F3   SS-b  360-20 =z,p         -            Convert packed decimal to zoned digits
PKA     E9   SS-f  zop    =p16,c       -            Convert ASCII digits to 16 bytes of packed decimal
PKU     E1   SS-f  zop    =p16,c       -            Convert UTF-16 digits to 16 bytes of packed decimal
UNPKA   EA   SS-a  zop    =c,p16       unpack       Convert 16 bytes of packed decimal to ASCII digits
UNPKU   E2   SS-a  zop    =c,p16       unpack       Convert 16 bytes of packed decimal to UTF-16 digits
CVB     4F   RX    dos    =w,p8        -            Convert 8 bytes of packed decimal to binary in a register
CVBY    E306 RXY   yop    =w,p8        -            Convert 8 bytes of packed decimal to binary in a register
CVBG    E30E RXY   zop    =g,p16       -            Convert 16 bytes of packed decimal to binary in a 64-bit register
CVD     4E   RX    dos    w,=p8        -            Convert a register to 8 bytes of packed decimal
CVDY    E326 RXY   yop    w,=p8        -            Convert a register to 8 bytes of packed decimal
CVDG    E32E RXY   zop    g,=p16       -            Convert a 64-bit register to 16 bytes of packed decimal
BC      47   RX    360-20 m,to         branch,cc    Branch if the condition code matches a mask
BCR     07   RR    360-20 m,to         branch,cc    Branch to the address in a register if the condition code matches a mask
BRC     A74  RI-b  esa    m,to         branch,cc    Jump if the condition code matches a mask
BRCL    C04  RIL-b esa    m,to         branch,cc    Jump any distance if the condition code matches a mask
BIC     E347 RXY   z14    m,g          branch,cc    Branch to the address in a doubleword if the condition code matches a mask
BAL     45   RX    dos    =a,to        call,cc      Call a subroutine, saving the return address and, in 24-bit mode, the condition code
BALR    05   RR    dos    =a,to        call,cc      Call the address in a register, saving the return address; with register 0, only save it
BAS     4D   RX    370    =a,to        call         Call a subroutine, saving the return address
BASR    0D   RR    370    =a,to        call         Call the address in a register, saving the return address; with register 0, only save it
BRAS    A75  RI-b  esa    =a,to        call         Call a label, saving the return address
BRASL   C05  RIL-b esa    =a,to        call         Call a label at any distance, saving the return address
BASSM   0C   RR    xa     =a,to        call         Call the address in a register, saving and switching the addressing mode
BSM     0B   RR    xa     +a,to        branch       Branch to the address in a register, saving and switching the addressing mode
BCT     46   RX    dos    +w,to        branch       Subtract 1 from a register, and branch unless that leaves zero
BCTG    E346 RXY   zop    +g,to        branch       Subtract 1 from a 64-bit register, and branch unless that leaves zero
BCTR    06   RR    dos    +w,to        branch       Subtract 1 from a register, and branch unless that leaves zero or the second register is 0
BCTGR   B946 RRE   zop    +g,to        branch       Subtract 1 from a 64-bit register, and branch unless that leaves zero or the second register is 0
BRCT    A76  RI-b  esa    +w,to        branch       Subtract 1 from a register, and jump unless that leaves zero
BRCTG   A77  RI-b  zop    +g,to        branch       Subtract 1 from a 64-bit register, and jump unless that leaves zero
BRCTH   CC6  RIL-b z11    +hi,to       branch       Subtract 1 from a register's high half, and jump unless that leaves zero
BXH     86   RS    dos    +w,w,to      branch       Add a step to a register, and branch if it is then above the limit
BXHG    EB44 RSY   zop    +g,g,to      branch       Add a step to a 64-bit register, and branch if it is then above the limit
BXLE    87   RS    dos    +w,w,to      branch       Add a step to a register, and branch unless it is then above the limit
BXLEG   EB45 RSY   zop    +g,g,to      branch       Add a step to a 64-bit register, and branch unless it is then above the limit
BRXH    84   RSI   esa    +w,w,to      branch       Add a step to a register, and jump if it is then above the limit
BRXHG   EC44 RIE-e zop    +g,g,to      branch       Add a step to a 64-bit register, and jump if it is then above the limit
BRXLE   85   RSI   esa    +w,w,to      branch       Add a step to a register, and jump unless it is then above the limit
BRXLG   EC45 RIE-e zop    +g,g,to      branch       Add a step to a 64-bit register, and jump unless it is then above the limit
EX      44   RX    dos    b,to         execute      Run one instruction with a register's low byte ORed into its second byte
EXRL    C60  RIL-b z10    b,to         execute      Run one instruction with a register's low byte ORed into its second byte
SVC     0A   I     dos    u            service      Call the operating system
MC      AF   SI    dos    n,u          -            Interrupt if monitoring of a class is on
SPM     04   RR    dos    w            loaded       Set the condition code and program mask from a register
IPM     B222 RRE   xa     +w           cc           Put the condition code and program mask into a register
EPSW    B98D RRE   esa    =w,=w        cc           Put the first two words of the PSW into registers
SAM24   010C E     esa    -            -            Switch to 24-bit addressing
SAM31   010D E     esa    -            -            Switch to 31-bit addressing
SAM64   010E E     zop    -            -            Switch to 64-bit addressing
TAM     010B E     esa    -            amode        Set the condition code from the addressing mode
STCK    B205 S     dos    =c8          clock        Store the time-of-day clock
STCKF   B27C S     z9     =c8          clock        Store the time-of-day clock, not necessarily a unique value
STCKE   B278 S     esa    =c16         clock        Store the time-of-day clock in 16 bytes
STFLE   B2B0 S     z9     =gs          finish,+r0   Store the list of facilities that the machine has
ECTG    C81  SSF   z9     g,g,+g       =r0,=r1      Work out the processor time used
ECAG    EB4C RSY   z10    =g,g,n       -            Get a fact about the processor's caches
PFD     E336 RXY   z10    m,a          -            Hint that storage will soon be used
PFDRL   C62  RIL-b z10    m,a          -            Hint that storage will soon be used
BPP     C7   SMI   z12    m,to,a       -            Hint where a branch will go
BPRP    C5   MII   z12    m,to,to      -            Hint where a branch will go
NIAI    B2FA IE    z12    u,u          -            Hint how the next instruction uses storage
PPA     B2E8 RRF-c z12    g,g,m        -            Ask the processor for an assist
CFC     B21A S     xa     n            special,+r1,+r2,+r3 Compare two sort keys and form a codeword
UPT     0102 E     xa     -            special,+r0,+r1,+r2,+r3,r4,+r5 Update a tournament tree of codewords
CMPSC   B263 RRE   esa    +aa,+aa      special,r0,+r1 Compress or expand data with a dictionary
KM      B92E RRE   yop    +aa,+aa      cipher,r0,r1 Encrypt or decrypt blocks
KMC     B92F RRE   yop    +aa,+aa      cipher,r0,r1 Encrypt or decrypt blocks with chaining
KMF     B92A RRE   z11    +aa,+aa      cipher,r0,r1 Encrypt or decrypt with cipher feedback
KMO     B92B RRE   z11    +aa,+aa      cipher,r0,r1 Encrypt or decrypt with output feedback
KMCTR   B92D RRF-b z11    +aa,+aa,+aa  cipher,r0,r1 Encrypt or decrypt with a counter
KMA     B929 RRF-b z14    +aa,+aa,+aa  cipher,r0,r1 Encrypt or decrypt with authentication
KMAC    B91E RRE   yop    &a,+aa       cipher,r0,r1 Compute a message authentication code
KIMD    B93E RRF-c yop    &a,+aa,m?    finish,r0,r1 Add whole blocks to a message digest
KLMD    B93F RRF-c yop    &a,+aa,m?    finish,r0,r1 Finish a message digest
PCC     B92C RRE   z11    -            cipher,r0,r1 Perform a step of a cryptographic computation
PPNO    B93C RRE   z12    +aa,+aa      finish,r0,r1 Generate random numbers
KDSA    B93A RRE   z15    &a,+aa       special,r0,r1 Make or verify a digital signature
SORTL   B938 RRE   z15    +aa,+aa      special,r0,r1 Sort or merge lists of records
DFLTCC  B939 RRF-a z15    +aa,+aa,a    special,r0,r1 Compress or expand data in the DEFLATE format
NNPA    B93B RRE   z16    -            special,+r0,r1 Run a neural-network operation
TBEGIN  E560 SIL   z12    =c,u         special      Begin a transaction
TBEGINC E561 SIL   z12    a,u          special      Begin a transaction that is bound to complete
TEND    B2F8 S     z12    -            special      End a transaction
TABORT  B2FC S     z12    n            -            Abandon a transaction
ETND    B2EC RRE   z12    =w           -            Get the depth of nested transactions
LGSC    E34D RXY   z14    &w,c         -            Load the guarded-storage controls
STGSC   E349 RXY   z14    &w,=c        -            Store the guarded-storage controls
`;
