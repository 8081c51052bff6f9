import { undouble } from '../characterSet';
import { badConstant, constantTooLong } from '../messages/operands';
import type { Operands } from '../operands';
import { problem } from '../problem';
import { alignUp } from '../value';
import type { Constant, Modifier } from './parse';

const LARGEST = 0x7fffffff;

export const withoutBlanks = (text: string): string => (text.includes(' ') ? text.replaceAll(' ', '') : text);

const countDigits = (text: string): number => text.replace(/\D/g, '').length;

/** A character constant's characters, one for each that is to be stored. */
export function charactersOf({ text, valuesStart, type }: Constant, value: string): string {
  if (type.name === 'G') return value.replace(/^<|>$/g, '');
  const characters = undouble(value, text[valuesStart - 1]);
  return type.name === 'CU' ? characters : characters.replace(/[\ud800-\udbff]./g, '\ufffd');
}

/** The bytes that a value takes when no length is given. */
export function implicitLength(constant: Constant, value: string): number {
  const { type } = constant;
  switch (type.family) {
    case 'character':
      return charactersOf(constant, value).length * (type.name === 'CU' ? 2 : 1);
    case 'hexadecimal':
      return Math.ceil(withoutBlanks(value).length / 2);
    case 'binary':
      return Math.ceil(withoutBlanks(value).length / 8);
    case 'packed':
      return (countDigits(value) >> 1) + 1;
    case 'zoned':
      return countDigits(value);
    default:
      return type.length;
  }
}

export function modifierValue(
  operands: Operands,
  { start, end }: Modifier,
  role: string,
  least: number,
  most: number,
): number {
  const plain = Number(operands.text.slice(start, end));
  if (plain >= least && plain <= most) return plain | 0;
  return operands.over(operands.text.slice(0, end), start).absolute(role, least, most);
}

/** Works out the length attribute and the scale. */
export function measureLength(constant: Constant, operands: Operands): number {
  const { type, modifiers, values } = constant;
  if (modifiers) {
    const { L: bytes, '.': bits, S: scale, E: exponent } = modifiers;
    if (bytes)
      constant.bits = 8 * modifierValue(operands, bytes, 'the length', type.name === 'S' ? 2 : 1, type.longest);
    if (bits)
      constant.bits = modifierValue(operands, bits, 'the length in bits', 1, 8 * Math.min(type.longest, 0xffff));
    if (scale) constant.scale = modifierValue(operands, scale, 'the scale', -187, 346);
    if (exponent) constant.exponent = modifierValue(operands, exponent, 'the exponent', -9999, 9999);
  }
  if (values && (type.family === 'packed' || type.family === 'zoned') && values[0].includes('.')) {
    constant.scale = countDigits(values[0].slice(values[0].indexOf('.')));
  }
  const isWide = type.name === 'CU' || type.name === 'G';
  if (isWide && constant.bits % 16 !== 0)
    throw problem(badConstant, { text: '', type: type.name, needs: 'an even length' }).at(constant.start, constant.end);
  const unwritten = type.length || (isWide ? 2 : 1);
  return (constant.length = Math.ceil(constant.bits / 8) || (values ? implicitLength(constant, values[0]) : unwritten));
}

/** Works out everything that decides how much room a constant takes. */
export function measure(constant: Constant, operands: Operands): void {
  const { duplication, values, type, start, end } = constant;
  if (duplication)
    constant.count = modifierValue(
      operands,
      duplication,
      'the duplication factor',
      constant.use === 'literal' ? 1 : 0,
      LARGEST,
    );
  const length = measureLength(constant, operands);
  const lacksValue = values ? length === 0 : constant.use !== 'DS';
  if (lacksValue && constant.count > 0)
    throw problem(badConstant, { text: '', type: type.name, needs: 'a value' }).at(start, end);
  if (length > type.longest) throw problem(constantTooLong, { type: type.name, most: type.longest }).at(start, end);
  constant.size = constant.bits || 8 * length;
  for (let index = 1; values && index < values.length; index++) {
    constant.size += constant.bits || 8 * implicitLength(constant, values[index]);
  }
}

/** Even under NOALIGN, a duplication factor of 0 aligns. */
export const boundaryOf = (constant: Constant, alignsData: boolean): number =>
  !constant.hasExplicitLength && (alignsData || constant.text[constant.start] === '0') ? constant.type.alignment : 1;

/** The bit at which a constant starts, if the one before it ended at `bit`. Only bit fields pack together. */
export const startBit = (constant: Constant, bit: number, alignsData: boolean): number =>
  constant.hasBitLength ? bit : alignUp(bit, 8 * boundaryOf(constant, alignsData));
