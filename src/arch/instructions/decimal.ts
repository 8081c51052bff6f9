/** Decimal instructions. The columns are explained in ../rows.ts. */
export const DECIMAL = `
AP   FA   SS-b  360-20 +p,p   arithmetic Add a packed number to another
SP   FB   SS-b  360-20 +p,p   arithmetic Subtract a packed number from another
ZAP  F8   SS-b  360-20 =p,p   arithmetic Copy a packed number into a field of any length
CP   F9   SS-b  360-20 p,p    compare    Compare two packed numbers
MP   FC   SS-b  360-20 +p,p   -          Multiply packed numbers; the first needs as many leading zero bytes as the second is long
DP   FD   SS-b  360-20 +p,p   -          Divide packed numbers: quotient at the left, remainder (as long as the divisor) at the right
SRP  F0   SS-c  dos    +p,n,u arithmetic Shift a packed number by digits, rounding when it goes right
TP   EBC0 RSL-a zop    p      validity   Test whether a field is valid packed decimal
ED   DE   SS-a  360-20 +c,p   sign       Format packed numbers as text, following a pattern
EDMK DF   SS-a  dos    +c,p   sign,+r1   Format packed numbers as text, and point R1 at the first significant digit
`;
