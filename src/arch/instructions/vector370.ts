/**
 * Arithmetic comes in families: a stem, the last digit of its operation codes, its operands, the forms and the types that
 * it has, and a meaning. The form and the type each add to the name and to the operation code.
 */
const FAMILIES = `
VA   0 =v,v,v -RSQ EDI Add vectors
VS   1 =v,v,v -RSQ EDI Subtract vectors
VM   2 =v,v,v -RSQ EDI Multiply vectors
VD   3 =v,v,v -RSQ ED  Divide vectors
VMA  4 +v,v,v -SQ  ED  Multiply vectors and add
VMS  5 +v,v,v -SQ  ED  Multiply vectors and subtract
VN   4 =v,v,v -RSQ I   AND vectors
VO   5 =v,v,v -RSQ I   OR vectors
VX   6 =v,v,v -RSQ I   Exclusive-OR vectors
VMC  6 +v,v,v -R   ED  Multiply vectors into partial sums
VAC  7 +v,-,v -R   ED  Add a vector into partial sums
VC   8 m,v,v  -RSQ EDI Compare vectors, setting the mask
VL   9 =v,-,v -RQ  EDI Load a vector
VLM  A +v,-,v -RQ  EDI Load the elements that the mask selects
VLY  B +v,-,v -    EDI Load consecutive numbers where the mask selects
VLZ  B =v     R    EDI Clear a vector
VST  D v,-,v  -    EDI Store a vector
VSTM E v,-,v  -    EDI Store the elements that the mask selects
VSTK F v,-,v  -    EDI Store the elements that the mask selects side by side
`;

/** From storage or registers, without or with a scalar: the name's ending, the format and the code's other digits. */
const FORMS: Record<string, [string, string, number]> = {
  '-': ['', 'VST', 0xa400],
  R: ['R', 'VV', 0xa500],
  S: ['S', 'QST', 0xa480],
  Q: ['Q', 'QV', 0xa580],
};
const TYPES: Record<string, [string, number]> = { E: ['E', 0x00], D: ['D', 0x10], I: ['', 0x20] };

function expandFamilies(): string {
  let rows = '';
  for (const [, stem, digit, column, forms, types, meaning] of FAMILIES.matchAll(
    /^(\S+) +(.) (\S+) +(\S+) +(\S+) +(.+)$/gm,
  )) {
    const moves = /^V(L|ST)/.test(stem);
    for (const form of forms) {
      const [ending, format, code] = FORMS[form];
      // A scalar to be loaded is written last, but kept where the third operand is.
      const operands = moves && form === 'Q' ? column.replace('-,v', 'v') : column;
      for (const type of types) {
        const [letter, typeCode] = TYPES[type];
        // Moving whole vectors of integers is the same instruction as moving short floating-point numbers.
        const opcode = code + parseInt(digit, 16) + (moves && type === 'I' && form !== 'Q' ? 0 : typeCode);
        rows += `${stem}${letter}${ending} ${opcode.toString(16).toUpperCase()} ${format} vector ${operands} - ${meaning}\n`;
      }
    }
  }
  return rows;
}

