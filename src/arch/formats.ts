import type { Field, OperandKind } from './instruction';

/** Where one operand's bits go. A row of the table says what a `register` slot holds: a register, or a mask. */
export interface Slot {
  number: number;
  kind: OperandKind;
  field: Field;
  base?: Field;
  index?: Field;
  indexLetter?: 'X' | 'V' | 'R';
  length?: Field;
}

const nibble = (bit: number): Field => ({ bit, width: 4 });
/** A vector register's fifth bit is in the RXB field, at a place that depends on where its other four are. */
const RXB_BIT: Record<number, number> = { 8: 36, 12: 37, 16: 38, 32: 39 };
const vectorField = (bit: number): Field => ({ bit, width: 4, high: { bit: RXB_BIT[bit], width: 1 } });

const r = (number: number, bit: number): Slot => ({ number, kind: 'register', field: nibble(bit) });
const v = (number: number, bit: number): Slot => ({ number, kind: 'register', field: vectorField(bit) });
const i = (number: number, bit: number, width: number): Slot => ({ number, kind: 'immediate', field: { bit, width } });
const ri = (number: number, bit: number, width: number): Slot => ({ number, kind: 'relative', field: { bit, width } });
const bd = (number: number, bit = 16): Slot => ({
  number,
  kind: 'storage',
  base: nibble(bit),
  field: { bit: bit + 4, width: 12 },
});
const xbd = (number: number): Slot => ({ ...bd(number), index: nibble(12), indexLetter: 'X' });
const long = (slot: Slot): Slot => ({ ...slot, field: { ...slot.field, high: { bit: 32, width: 8 } } });
const sized = (slot: Slot, bit: number, width: number): Slot => ({ ...slot, length: { bit, width } });
const strided: Slot = { number: 2, kind: 'strided', field: nibble(28), index: nibble(20) };

