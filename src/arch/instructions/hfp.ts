/** Hexadecimal floating-point instructions. The columns are explained in ../rows.ts. */
export const HFP = `
AER   3A   RR    dos +e,e   sign    Add a short HFP register to another
AE    7A   RX    dos +e,e   sign    Add a short HFP number to a short HFP register
ADR   2A   RR    dos +d,d   sign    Add a long HFP register to another
AD    6A   RX    dos +d,d   sign    Add a long HFP number to a long HFP register
AXR   36   RR    dos +x,x   sign    Add an extended HFP register to an extended HFP register
AUR   3E   RR    dos +e,e   sign    Add a short HFP register to another without normalizing
AU    7E   RX    dos +e,e   sign    Add a short HFP number to a short HFP register without normalizing
AWR   2E   RR    dos +d,d   sign    Add a long HFP register to another without normalizing
AW    6E   RX    dos +d,d   sign    Add a long HFP number to a long HFP register without normalizing
SER   3B   RR    dos +e,e   sign    Subtract a short HFP register from another
SE    7B   RX    dos +e,e   sign    Subtract a short HFP number from a short HFP register
SDR   2B   RR    dos +d,d   sign    Subtract a long HFP register from another
SD    6B   RX    dos +d,d   sign    Subtract a long HFP number from a long HFP register
SXR   37   RR    dos +x,x   sign    Subtract an extended HFP register from an extended HFP register
SUR   3F   RR    dos +e,e   sign    Subtract a short HFP register from another without normalizing
SU    7F   RX    dos +e,e   sign    Subtract a short HFP number from a short HFP register without normalizing
SWR   2F   RR    dos +d,d   sign    Subtract a long HFP register from another without normalizing
SW    6F   RX    dos +d,d   sign    Subtract a long HFP number from a long HFP register without normalizing
CER   39   RR    dos e,e    compare Compare a short HFP register with another
CE    79   RX    dos e,e    compare Compare a short HFP register with a short HFP number
CDR   29   RR    dos d,d    compare Compare a long HFP register with another
CD    69   RX    dos d,d    compare Compare a long HFP register with a long HFP number
CXR   B369 RRE   esa x,x    compare Compare an extended HFP register with an extended HFP register
MEER  B337 RRE   esa +e,e   -       Multiply a short HFP register by another
MEE   ED37 RXE   esa +e,e   -       Multiply a short HFP register by a short HFP number
MDR   2C   RR    dos +d,d   -       Multiply a long HFP register by another
MD    6C   RX    dos +d,d   -       Multiply a long HFP register by a long HFP number
MXR   26   RR    dos +x,x   -       Multiply an extended HFP register by an extended HFP register
MER   3C   RR    dos +d,e   -       Multiply a register by a short HFP register, giving a long product
ME    7C   RX    dos +d,e   -       Multiply a register by a short HFP number, giving a long product
MXDR  27   RR    dos +x,d   -       Multiply a register by a long HFP register, giving an extended product
MXD   67   RX    dos +x,d   -       Multiply a register by a long HFP number, giving an extended product
MAER  B32E RRD   yop +e,e,e -       Multiply a register by a short HFP register, and add the product to another
MAE   ED2E RXF   yop +e,e,e -       Multiply a register by a short HFP number, and add the product to another
MADR  B33E RRD   yop +d,d,d -       Multiply a register by a long HFP register, and add the product to another
MAD   ED3E RXF   yop +d,d,d -       Multiply a register by a long HFP number, and add the product to another
MSER  B32F RRD   yop +e,e,e -       Multiply a register by a short HFP register, and subtract another from the product
MSE   ED2F RXF   yop +e,e,e -       Multiply a register by a short HFP number, and subtract another from the product
MSDR  B33F RRD   yop +d,d,d -       Multiply a register by a long HFP register, and subtract another from the product
MSD   ED3F RXF   yop +d,d,d -       Multiply a register by a long HFP number, and subtract another from the product
MYR   B33B RRD   z9  =x,d,d -       Multiply by a long HFP register without normalizing, giving an extended product
MY    ED3B RXF   z9  =x,d,d -       Multiply by a long HFP number without normalizing, giving an extended product
MYHR  B33D RRD   z9  =d,d,d -       Multiply by a long HFP register without normalizing, keeping the high half
MYH   ED3D RXF   z9  =d,d,d -       Multiply by a long HFP number without normalizing, keeping the high half
MYLR  B339 RRD   z9  =d,d,d -       Multiply by a long HFP register without normalizing, keeping the low half
MYL   ED39 RXF   z9  =d,d,d -       Multiply by a long HFP number without normalizing, keeping the low half
MAYR  B33A RRD   z9  +d,d,d -       Multiply by a long HFP register and add without normalizing, giving an extended sum
MAY   ED3A RXF   z9  +d,d,d -       Multiply by a long HFP number and add without normalizing, giving an extended sum
MAYHR B33C RRD   z9  +d,d,d -       Multiply by a long HFP register and add without normalizing, keeping the high half
MAYH  ED3C RXF   z9  +d,d,d -       Multiply by a long HFP number and add without normalizing, keeping the high half
MAYLR B338 RRD   z9  +d,d,d -       Multiply by a long HFP register and add without normalizing, keeping the low half
MAYL  ED38 RXF   z9  +d,d,d -       Multiply by a long HFP number and add without normalizing, keeping the low half
DER   3D   RR    dos +e,e   -       Divide a short HFP register by another
DE    7D   RX    dos +e,e   -       Divide a short HFP register by a short HFP number
DDR   2D   RR    dos +d,d   -       Divide a long HFP register by another
DD    6D   RX    dos +d,d   -       Divide a long HFP register by a long HFP number
DXR   B22D RRE   xa  +x,x   -       Divide an extended HFP register by an extended HFP register
HER   34   RR    dos =e,e   -       Load half of a short HFP register
HDR   24   RR    dos =d,d   -       Load half of a long HFP register
SQER  B245 RRE   xa  =e,e   -       Load the square root of a short HFP register
SQE   ED34 RXE   esa =e,e   -       Load the square root of a short HFP number
SQDR  B244 RRE   xa  =d,d   -       Load the square root of a long HFP register
SQD   ED35 RXE   esa =d,d   -       Load the square root of a long HFP number
SQXR  B336 RRE   esa =x,x   -       Load the square root of an extended HFP register
LTER  32   RR    dos =e,e   sign    Copy a short HFP register into another, and test its sign
LTDR  22   RR    dos =d,d   sign    Copy a long HFP register into another, and test its sign
LTXR  B362 RRE   esa =x,x   sign    Copy an extended HFP register into another, and test its sign
LCER  33   RR    dos =e,e   sign    Copy a short HFP register into another with its sign reversed
LCDR  23   RR    dos =d,d   sign    Copy a long HFP register into another with its sign reversed
LCXR  B363 RRE   esa =x,x   sign    Copy an extended HFP register into another with its sign reversed
LPER  30   RR    dos =e,e   sign    Copy a short HFP register into another, made positive
LPDR  20   RR    dos =d,d   sign    Copy a long HFP register into another, made positive
LPXR  B360 RRE   esa =x,x   sign    Copy an extended HFP register into another, made positive
LNER  31   RR    dos =e,e   sign    Copy a short HFP register into another, made negative
LNDR  21   RR    dos =d,d   sign    Copy a long HFP register into another, made negative
LNXR  B361 RRE   esa =x,x   sign    Copy an extended HFP register into another, made negative
LDER  B324 RRE   esa =d,e   -       Lengthen a short HFP register into a long HFP register
LDE   ED24 RXE   esa =d,e   -       Lengthen a short HFP number into a long HFP register
LXDR  B325 RRE   esa =x,d   -       Lengthen a long HFP register into an extended HFP register
LXD   ED25 RXE   esa =x,d   -       Lengthen a long HFP number into an extended HFP register
LXER  B326 RRE   esa =x,e   -       Lengthen a short HFP register into an extended HFP register
LXE   ED26 RXE   esa =x,e   -       Lengthen a short HFP number into an extended HFP register
LRER  35   RR    dos =e,d   -       Round a long HFP register into a short HFP register
LRDR  25   RR    dos =d,x   -       Round an extended HFP register into a long HFP register
LEXR  B366 RRE   esa =e,x   -       Round an extended HFP register into a short HFP register
FIER  B377 RRE   esa =e,e   -       Load the whole part of a short HFP register
FIDR  B37F RRE   esa =d,d   -       Load the whole part of a long HFP register
FIXR  B367 RRE   esa =x,x   -       Load the whole part of an extended HFP register
CEFR  B3B4 RRE   esa =e,w   -       Convert the integer in a register to a short HFP register
CDFR  B3B5 RRE   esa =d,w   -       Convert the integer in a register to a long HFP register
CXFR  B3B6 RRE   esa =x,w   -       Convert the integer in a register to an extended HFP register
CEGR  B3C4 RRE   zop =e,g   -       Convert the integer in a 64-bit register to a short HFP register
CDGR  B3C5 RRE   zop =d,g   -       Convert the integer in a 64-bit register to a long HFP register
CXGR  B3C6 RRE   zop =x,g   -       Convert the integer in a 64-bit register to an extended HFP register
CFER  B3B8 RRF-e esa =w,m,e convert Convert a short HFP register to an integer in a register
CFDR  B3B9 RRF-e esa =w,m,d convert Convert a long HFP register to an integer in a register
CFXR  B3BA RRF-e esa =w,m,x convert Convert an extended HFP register to an integer in a register
CGER  B3C8 RRF-e zop =g,m,e convert Convert a short HFP register to an integer in a 64-bit register
CGDR  B3C9 RRF-e zop =g,m,d convert Convert a long HFP register to an integer in a 64-bit register
CGXR  B3CA RRF-e zop =g,m,x convert Convert an extended HFP register to an integer in a 64-bit register
`;
