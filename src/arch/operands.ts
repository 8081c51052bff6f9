import { FORMATS, type Slot } from './formats';
import type { Access, DataType, Field, Operand } from './instruction';

type Holds = Pick<Operand, 'type' | 'size' | 'alignment' | 'registerClass' | 'pair' | 'highWord'>;

const general = (type: DataType, size: number, alignment = size || 1): Holds => ({
  type,
  size,
  alignment,
  registerClass: 'general',
});
const float = (type: DataType, size: number): Holds => ({
  type,
  size,
  alignment: Math.min(size, 8),
  registerClass: 'float',
  pair: size === 16 ? 'float' : undefined,
});
const NUMBER: Holds = { type: 'number', size: 0, alignment: 1 };

/** The codes with which a row of the table says what each operand holds. */
const HOLDS: Record<string, Holds> = {
  b: general('binary', 1),
  h: general('binary', 2),
  w: general('binary', 4),
  g: general('binary', 8),
  q: general('binary', 16),
  hi: { ...general('binary', 4), highWord: true },
  ww: { ...general('binary', 4), pair: 'even' },
  gg: { ...general('binary', 8), pair: 'even' },
  ws: general('binary', 0, 4), // as many words as the registers named
  gs: general('binary', 0, 8),
  a: general('address', 0), // as wide as the addressing mode
  aa: { ...general('address', 0), pair: 'even' },
  to: general('target', 0, 2),
  c: general('character', 0),
  c12: general('character', 12, 1),
  c8: general('character', 8, 1),
  c16: general('character', 16, 1),
  c256: general('character', 256, 1),
  z: general('zoned', 0),
  p: general('packed', 0),
  p8: general('packed', 8),
  p16: general('packed', 16, 1),
  e: float('hfp', 4),
  d: float('hfp', 8),
  x: float('hfp', 16),
  eb: float('bfp', 4),
  db: float('bfp', 8),
  xb: float('bfp', 16),
  ed: float('dfp', 4),
  dd: float('dfp', 8),
  xd: float('dfp', 16),
  ar: { ...general('binary', 4), registerClass: 'access' },
  cr: { ...general('binary', 8), registerClass: 'control' },
  v: { type: 'vector', size: 16, alignment: 1, registerClass: 'vector' },
  n: NUMBER, // a number written as an address
  s: NUMBER, // a signed immediate
  u: NUMBER, // an unsigned immediate
  m: NUMBER, // a mask
};

const ACCESS_MARKS: Record<string, Access> = { '': 'read', '=': 'write', '+': 'update', '&': 'none' };
const OPERAND_CODE = /^([=+&]?)(\w+)(\?(\d*))?$/;

export const fieldWidth = (field: Field): number => field.width + (field.high?.width ?? 0);

function operandName(slot: Slot, code: string): string {
  const n = slot.number;
  if (slot.kind === 'strided') return `RS${n}(RT${n})`;
  if (slot.kind === 'relative') return `RI${n}`;
  if (slot.kind === 'immediate') return `I${n}`;
  if (slot.kind === 'register') return `${code === 'm' ? 'M' : code === 'v' ? 'V' : 'R'}${n}`;
  const first = slot.length ? 'L' : slot.indexLetter;
  return `D${n}(${first ? `${first}${n},` : ''}B${n})`;
}

function buildOperand(slot: Slot, text: string): Operand {
  const [, mark, code, optional, fallback] = OPERAND_CODE.exec(text) ?? [];
  const holds = HOLDS[code];
  if (!holds) throw new Error(`The instruction table has the unknown operand code ${text}`);
  const kind = slot.kind === 'register' && code === 'm' ? 'mask' : slot.kind;
  const signed = code === 's' || kind === 'relative' || (kind === 'storage' && slot.field.high !== undefined);
  const values = 2 ** fieldWidth(slot.field);
  const usesNoStorage = kind !== 'register' && ['number', 'target', 'address'].includes(holds.type);
  return {
    name: operandName(slot, code),
    number: slot.number,
    kind,
    field: slot.field,
    signed,
    min: signed ? -values / 2 : 0,
    max: (signed ? values / 2 : values) - 1,
    base: slot.base,
    index: slot.index,
    length: slot.length,
    optional: optional !== undefined,
    fallback: Number(fallback ?? 0),
    registerClass: kind === 'register' ? holds.registerClass : undefined,
    pair: kind === 'register' ? holds.pair : undefined,
    highWord: holds.highWord,
    type: holds.type,
    size: holds.size,
    alignment: holds.alignment,
    access: usesNoStorage ? 'none' : ACCESS_MARKS[mark],
  };
}

/**
 * Reads a row's operand column: one code of HOLDS for each slot of the format, or `-` for a slot that is not used.
 * `=` before a code marks an operand that is written, `+` one that is read and written, and `&` one that is neither.
 * `?` after it marks an optional operand, and may be followed by its default.
 */
export function parseOperands(format: string, column: string): Operand[] {
  const slots = FORMATS[format];
  return column.split(',').flatMap((text, place) => (text === '-' ? [] : [buildOperand(slots[place], text)]));
}

/** The operands as the Principles of Operation writes them, such as `R1,R2[,M3]`. */
export const operandSyntax = (operands: readonly Operand[]): string =>
  operands
    .map(({ name, optional }, place) => (optional ? `[${place ? ',' : ''}${name}]` : `${place ? ',' : ''}${name}`))
    .join('');
