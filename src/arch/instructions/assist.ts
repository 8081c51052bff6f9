/** ASSIST's X instructions. The columns are explained in ../rows.ts. */
export const ASSIST = `
XDECI 53  RX  assist =w,c     number,=r1,service    Read a decimal number from text into a register, leaving R1 after it
XDECO 52  RX  assist w,=c12   service               Write a register as 12 characters of decimal text
XHEXI 61  RX  assist =w,c     hexNumber,=r1,service Read a hexadecimal number from text into a register, leaving R1 after it
XHEXO 62  RX  assist w,=c8    service               Write a register as 8 hexadecimal digits
XREAD E00 XIO assist =c,n?80  read,service          Read the next card
XPRNT E02 XIO assist c,n?133  service               Print a line whose first byte is carriage control
XPNCH E04 XIO assist c,n?80   service               Punch a card
XDUMP E06 XIO assist c,n?4    service               Print storage in hexadecimal, or the registers if there is no operand
XDUMP E16 XIO assist -        service               Print the registers in hexadecimal
XLIMD E08 XIO assist &c,n?1   service               Choose the storage that the completion dump shows
XGET  E0A XIO assist =c,n?    transfer,r1,service   Read a record from the file whose DD name R1 points to
XPUT  E0C XIO assist c,n?     transfer,r1,service   Write a record to the file whose DD name R1 points to
`;
