/** Binary floating-point instructions. The columns are explained in ../rows.ts. */
export const BFP = `
AEBR   B30A RRE   esa +eb,eb       floatSign    Add a short BFP register to another
AEB    ED0A RXE   esa +eb,eb       floatSign    Add a short BFP number to a short BFP register
ADBR   B31A RRE   esa +db,db       floatSign    Add a long BFP register to another
ADB    ED1A RXE   esa +db,db       floatSign    Add a long BFP number to a long BFP register
AXBR   B34A RRE   esa +xb,xb       floatSign    Add an extended BFP register to an extended BFP register
SEBR   B30B RRE   esa +eb,eb       floatSign    Subtract a short BFP register from another
SEB    ED0B RXE   esa +eb,eb       floatSign    Subtract a short BFP number from a short BFP register
SDBR   B31B RRE   esa +db,db       floatSign    Subtract a long BFP register from another
SDB    ED1B RXE   esa +db,db       floatSign    Subtract a long BFP number from a long BFP register
SXBR   B34B RRE   esa +xb,xb       floatSign    Subtract an extended BFP register from an extended BFP register
CEBR   B309 RRE   esa eb,eb        floatCompare Compare a short BFP register with another
CEB    ED09 RXE   esa eb,eb        floatCompare Compare a short BFP register with a short BFP number
CDBR   B319 RRE   esa db,db        floatCompare Compare a long BFP register with another
CDB    ED19 RXE   esa db,db        floatCompare Compare a long BFP register with a long BFP number
CXBR   B349 RRE   esa xb,xb        floatCompare Compare an extended BFP register with an extended BFP register
KEBR   B308 RRE   esa eb,eb        floatCompare Compare a short BFP register with another, signalling any NaN
KEB    ED08 RXE   esa eb,eb        floatCompare Compare a short BFP register with a short BFP number, signalling any NaN
KDBR   B318 RRE   esa db,db        floatCompare Compare a long BFP register with another, signalling any NaN
KDB    ED18 RXE   esa db,db        floatCompare Compare a long BFP register with a long BFP number, signalling any NaN
KXBR   B348 RRE   esa xb,xb        floatCompare Compare an extended BFP register with an extended BFP register, signalling any NaN
MEEBR  B317 RRE   esa +eb,eb       -            Multiply a short BFP register by another
MEEB   ED17 RXE   esa +eb,eb       -            Multiply a short BFP register by a short BFP number
MDBR   B31C RRE   esa +db,db       -            Multiply a long BFP register by another
MDB    ED1C RXE   esa +db,db       -            Multiply a long BFP register by a long BFP number
MXBR   B34C RRE   esa +xb,xb       -            Multiply an extended BFP register by an extended BFP register
MDEBR  B30C RRE   esa +db,eb       -            Multiply a register by a short BFP register, giving a long product
MDEB   ED0C RXE   esa +db,eb       -            Multiply a register by a short BFP number, giving a long product
MXDBR  B307 RRE   esa +xb,db       -            Multiply a register by a long BFP register, giving an extended product
MXDB   ED07 RXE   esa +xb,db       -            Multiply a register by a long BFP number, giving an extended product
MAEBR  B30E RRD   esa +eb,eb,eb    -            Multiply a register by a short BFP register, and add the product to another
MAEB   ED0E RXF   esa +eb,eb,eb    -            Multiply a register by a short BFP number, and add the product to another
MADBR  B31E RRD   esa +db,db,db    -            Multiply a register by a long BFP register, and add the product to another
MADB   ED1E RXF   esa +db,db,db    -            Multiply a register by a long BFP number, and add the product to another
MSEBR  B30F RRD   esa +eb,eb,eb    -            Multiply a register by a short BFP register, and subtract another from the product
MSEB   ED0F RXF   esa +eb,eb,eb    -            Multiply a register by a short BFP number, and subtract another from the product
MSDBR  B31F RRD   esa +db,db,db    -            Multiply a register by a long BFP register, and subtract another from the product
MSDB   ED1F RXF   esa +db,db,db    -            Multiply a register by a long BFP number, and subtract another from the product
DEBR   B30D RRE   esa +eb,eb       -            Divide a short BFP register by another
DEB    ED0D RXE   esa +eb,eb       -            Divide a short BFP register by a short BFP number
DDBR   B31D RRE   esa +db,db       -            Divide a long BFP register by another
DDB    ED1D RXE   esa +db,db       -            Divide a long BFP register by a long BFP number
DXBR   B34D RRE   esa +xb,xb       -            Divide an extended BFP register by an extended BFP register
DIEBR  B353 RRF-b esa +eb,=eb,eb,m quotient     Divide a short BFP register, giving a whole quotient and a remainder
DIDBR  B35B RRF-b esa +db,=db,db,m quotient     Divide a long BFP register, giving a whole quotient and a remainder
SQEBR  B314 RRE   esa =eb,eb       -            Load the square root of a short BFP register
SQEB   ED14 RXE   esa =eb,eb       -            Load the square root of a short BFP number
SQDBR  B315 RRE   esa =db,db       -            Load the square root of a long BFP register
SQDB   ED15 RXE   esa =db,db       -            Load the square root of a long BFP number
SQXBR  B316 RRE   esa =xb,xb       -            Load the square root of an extended BFP register
LTEBR  B302 RRE   esa =eb,eb       floatSign    Copy a short BFP register into another, and test its sign
LTDBR  B312 RRE   esa =db,db       floatSign    Copy a long BFP register into another, and test its sign
LTXBR  B342 RRE   esa =xb,xb       floatSign    Copy an extended BFP register into another, and test its sign
LCEBR  B303 RRE   esa =eb,eb       floatSign    Copy a short BFP register into another with its sign reversed
LCDBR  B313 RRE   esa =db,db       floatSign    Copy a long BFP register into another with its sign reversed
LCXBR  B343 RRE   esa =xb,xb       floatSign    Copy an extended BFP register into another with its sign reversed
LPEBR  B300 RRE   esa =eb,eb       floatSign    Copy a short BFP register into another, made positive
LPDBR  B310 RRE   esa =db,db       floatSign    Copy a long BFP register into another, made positive
LPXBR  B340 RRE   esa =xb,xb       floatSign    Copy an extended BFP register into another, made positive
LNEBR  B301 RRE   esa =eb,eb       floatSign    Copy a short BFP register into another, made negative
LNDBR  B311 RRE   esa =db,db       floatSign    Copy a long BFP register into another, made negative
LNXBR  B341 RRE   esa =xb,xb       floatSign    Copy an extended BFP register into another, made negative
LDEBR  B304 RRE   esa =db,eb       -            Lengthen a short BFP register into a long BFP register
LDEB   ED04 RXE   esa =db,eb       -            Lengthen a short BFP number into a long BFP register
LXDBR  B305 RRE   esa =xb,db       -            Lengthen a long BFP register into an extended BFP register
LXDB   ED05 RXE   esa =xb,db       -            Lengthen a long BFP number into an extended BFP register
LXEBR  B306 RRE   esa =xb,eb       -            Lengthen a short BFP register into an extended BFP register
LXEB   ED06 RXE   esa =xb,eb       -            Lengthen a short BFP number into an extended BFP register
LEDBRA B344 RRF-e z11 =eb,m,db,m   -            Round a long BFP register into a short BFP register
LDXBRA B345 RRF-e z11 =xb,m,xb,m   -            Round an extended BFP register to long
LEXBRA B346 RRF-e z11 =xb,m,xb,m   -            Round an extended BFP register to short
FIEBRA B357 RRF-e z11 =eb,m,eb,m   -            Round a short BFP register to a whole number
FIDBRA B35F RRF-e z11 =db,m,db,m   -            Round a long BFP register to a whole number
FIXBRA B347 RRF-e z11 =xb,m,xb,m   -            Round an extended BFP register to a whole number
TCEB   ED10 RXE   esa eb,n         match        Test whether a short BFP register is in one of the chosen classes
TCDB   ED11 RXE   esa db,n         match        Test whether a long BFP register is in one of the chosen classes
TCXB   ED12 RXE   esa xb,n         match        Test whether an extended BFP register is in one of the chosen classes
CEFBRA B394 RRF-e z11 =eb,m,w,m    -            Convert the integer in a register to a short BFP register
CDFBRA B395 RRF-e z11 =db,m,w,m    -            Convert the integer in a register to a long BFP register
CXFBRA B396 RRF-e z11 =xb,m,w,m    -            Convert the integer in a register to an extended BFP register
CEGBRA B3A4 RRF-e z11 =eb,m,g,m    -            Convert the integer in a 64-bit register to a short BFP register
CDGBRA B3A5 RRF-e z11 =db,m,g,m    -            Convert the integer in a 64-bit register to a long BFP register
CXGBRA B3A6 RRF-e z11 =xb,m,g,m    -            Convert the integer in a 64-bit register to an extended BFP register
CELFBR B390 RRF-e z11 =eb,m,w,m    -            Convert the unsigned integer in a register to a short BFP register
CDLFBR B391 RRF-e z11 =db,m,w,m    -            Convert the unsigned integer in a register to a long BFP register
CXLFBR B392 RRF-e z11 =xb,m,w,m    -            Convert the unsigned integer in a register to an extended BFP register
CELGBR B3A0 RRF-e z11 =eb,m,g,m    -            Convert the unsigned integer in a 64-bit register to a short BFP register
CDLGBR B3A1 RRF-e z11 =db,m,g,m    -            Convert the unsigned integer in a 64-bit register to a long BFP register
CXLGBR B3A2 RRF-e z11 =xb,m,g,m    -            Convert the unsigned integer in a 64-bit register to an extended BFP register
CFEBRA B398 RRF-e z11 =w,m,eb,m    convert      Convert a short BFP register to an integer in a register
CFDBRA B399 RRF-e z11 =w,m,db,m    convert      Convert a long BFP register to an integer in a register
CFXBRA B39A RRF-e z11 =w,m,xb,m    convert      Convert an extended BFP register to an integer in a register
CGEBRA B3A8 RRF-e z11 =g,m,eb,m    convert      Convert a short BFP register to an integer in a 64-bit register
CGDBRA B3A9 RRF-e z11 =g,m,db,m    convert      Convert a long BFP register to an integer in a 64-bit register
CGXBRA B3AA RRF-e z11 =g,m,xb,m    convert      Convert an extended BFP register to an integer in a 64-bit register
CLFEBR B39C RRF-e z11 =w,m,eb,m    convert      Convert a short BFP register to an unsigned integer in a register
CLFDBR B39D RRF-e z11 =w,m,db,m    convert      Convert a long BFP register to an unsigned integer in a register
CLFXBR B39E RRF-e z11 =w,m,xb,m    convert      Convert an extended BFP register to an unsigned integer in a register
CLGEBR B3AC RRF-e z11 =g,m,eb,m    convert      Convert a short BFP register to an unsigned integer in a 64-bit register
CLGDBR B3AD RRF-e z11 =g,m,db,m    convert      Convert a long BFP register to an unsigned integer in a 64-bit register
CLGXBR B3AE RRF-e z11 =g,m,xb,m    convert      Convert an extended BFP register to an unsigned integer in a 64-bit register
`;
