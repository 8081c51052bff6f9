/** Vector instructions of z/Architecture. The columns are explained in ../rows.ts. */
export const VECTOR = `
VL      E706 VRX   z13 =v,v,m?       -            Load a vector
VLR     E756 VRR-a z13 =v,v          -            Copy a vector register into another
VLEB    E700 VRX   z13 +v,b,m        -            Load a byte into one element of a vector
VLEH    E701 VRX   z13 +v,h,m        -            Load a halfword into one element of a vector
VLEF    E703 VRX   z13 +v,w,m        -            Load a fullword into one element of a vector
VLEG    E702 VRX   z13 +v,g,m        -            Load a doubleword into one element of a vector
VLEIB   E740 VRI-a z13 +v,s,m        -            Put an immediate into one byte of a vector
VLEIH   E741 VRI-a z13 +v,s,m        -            Put an immediate into one halfword of a vector
VLEIF   E743 VRI-a z13 +v,s,m        -            Put an immediate into one fullword of a vector
VLEIG   E742 VRI-a z13 +v,s,m        -            Put an immediate into one doubleword of a vector
VLLEZ   E704 VRX   z13 =v,c,m        -            Load one element of a vector and clear the others
VLREP   E705 VRX   z13 =v,c,m        -            Load one value into every element of a vector
VLBB    E707 VRX   z13 =v,c,m        -            Load a vector, stopping at a block boundary
VLM     E736 VRS-a z13 =v,=v,c,m?    -            Load a range of vector registers
VLL     E737 VRS-b z13 =v,w,c        -            Load the left bytes of a vector, as many as a register says
VLRL    E635 VSI   z14 =v,c,u        -            Load the right bytes of a vector, as many as an immediate says
VLRLR   E637 VRS-d z14 =v,w,c        -            Load the right bytes of a vector, as many as a register says
VLEBRH  E601 VRX   z15 +v,h,m        -            Load a halfword into one element, with its bytes reversed
VLEBRF  E603 VRX   z15 +v,w,m        -            Load a fullword into one element, with its bytes reversed
VLEBRG  E602 VRX   z15 +v,g,m        -            Load a doubleword into one element, with its bytes reversed
VLLEBRZ E604 VRX   z15 =v,c,m        -            Load one element with its bytes reversed, and clear the others
VLBRREP E605 VRX   z15 =v,c,m        -            Load one value into every element, with its bytes reversed
VLBR    E606 VRX   z15 =v,v,m        -            Load a vector with each element's bytes reversed
VLER    E607 VRX   z15 =v,v,m        -            Load a vector with its elements in reverse order
VLGV    E721 VRS-c z13 =g,v,n,m      -            Copy one element of a vector into a general register
VLVG    E722 VRS-b z13 +v,g,n,m      -            Copy a general register into one element of a vector
VLVGP   E762 VRR-f z13 =v,g,g        -            Make a vector from two general registers
VST     E70E VRX   z13 v,=v,m?       -            Store a vector
VSTEB   E708 VRX   z13 v,=b,m        -            Store one byte of a vector
VSTEH   E709 VRX   z13 v,=h,m        -            Store one halfword of a vector
VSTEF   E70B VRX   z13 v,=w,m        -            Store one fullword of a vector
VSTEG   E70A VRX   z13 v,=g,m        -            Store one doubleword of a vector
VSTM    E73E VRS-a z13 v,v,=c,m?     -            Store a range of vector registers
VSTL    E73F VRS-b z13 v,w,=c        -            Store the left bytes of a vector, as many as a register says
VSTRL   E63D VSI   z14 v,=c,u        -            Store the right bytes of a vector, as many as an immediate says
VSTRLR  E63F VRS-d z14 v,w,=c        -            Store the right bytes of a vector, as many as a register says
VSTEBRH E609 VRX   z15 v,=h,m        -            Store one halfword of a vector with its bytes reversed
VSTEBRF E60B VRX   z15 v,=w,m        -            Store one fullword of a vector with its bytes reversed
VSTEBRG E60A VRX   z15 v,=g,m        -            Store one doubleword of a vector with its bytes reversed
VSTBR   E60E VRX   z15 v,=v,m        -            Store a vector with each element's bytes reversed
VSTER   E60F VRX   z15 v,=v,m        -            Store a vector with its elements in reverse order
VGEF    E713 VRV   z13 +v,w,m        -            Load one fullword element, indexed by another vector
VGEG    E712 VRV   z13 +v,g,m        -            Load one doubleword element, indexed by another vector
VSCEF   E71B VRV   z13 v,=w,m        -            Store one fullword element, indexed by another vector
VSCEG   E71A VRV   z13 v,=g,m        -            Store one doubleword element, indexed by another vector
VGBM    E744 VRI-a z13 =v,u          -            Make each byte of a vector all ones or all zeros
VGM     E746 VRI-b z13 =v,u,u,m      -            Put a run of one bits into every element
VGEM    E754 VRR-a z17 =v,v,m        -            Make each element all ones or all zeros, from the bits of a vector
VREPI   E745 VRI-a z13 =v,s,m        -            Put an immediate into every element
VREP    E74D VRI-c z13 =v,v,u,m      -            Copy one element into every element
VMRH    E761 VRR-c z13 =v,v,v,m      -            Interleave the left halves of two vectors
VMRL    E760 VRR-c z13 =v,v,v,m      -            Interleave the right halves of two vectors
VPK     E794 VRR-c z13 =v,v,v,m      -            Narrow the elements of two vectors into one
VPKS    E797 VRR-b z13 =v,v,v,m,m    special      Narrow signed elements, saturating
VPKLS   E795 VRR-b z13 =v,v,v,m,m    special      Narrow unsigned elements, saturating
VUPH    E7D7 VRR-a z13 =v,v,m        -            Widen the signed elements of a vector's left half
VUPL    E7D6 VRR-a z13 =v,v,m        -            Widen the signed elements of a vector's right half
VUPLH   E7D5 VRR-a z13 =v,v,m        -            Widen the unsigned elements of a vector's left half
VUPLL   E7D4 VRR-a z13 =v,v,m        -            Widen the unsigned elements of a vector's right half
VSEG    E75F VRR-a z13 =v,v,m        -            Extend the sign of each doubleword's last element
VPERM   E78C VRR-e z13 =v,v,v,v      -            Choose bytes from two vectors, as a third directs
VPDI    E784 VRR-c z13 =v,v,v,m      -            Choose one doubleword from each of two vectors
VBPERM  E785 VRR-c z14 =v,v,v        -            Choose bits from a vector, as another directs
VSEL    E78D VRR-e z13 =v,v,v,v      -            Take each bit from one of two vectors, as a third directs
VBLEND  E789 VRR-d z17 =v,v,v,v,m    -            Take each element from one of two vectors, by the signs of a third
VA      E7F3 VRR-c z13 =v,v,v,m      -            Add the elements of two vectors
VACC    E7F1 VRR-c z13 =v,v,v,m      -            Work out the carries of a vector sum
VAC     E7BB VRR-d z13 =v,v,v,v,m    -            Add two vectors and a carry
VACCC   E7B9 VRR-d z13 =v,v,v,v,m    -            Work out the carry from adding two vectors and a carry
VS      E7F7 VRR-c z13 =v,v,v,m      -            Subtract the elements of one vector from another's
VSCBI   E7F5 VRR-c z13 =v,v,v,m      -            Work out the borrows of a vector difference
VSBI    E7BF VRR-d z13 =v,v,v,v,m    -            Subtract a vector and a borrow
VSBCBI  E7BD VRR-d z13 =v,v,v,v,m    -            Work out the borrow from subtracting a vector and a borrow
VAVG    E7F2 VRR-c z13 =v,v,v,m      -            Average signed elements
VAVGL   E7F0 VRR-c z13 =v,v,v,m      -            Average unsigned elements
VMX     E7FF VRR-c z13 =v,v,v,m      -            Take the greater of each two signed elements
VMXL    E7FD VRR-c z13 =v,v,v,m      -            Take the greater of each two unsigned elements
VMN     E7FE VRR-c z13 =v,v,v,m      -            Take the lesser of each two signed elements
VMNL    E7FC VRR-c z13 =v,v,v,m      -            Take the lesser of each two unsigned elements
VLC     E7DE VRR-a z13 =v,v,m        -            Reverse the sign of each element
VLP     E7DF VRR-a z13 =v,v,m        -            Make each element positive
VML     E7A2 VRR-c z13 =v,v,v,m      -            Multiply elements, keeping the low halves
VMH     E7A3 VRR-c z13 =v,v,v,m      -            Multiply signed elements, keeping the high halves
VMLH    E7A1 VRR-c z13 =v,v,v,m      -            Multiply unsigned elements, keeping the high halves
VME     E7A6 VRR-c z13 =v,v,v,m      -            Multiply the even signed elements
VMO     E7A7 VRR-c z13 =v,v,v,m      -            Multiply the odd signed elements
VMLE    E7A4 VRR-c z13 =v,v,v,m      -            Multiply the even unsigned elements
VMLO    E7A5 VRR-c z13 =v,v,v,m      -            Multiply the odd unsigned elements
VMAL    E7AA VRR-d z13 =v,v,v,v,m    -            Multiply and add elements, keeping the low halves
VMAH    E7AB VRR-d z13 =v,v,v,v,m    -            Multiply and add signed elements, keeping the high halves
VMALH   E7A9 VRR-d z13 =v,v,v,v,m    -            Multiply and add unsigned elements, keeping the high halves
VMAE    E7AE VRR-d z13 =v,v,v,v,m    -            Multiply the even signed elements, and add
VMAO    E7AF VRR-d z13 =v,v,v,v,m    -            Multiply the odd signed elements, and add
VMALE   E7AC VRR-d z13 =v,v,v,v,m    -            Multiply the even unsigned elements, and add
VMALO   E7AD VRR-d z13 =v,v,v,v,m    -            Multiply the odd unsigned elements, and add
VMSL    E7B8 VRR-d z14 =v,v,v,v,m,m  -            Multiply unsigned elements and add up the products
VD      E7B2 VRR-c z17 =v,v,v,m,m    -            Divide signed elements
VDL     E7B0 VRR-c z17 =v,v,v,m,m    -            Divide unsigned elements
VR      E7B3 VRR-c z17 =v,v,v,m,m    -            Take the remainders of signed elements
VRL     E7B1 VRR-c z17 =v,v,v,m,m    -            Take the remainders of unsigned elements
VGFM    E7B4 VRR-c z13 =v,v,v,m      -            Multiply elements without carries, and sum pairs
VGFMA   E7BC VRR-d z13 =v,v,v,v,m    -            Multiply elements without carries, and accumulate pairs
VSUM    E764 VRR-c z13 =v,v,v,m      -            Add up the elements within each fullword
VSUMG   E765 VRR-c z13 =v,v,v,m      -            Add up the elements within each doubleword
VSUMQ   E767 VRR-c z13 =v,v,v,m      -            Add up all the elements
VCKSM   E766 VRR-c z13 =v,v,v        -            Add the fullwords of a vector to a checksum
VN      E768 VRR-c z13 =v,v,v        -            AND two vectors
VNC     E769 VRR-c z13 =v,v,v        -            AND a vector with the complement of another
VO      E76A VRR-c z13 =v,v,v        -            OR two vectors
VOC     E76F VRR-c z14 =v,v,v        -            OR a vector with the complement of another
VX      E76D VRR-c z13 =v,v,v        -            Exclusive-OR two vectors
VNO     E76B VRR-c z13 =v,v,v        -            NOR two vectors
VNN     E76E VRR-c z14 =v,v,v        -            NAND two vectors
VNX     E76C VRR-c z14 =v,v,v        -            Exclusive-NOR two vectors
VEVAL   E788 VRI-k z17 =v,v,v,v,u    -            Combine the bits of three vectors by a truth table
VCLZ    E753 VRR-a z13 =v,v,m        -            Count the leading zero bits of each element
VCTZ    E752 VRR-a z13 =v,v,m        -            Count the trailing zero bits of each element
VPOPCT  E750 VRR-a z13 =v,v,m        -            Count the one bits of each element
VESL    E730 VRS-a z13 =v,v,n,m      -            Shift each element left
VESRL   E738 VRS-a z13 =v,v,n,m      -            Shift each element right, filling with zeros
VESRA   E73A VRS-a z13 =v,v,n,m      -            Shift each element right, keeping its sign
VERLL   E733 VRS-a z13 =v,v,n,m      -            Rotate each element left
VESLV   E770 VRR-c z13 =v,v,v,m      -            Shift each element left by its own count
VESRLV  E778 VRR-c z13 =v,v,v,m      -            Shift each element right by its own count, filling with zeros
VESRAV  E77A VRR-c z13 =v,v,v,m      -            Shift each element right by its own count, keeping its sign
VERLLV  E773 VRR-c z13 =v,v,v,m      -            Rotate each element left by its own count
VERIM   E772 VRI-d z13 +v,v,v,u,m    -            Rotate each element and insert it under a mask
VSL     E774 VRR-c z13 =v,v,v        -            Shift a whole vector left by bits
VSLB    E775 VRR-c z13 =v,v,v        -            Shift a whole vector left by bytes
VSRL    E77C VRR-c z13 =v,v,v        -            Shift a whole vector right by bits, filling with zeros
VSRLB   E77D VRR-c z13 =v,v,v        -            Shift a whole vector right by bytes, filling with zeros
VSRA    E77E VRR-c z13 =v,v,v        -            Shift a whole vector right by bits, keeping its sign
VSRAB   E77F VRR-c z13 =v,v,v        -            Shift a whole vector right by bytes, keeping its sign
VSLDB   E777 VRI-d z13 =v,v,v,u      -            Shift two joined vectors left by bytes
VSLD    E786 VRI-d z15 =v,v,v,u      -            Shift two joined vectors left by bits
VSRD    E787 VRI-d z15 =v,v,v,u      -            Shift two joined vectors right by bits
VTM     E7D8 VRR-a z13 v,v           mask         Test the bits of a vector that a mask selects
VEC     E7DB VRR-a z13 v,v,m         compare      Compare one signed element of two vectors
VECL    E7D9 VRR-a z13 v,v,m         compare      Compare one unsigned element of two vectors
VCEQ    E7F8 VRR-b z13 =v,v,v,m,m    special      Mark the elements that are equal
VCH     E7FB VRR-b z13 =v,v,v,m,m    special      Mark the signed elements that are higher
VCHL    E7F9 VRR-b z13 =v,v,v,m,m    special      Mark the unsigned elements that are higher
VFAE    E782 VRR-b z13 =v,v,v,m,m?   special      Find an element that equals any of another vector's
VFEE    E780 VRR-b z13 =v,v,v,m,m?   special      Find the first place where two vectors are equal
VFENE   E781 VRR-b z13 =v,v,v,m,m?   special      Find the first place where two vectors differ
VISTR   E75C VRR-a z13 =v,v,m,-,m?   special      Clear a vector from its first zero element on
VSTRC   E78A VRR-d z13 =v,v,v,v,m,m? special      Find an element that lies in one of some ranges
VSTRS   E78B VRR-d z15 =v,v,v,v,m,m? special      Find one string of elements in another
VFA     E7E3 VRR-c z13 =v,v,v,m,m    -            Add BFP elements
VFS     E7E2 VRR-c z13 =v,v,v,m,m    -            Subtract BFP elements
VFM     E7E7 VRR-c z13 =v,v,v,m,m    -            Multiply BFP elements
VFD     E7E5 VRR-c z13 =v,v,v,m,m    -            Divide BFP elements
VFMA    E78F VRR-e z13 =v,v,v,v,m,m  -            Multiply and add BFP elements
VFMS    E78E VRR-e z13 =v,v,v,v,m,m  -            Multiply and subtract BFP elements
VFNMA   E79F VRR-e z14 =v,v,v,v,m,m  -            Multiply and add BFP elements, and reverse the signs
VFNMS   E79E VRR-e z14 =v,v,v,v,m,m  -            Multiply and subtract BFP elements, and reverse the signs
VFSQ    E7CE VRR-a z13 =v,v,m,m      -            Take the square roots of BFP elements
VFMAX   E7EF VRR-c z14 =v,v,v,m,m,m  -            Take the greater of each two BFP elements
VFMIN   E7EE VRR-c z14 =v,v,v,m,m,m  -            Take the lesser of each two BFP elements
VFPSO   E7CC VRR-a z13 =v,v,m,m,m    -            Change the signs of BFP elements
VFI     E7C7 VRR-a z13 =v,v,m,m,m    -            Round BFP elements to whole numbers
VFCE    E7E8 VRR-c z13 =v,v,v,m,m,m  special      Mark the BFP elements that are equal
VFCH    E7EB VRR-c z13 =v,v,v,m,m,m  special      Mark the BFP elements that are higher
VFCHE   E7EA VRR-c z13 =v,v,v,m,m,m  special      Mark the BFP elements that are higher or equal
WFC     E7CB VRR-a z13 v,v,m,m       floatCompare Compare the first BFP elements of two vectors
WFK     E7CA VRR-a z13 v,v,m,m       floatCompare Compare the first BFP elements of two vectors, signalling any NaN
VFTCI   E74A VRI-e z13 =v,v,u,m,m    special      Mark the BFP elements that are in one of the chosen classes
VLDE    E7C4 VRR-a z13 =v,v,m,m      -            Lengthen BFP elements
VLED    E7C5 VRR-a z13 =v,v,m,m,m    -            Round BFP elements to a shorter format
VCDG    E7C3 VRR-a z13 =v,v,m,m,m    -            Convert signed elements to BFP
VCDLG   E7C1 VRR-a z13 =v,v,m,m,m    -            Convert unsigned elements to BFP
VCGD    E7C2 VRR-a z13 =v,v,m,m,m    -            Convert BFP elements to signed integers
VCLGD   E7C0 VRR-a z13 =v,v,m,m,m    -            Convert BFP elements to unsigned integers
VCNF    E655 VRR-a z16 =v,v,m,m      -            Convert tiny BFP elements to the neural-network format
VCFN    E65D VRR-a z16 =v,v,m,m      -            Convert neural-network elements to tiny BFP
VCLFNH  E656 VRR-a z16 =v,v,m,m      -            Lengthen the left neural-network elements to BFP
VCLFNL  E65E VRR-a z16 =v,v,m,m      -            Lengthen the right neural-network elements to BFP
VCRNF   E675 VRR-c z16 =v,v,v,m,m    -            Round BFP elements to the neural-network format
VAP     E671 VRI-f z14 =v,v,v,u,m    special      Add packed numbers in vector registers
VSP     E673 VRI-f z14 =v,v,v,u,m    special      Subtract packed numbers in vector registers
VMP     E678 VRI-f z14 =v,v,v,u,m    special      Multiply packed numbers in vector registers
VMSP    E679 VRI-f z14 =v,v,v,u,m    special      Multiply packed numbers in vector registers, then shift right
VDP     E67A VRI-f z14 =v,v,v,u,m    special      Divide packed numbers in vector registers
VSDP    E67E VRI-f z14 =v,v,v,u,m    special      Shift left, then divide packed numbers in vector registers
VRP     E67B VRI-f z14 =v,v,v,u,m    special      Take the remainder of packed numbers in vector registers
VCP     E677 VRR-h z14 v,v,m         compare      Compare packed numbers in vector registers
VTP     E65F VRR-g z14 v,u?          validity     Test whether a vector register is valid packed decimal
VTZ     E67F VRI-l z17 v,v,u         special      Test whether two vector registers are valid zoned decimal
VLIP    E649 VRI-h z14 =v,u,u        -            Load a packed immediate into a vector register
VPSOP   E65B VRI-g z14 =v,v,u,u,m    special      Change the sign of a packed number in a vector register
VSRP    E659 VRI-g z14 =v,v,u,u,m    special      Shift and round a packed number in a vector register
VSRPR   E672 VRI-f z16 =v,v,v,u,m    special      Shift and round a packed number, by a count in a vector register
VCLZDP  E651 VRR-k z16 =v,v,m        special      Count the leading zero digits of a packed number
VPKZ    E634 VSI   z14 =v,z,u        -            Pack a zoned field into a vector register
VPKZR   E670 VRI-f z16 =v,v,v,u,m    special      Pack the zoned digits in two vector registers
VUPKZ   E63C VSI   z14 v,=z,u        -            Unpack a vector register into a zoned field
VUPKZH  E654 VRR-k z16 =v,v,m        -            Unpack the left digits of a vector register into another
VUPKZL  E65C VRR-k z16 =v,v,m        -            Unpack the right digits of a vector register into another
VCVB    E650 VRR-i z14 =w,v,m,m?     special      Convert a packed vector register to binary in a register
VCVBG   E652 VRR-i z14 =g,v,m,m?     special      Convert a packed vector register to binary in a 64-bit register
VCVBQ   E64E VRR-k z17 =v,v,m        special      Convert a packed vector register to 128-bit binary
VCVD    E658 VRI-i z14 =v,w,u,m      special      Convert a register to packed decimal in a vector register
VCVDG   E65A VRI-i z14 =v,g,u,m      special      Convert a 64-bit register to packed decimal in a vector register
VCVDQ   E64A VRI-j z17 =v,v,u,m      special      Convert 128-bit binary to packed decimal in a vector register
VSCHP   E674 VRR-b z16 =v,v,v,m,m    -            Scale a packed number and convert it to HFP
VSCSHP  E67C VRR-b z16 =v,v,v        -            Scale a packed number and convert it to two short HFP numbers
VCSPH   E67D VRR-j z16 =v,v,v,m      -            Convert an HFP number to a scaled packed number
`;
