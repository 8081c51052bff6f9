/** Decimal floating-point instructions. The columns are explained in ../rows.ts. */
export const DFP = `
ADTRA  B3D2 RRF-a z11 =dd,dd,dd,m floatSign    Add a long DFP register and another
AXTRA  B3DA RRF-a z11 =xd,xd,xd,m floatSign    Add an extended DFP register and another
SDTRA  B3D3 RRF-a z11 =dd,dd,dd,m floatSign    Subtract a long DFP register from another
SXTRA  B3DB RRF-a z11 =xd,xd,xd,m floatSign    Subtract an extended DFP register from another
MDTRA  B3D0 RRF-a z11 =dd,dd,dd,m -            Multiply a long DFP register by another
MXTRA  B3D8 RRF-a z11 =xd,xd,xd,m -            Multiply an extended DFP register by another
DDTRA  B3D1 RRF-a z11 =dd,dd,dd,m -            Divide a long DFP register by another
DXTRA  B3D9 RRF-a z11 =xd,xd,xd,m -            Divide an extended DFP register by another
CDTR   B3E4 RRE   z9  dd,dd       floatCompare Compare a long DFP register with another
CXTR   B3EC RRE   z9  xd,xd       floatCompare Compare an extended DFP register with another
KDTR   B3E0 RRE   z9  dd,dd       floatCompare Compare a long DFP register with another, signalling any NaN
KXTR   B3E8 RRE   z9  xd,xd       floatCompare Compare an extended DFP register with another, signalling any NaN
CEDTR  B3F4 RRE   z9  dd,dd       floatCompare Compare the exponent of a long DFP register with another's
CEXTR  B3FC RRE   z9  xd,xd       floatCompare Compare the exponent of an extended DFP register with another's
LTDTR  B3D6 RRE   z9  =dd,dd      floatSign    Copy a long DFP register into another, and test its sign
LTXTR  B3DE RRE   z9  =xd,xd      floatSign    Copy an extended DFP register into another, and test its sign
LDETR  B3D4 RRF-d z9  =dd,ed,m    -            Lengthen a short DFP register into a long DFP register
LXDTR  B3DC RRF-d z9  =xd,dd,m    -            Lengthen a long DFP register into an extended DFP register
LEDTR  B3D5 RRF-e z9  =ed,m,dd,m  -            Round a long DFP register into a short DFP register
LDXTR  B3DD RRF-e z9  =xd,m,xd,m  -            Round an extended DFP register to long
FIDTR  B3D7 RRF-e z9  =dd,m,dd,m  -            Round a long DFP register to a whole number
FIXTR  B3DF RRF-e z9  =xd,m,xd,m  -            Round an extended DFP register to a whole number
QADTR  B3F5 RRF-b z9  =dd,dd,dd,m -            Round a long DFP register to the exponent of another
QAXTR  B3FD RRF-b z9  =xd,xd,xd,m -            Round an extended DFP register to the exponent of another
RRDTR  B3F7 RRF-b z9  =dd,dd,w,m  -            Round a long DFP register to a number of digits
RRXTR  B3FF RRF-b z9  =xd,xd,w,m  -            Round an extended DFP register to a number of digits
EEDTR  B3E5 RRE   z9  =g,dd       -            Get the biased exponent of a long DFP register
EEXTR  B3ED RRE   z9  =g,xd       -            Get the biased exponent of an extended DFP register
ESDTR  B3E7 RRE   z9  =g,dd       -            Count the significant digits of a long DFP register
ESXTR  B3EF RRE   z9  =g,xd       -            Count the significant digits of an extended DFP register
IEDTR  B3F6 RRF-b z9  =dd,dd,g    -            Give a long DFP register a new biased exponent
IEXTR  B3FE RRF-b z9  =xd,xd,g    -            Give an extended DFP register a new biased exponent
SLDT   ED40 RXF   z9  =dd,dd,n    -            Shift the digits of a long DFP register left
SLXT   ED48 RXF   z9  =xd,xd,n    -            Shift the digits of an extended DFP register left
SRDT   ED41 RXF   z9  =dd,dd,n    -            Shift the digits of a long DFP register right
SRXT   ED49 RXF   z9  =xd,xd,n    -            Shift the digits of an extended DFP register right
TDCET  ED50 RXE   z9  ed,n        match        Test whether a short DFP register is in one of the chosen classes
TDCDT  ED54 RXE   z9  dd,n        match        Test whether a long DFP register is in one of the chosen classes
TDCXT  ED58 RXE   z9  xd,n        match        Test whether an extended DFP register is in one of the chosen classes
TDGET  ED51 RXE   z9  ed,n        match        Test whether a short DFP register is in one of the chosen groups
TDGDT  ED55 RXE   z9  dd,n        match        Test whether a long DFP register is in one of the chosen groups
TDGXT  ED59 RXE   z9  xd,n        match        Test whether an extended DFP register is in one of the chosen groups
CDFTR  B951 RRF-e z11 =dd,m,w,m   -            Convert the integer in a register to a long DFP register
CXFTR  B959 RRF-e z11 =xd,m,w,m   -            Convert the integer in a register to an extended DFP register
CDGTRA B3F1 RRF-e z11 =dd,m,g,m   -            Convert the integer in a 64-bit register to a long DFP register
CXGTRA B3F9 RRF-e z11 =xd,m,g,m   -            Convert the integer in a 64-bit register to an extended DFP register
CDLFTR B953 RRF-e z11 =dd,m,w,m   -            Convert the unsigned integer in a register to a long DFP register
CXLFTR B95B RRF-e z11 =xd,m,w,m   -            Convert the unsigned integer in a register to an extended DFP register
CDLGTR B952 RRF-e z11 =dd,m,g,m   -            Convert the unsigned integer in a 64-bit register to a long DFP register
CXLGTR B95A RRF-e z11 =xd,m,g,m   -            Convert the unsigned integer in a 64-bit register to an extended DFP register
CFDTR  B941 RRF-e z11 =w,m,dd,m   convert      Convert a long DFP register to an integer in a register
CFXTR  B949 RRF-e z11 =w,m,xd,m   convert      Convert an extended DFP register to an integer in a register
CGDTRA B3E1 RRF-e z11 =g,m,dd,m   convert      Convert a long DFP register to an integer in a 64-bit register
CGXTRA B3E9 RRF-e z11 =g,m,xd,m   convert      Convert an extended DFP register to an integer in a 64-bit register
CLFDTR B943 RRF-e z11 =w,m,dd,m   convert      Convert a long DFP register to an unsigned integer in a register
CLFXTR B94B RRF-e z11 =w,m,xd,m   convert      Convert an extended DFP register to an unsigned integer in a register
CLGDTR B942 RRF-e z11 =g,m,dd,m   convert      Convert a long DFP register to an unsigned integer in a 64-bit register
CLGXTR B94A RRF-e z11 =g,m,xd,m   convert      Convert an extended DFP register to an unsigned integer in a 64-bit register
CDSTR  B3F3 RRE   z9  =dd,g       -            Convert signed packed digits in a 64-bit register to a long DFP register
CXSTR  B3FB RRE   z9  =xd,gg      -            Convert signed packed digits in a 64-bit pair to an extended DFP register
CDUTR  B3F2 RRE   z9  =dd,g       -            Convert unsigned packed digits in a 64-bit register to a long DFP register
CXUTR  B3FA RRE   z9  =xd,gg      -            Convert unsigned packed digits in a 64-bit pair to an extended DFP register
CSDTR  B3E3 RRF-d z9  =g,dd,m     -            Convert a long DFP register to signed packed digits in a 64-bit register
CSXTR  B3EB RRF-d z9  =gg,xd,m    -            Convert an extended DFP register to signed packed digits in a 64-bit pair
CUDTR  B3E2 RRE   z9  =g,dd       -            Convert a long DFP register to unsigned packed digits in a 64-bit register
CUXTR  B3EA RRE   z9  =gg,xd      -            Convert an extended DFP register to unsigned packed digits in a 64-bit pair
CDZT   EDAA RSL-b z12 =dd,z,m     -            Convert a zoned field to a long DFP register
CXZT   EDAB RSL-b z12 =xd,z,m     -            Convert a zoned field to an extended DFP register
CDPT   EDAE RSL-b z13 =dd,p,m     -            Convert a packed field to a long DFP register
CXPT   EDAF RSL-b z13 =xd,p,m     -            Convert a packed field to an extended DFP register
CZDT   EDA8 RSL-b z12 dd,=z,m     convert      Convert a long DFP register to a zoned field
CZXT   EDA9 RSL-b z12 xd,=z,m     convert      Convert an extended DFP register to a zoned field
CPDT   EDAC RSL-b z13 dd,=p,m     convert      Convert a long DFP register to a packed field
CPXT   EDAD RSL-b z13 xd,=p,m     convert      Convert an extended DFP register to a packed field
`;