/** Each format's operands in source order. An instruction may leave some out. */
export const FORMATS: Record<string, readonly Slot[]> = {
  E: [],
  I: [i(1, 8, 8)],
  IE: [i(1, 24, 4), i(2, 28, 4)],
  MII: [r(1, 8), ri(2, 12, 12), ri(3, 24, 24)],
  RI: [r(1, 8), i(2, 16, 16)],
  'RI-b': [r(1, 8), ri(2, 16, 16)],
  'RIE-a': [r(1, 8), i(2, 16, 16), r(3, 32)],
  'RIE-b': [r(1, 8), r(2, 12), r(3, 32), ri(4, 16, 16)],
  'RIE-c': [r(1, 8), i(2, 32, 8), r(3, 12), ri(4, 16, 16)],
  'RIE-d': [r(1, 8), r(3, 12), i(2, 16, 16)],
  'RIE-e': [r(1, 8), r(3, 12), ri(2, 16, 16)],
  'RIE-f': [r(1, 8), r(2, 12), i(3, 16, 8), i(4, 24, 8), i(5, 32, 8)],
  'RIE-g': [r(1, 8), i(2, 16, 16), r(3, 12)],
  RIL: [r(1, 8), i(2, 16, 32)],
  'RIL-b': [r(1, 8), ri(2, 16, 32)],
  RIS: [r(1, 8), i(2, 32, 8), r(3, 12), bd(4)],
  RR: [r(1, 8), r(2, 12)],
  RRD: [r(1, 16), r(3, 24), r(2, 28)],
  RRE: [r(1, 24), r(2, 28)],
  'RRF-a': [r(1, 24), r(2, 28), r(3, 16), r(4, 20)],
  'RRF-b': [r(1, 24), r(3, 16), r(2, 28), r(4, 20)],
  'RRF-c': [r(1, 24), r(2, 28), r(3, 16)],
  'RRF-d': [r(1, 24), r(2, 28), r(4, 20)],
  'RRF-e': [r(1, 24), r(3, 16), r(2, 28), r(4, 20)],
  RRS: [r(1, 8), r(2, 12), r(3, 32), bd(4)],
  RS: [r(1, 8), r(3, 12), bd(2)],
  RSI: [r(1, 8), r(3, 12), ri(2, 16, 16)],
  'RSL-a': [sized(bd(1), 8, 4)],
  'RSL-b': [r(1, 32), sized(bd(2), 8, 8), r(3, 36)],
  RSY: [r(1, 8), r(3, 12), long(bd(2))],
  'RSY-b': [r(1, 8), long(bd(2)), r(3, 12)],
  RX: [r(1, 8), xbd(2)],
  RXE: [r(1, 8), xbd(2), r(3, 32)],
  RXF: [r(1, 32), r(3, 8), xbd(2)],
  RXY: [r(1, 8), long(xbd(2))],
  S: [bd(2)],
  SI: [bd(1), i(2, 8, 8)],
  SIL: [bd(1), i(2, 32, 16)],
  SIY: [long(bd(1)), i(2, 8, 8)],
  SMI: [r(1, 8), ri(2, 32, 16), bd(3)],
  'SS-a': [sized(bd(1), 8, 8), bd(2, 32)],
  'SS-b': [sized(bd(1), 8, 4), sized(bd(2, 32), 12, 4)],
  'SS-c': [sized(bd(1), 8, 4), bd(2, 32), i(3, 12, 4)],
  'SS-d': [{ ...bd(1), index: nibble(8), indexLetter: 'R' }, bd(2, 32), r(3, 12)],
  'SS-e': [r(1, 8), r(3, 12), bd(2), bd(4, 32)],
  'SS-e2': [r(1, 8), bd(2), r(3, 12), bd(4, 32)],
  'SS-f': [bd(1), sized(bd(2, 32), 8, 8)],
  SSE: [bd(1), bd(2, 32)],
  SSF: [bd(1), bd(2, 32), r(3, 8)],
  'SSF-b': [r(3, 8), bd(1), bd(2, 32)],

  'VRI-a': [v(1, 8), i(2, 16, 16), r(3, 32)],
  'VRI-b': [v(1, 8), i(2, 16, 8), i(3, 24, 8), r(4, 32)],
  'VRI-c': [v(1, 8), v(3, 12), i(2, 16, 16), r(4, 32)],
  'VRI-d': [v(1, 8), v(2, 12), v(3, 16), i(4, 24, 8), r(5, 32)],
  'VRI-e': [v(1, 8), v(2, 12), i(3, 16, 12), r(4, 32), r(5, 28)],
  'VRI-f': [v(1, 8), v(2, 12), v(3, 16), i(4, 28, 8), r(5, 24)],
  'VRI-g': [v(1, 8), v(2, 12), i(3, 28, 8), i(4, 16, 8), r(5, 24)],
  'VRI-h': [v(1, 8), i(2, 16, 16), i(3, 32, 4)],
  'VRI-i': [v(1, 8), r(2, 12), i(3, 28, 8), r(4, 24)],
  'VRI-j': [v(1, 8), v(2, 12), i(3, 28, 8), r(4, 24)],
  'VRI-k': [v(1, 8), v(2, 12), v(3, 16), v(4, 32), i(5, 24, 8)],
  'VRI-l': [v(1, 12), v(2, 16), i(3, 20, 16)],
  'VRR-a': [v(1, 8), v(2, 12), r(3, 32), r(4, 28), r(5, 24)],
  'VRR-b': [v(1, 8), v(2, 12), v(3, 16), r(4, 32), r(5, 24)],
  'VRR-c': [v(1, 8), v(2, 12), v(3, 16), r(4, 32), r(5, 28), r(6, 24)],
  'VRR-d': [v(1, 8), v(2, 12), v(3, 16), v(4, 32), r(5, 20), r(6, 24)],
  'VRR-e': [v(1, 8), v(2, 12), v(3, 16), v(4, 32), r(5, 28), r(6, 20)],
  'VRR-f': [v(1, 8), r(2, 12), r(3, 16)],
  'VRR-g': [v(1, 12), i(2, 20, 16)],
  'VRR-h': [v(1, 12), v(2, 16), r(3, 24)],
  'VRR-i': [r(1, 8), v(2, 12), r(3, 24), r(4, 28)],
  'VRR-j': [v(1, 8), v(2, 12), v(3, 16), r(4, 24)],
  'VRR-k': [v(1, 8), v(2, 12), r(3, 24)],
  'VRS-a': [v(1, 8), v(3, 12), bd(2), r(4, 32)],
  'VRS-b': [v(1, 8), r(3, 12), bd(2), r(4, 32)],
  'VRS-c': [r(1, 8), v(3, 12), bd(2), r(4, 32)],
  'VRS-d': [v(1, 32), r(3, 12), bd(2)],
  VRV: [v(1, 8), { ...bd(2), index: vectorField(12), indexLetter: 'V' }, r(3, 32)],
  VRX: [v(1, 8), xbd(2), r(3, 32)],
  VSI: [v(1, 32), bd(2), i(3, 8, 8)],

  // The System/370 vector facility.
  QST: [r(1, 24), r(3, 16), strided],
  QV: [r(1, 24), r(3, 16), r(2, 28)],
  RSE: [r(1, 24), r(3, 16), bd(2, 32)],
  VR: [r(1, 24), r(3, 16), r(2, 28)],
  VS: [r(2, 28)],
  VST: [r(1, 24), r(3, 16), strided],
  VV: [r(1, 24), r(3, 16), r(2, 28)],

  // ASSIST's input and output: an area, then a length written as a number or as (register).
  XIO: [xbd(1), bd(2, 32)],
};

/** The first two bits of the operation code give the length. */
export const instructionLength = (firstByte: number): 2 | 4 | 6 => (firstByte < 0x40 ? 2 : firstByte < 0xc0 ? 4 : 6);

const ENDS_WITH_OPCODE = new Set([0xe3, 0xe6, 0xe7, 0xeb, 0xec, 0xed]);
const ASSIST_FIRST_BYTES = new Set([0xe0, 0xe1]);

/** Where the one or two digits that follow an operation code's first byte are kept. */
export function opcodeExtension(firstByte: number, digits: 1 | 2): Field {
  if (digits === 1) return nibble(ASSIST_FIRST_BYTES.has(firstByte) ? 8 : 12);
  return { bit: ENDS_WITH_OPCODE.has(firstByte) ? 40 : 8, width: 8 };
}