/** The System/370 vector facility. The columns are explained in ../rows.ts. */
export const VECTOR370 = `${expandFamilies()}
VLH   A429 VST vector =v,-,v - Load a vector from halfwords
VSTH  A42D VST vector v,-,v  - Store a vector as halfwords
VLINT A42A VST vector =v,-,v - Load a vector with evenly spaced integers
VSQE  A443 VST vector =v,-,v - Take the square roots of short numbers in storage
VSQD  A453 VST vector =v,-,v - Take the square roots of long numbers in storage
VSQER A543 VV  vector =v,-,v - Take the square roots of a short vector
VSQDR A553 VV  vector =v,-,v - Take the square roots of a long vector
VTAE  A444 VST vector +v,v,v - Multiply by a short vector, then add storage
VTAD  A454 VST vector +v,v,v - Multiply by a long vector, then add storage
VTSE  A445 VST vector +v,v,v - Multiply by a short vector, then subtract storage
VTSD  A455 VST vector +v,v,v - Multiply by a long vector, then subtract storage
VLPER A540 VV  vector =v,-,v - Copy a short vector, made positive
VLPDR A550 VV  vector =v,-,v - Copy a long vector, made positive
VLPR  A560 VV  vector =v,-,v - Copy a vector of integers, made positive
VLNER A541 VV  vector =v,-,v - Copy a short vector, made negative
VLNDR A551 VV  vector =v,-,v - Copy a long vector, made negative
VLNR  A561 VV  vector =v,-,v - Copy a vector of integers, made negative
VLCER A542 VV  vector =v,-,v - Copy a short vector with its signs reversed
VLCDR A552 VV  vector =v,-,v - Copy a long vector with its signs reversed
VLCR  A562 VV  vector =v,-,v - Copy a vector of integers with its signs reversed
VMXSE A600 VR  vector v,+e,w - Find the greatest element of a short vector
VMXSD A610 VR  vector v,+d,w - Find the greatest element of a long vector
VMNSE A601 VR  vector v,+e,w - Find the least element of a short vector
VMNSD A611 VR  vector v,+d,w - Find the least element of a long vector
VMXAE A602 VR  vector v,+e,w - Find the greatest magnitude in a short vector
VMXAD A612 VR  vector v,+d,w - Find the greatest magnitude in a long vector
VLELE A608 VR  vector +v,e,w - Load one element of a short vector
VLELD A618 VR  vector +v,d,w - Load one element of a long vector
VLEL  A628 VR  vector +v,w,w - Load one element of a vector of integers
VXELE A609 VR  vector v,=e,w - Get one element of a short vector
VXELD A619 VR  vector v,=d,w - Get one element of a long vector
VXEL  A629 VR  vector v,=w,w - Get one element of a vector of integers
VSPSD A61A VR  vector v,+d   - Add up the partial sums
VZPSD A61B VR  vector =v     - Clear the partial sums
VTVM  A640 RRE vector -      mask    Test the vector mask
VCVM  A641 RRE vector -      -       Invert the vector mask
VCZVM A642 RRE vector +w     special Count the leading zeros of the vector mask
VCOVM A643 RRE vector +w     special Count the ones of the vector mask
VXVC  A644 RRE vector =w     -       Get the vector count
VLVCU A645 RRE vector +w     special Set the vector count from a register, and reduce the register
VXVMM A646 RRE vector =w     -       Get the vector mask mode
VRRS  A648 RRE vector +ww    special Restore a pair of vector registers
VRSVC A649 RRE vector +ww    priv,special Save a pair of vector registers if they have changed
VRSV  A64A RRE vector +ww    special Save a pair of vector registers
VLVM  A680 VS  vector +a     -       Load the vector mask
VLCVM A681 VS  vector +a     -       Load the vector mask inverted
VSTVM A682 VS  vector +a     -       Store the vector mask
VNVM  A684 VS  vector +a     -       AND bits into the vector mask
VOVM  A685 VS  vector +a     -       OR bits into the vector mask
VXVM  A686 VS  vector +a     -       Exclusive-OR bits into the vector mask
VSRSV A6C0 S   vector =g     -       Save the vector status register
VMRSV A6C1 S   vector =c     -       Save the vector mask register
VSRRS A6C2 S   vector g      -       Restore the vector status register
VMRRS A6C3 S   vector c      -       Restore the vector mask register
VLVCA A6C4 S   vector n      special Set the vector count from an address
VRCL  A6C5 S   vector n      -       Clear vector registers
VSVMM A6C6 S   vector n      -       Set the vector mask mode
VLVXA A6C7 S   vector n      special Set the vector interruption index from an address
VSTVP A6C8 S   vector =w     -       Store the vector facility's parameters
VACSV A6CA S   vector =g     priv    Save the vector activity count
VACRS A6CB S   vector g      priv    Restore the vector activity count
VLI   E400 RSE vector =v,v,c -       Load a vector of integers from places that another gives
VLIE  E400 RSE vector =v,v,c -       Load a short vector from places that another gives
VLID  E410 RSE vector =v,v,c -       Load a long vector from places that another gives
VSTI  E401 RSE vector v,v,=c -       Store a vector of integers in places that another gives
VSTIE E401 RSE vector v,v,=c -       Store a short vector in places that another gives
VSTID E411 RSE vector v,v,=c -       Store a long vector in places that another gives
VSRL  E424 RSE vector =v,v,n -       Shift each element right
VSLL  E425 RSE vector =v,v,n -       Shift each element left
VLBIX E428 RSE vector =v,+ww,c special Load a vector with the places of one bits
`;
