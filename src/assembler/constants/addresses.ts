import { isSymbol, OPEN } from '../../source/characters';
import type { Assembler } from '../assembler';
import { addressNeeded, badConstant, badExternal, valueCut } from '../messages/operands';
import type { Operands } from '../operands';
import { problem } from '../problem';
import type { Section } from '../section';
import { readStorage } from '../storageOperand';
import { Value } from '../value';
import { putInteger } from './numbers';
import type { Constant } from './parse';

/** One address constant to fill: `operands` stands at its expression, and `star` is its own address. */
export interface AddressField {
  assembler: Assembler;
  constant: Constant;
  operands: Operands;
  field: Uint8Array;
  star: Value;
  bits: number;
}

const DOUBLEWORD_TERM = /^(?:X'([0-9a-f]{9,16})'|B'([01]{33,64})'|(-?\d{16,20}))$/i;

export function putAddress(
  { assembler, operands, field, star, bits }: Omit<AddressField, 'constant'>,
  value: Value,
  kind: 'address' | 'branch' = 'address',
): void {
  putInteger(field, value.number);
  if (bits < 32 && (value.number >= 2 ** bits || value.number < -(2 ** (bits - 1)))) {
    assembler.report(operands.entry, operands.blame(problem(valueCut, { value: value.number, bits })));
  }
  if (value.isAbsolute) return;
  for (const { anchor, count } of value.allTerms) {
    if (anchor.section.isDummy) continue;
    if (bits < 16 || bits > 64 || bits % 8 !== 0) {
      throw operands.blame(
        problem(badConstant, { text: '', type: 'A', needs: '2 to 8 whole bytes to hold an address' }),
      );
    }
    for (let time = 0; time < Math.abs(count); time++)
      assembler.linkage.relocate(star, field.length, anchor.section, count < 0, kind);
  }
}

function plain(target: AddressField): void {
  const { operands, field } = target;
  const long = field.length > 4 && DOUBLEWORD_TERM.exec(operands.text.slice(operands.at));
  if (!long) {
    operands.wide = field.length > 4;
    return putAddress(target, operands.expression());
  }
  putInteger(field, BigInt(long[3] ?? (long[1] ? `0x${long[1]}` : `0b${long[2]}`)));
  operands.at = operands.text.length;
}

function external(target: AddressField): void {
  const { assembler, operands } = target;
  const written = operands.text.slice(operands.at);
  if (!isSymbol(written)) throw problem(badExternal, written).at(operands.at, operands.text.length);
  putAddress(target, assembler.linkage.external(operands.name(), operands), 'branch');
}

function baseAndDisplacement({ assembler, operands, field }: AddressField): void {
  const long = field.length > 2;
  const { base, displacement } = readStorage(operands, assembler.usings.inForce, { long, first: undefined });
  if (operands.code === OPEN) throw operands.expected('the end of the address');
  field[0] = (base << 4) | ((displacement >> 8) & 15);
  field[1] = displacement;
  if (long) field[2] = displacement >> 12;
}

/** Q and J name a section, and give its place among the external dummy sections or its length. */
const ofSection =
  (measure: (section: Section, assembler: Assembler) => number) =>
  (target: AddressField): void => {
    const { assembler, operands, field, constant } = target;
    const { anchor } = operands.expression();
    if (!anchor) throw operands.blame(problem(addressNeeded, operands.written));
    const value = measure(anchor.section, assembler);
    putInteger(field, constant.type.name === 'QY' ? ((value & 0xfff) << 8) | (value >> 12) : value);
  };

export const ADDRESS_ENCODERS: Record<string, (target: AddressField) => void> = {
  A: plain,
  Y: plain,
  R: plain,
  V: external,
  S: baseAndDisplacement,
  Q: ofSection((section, { linkage }) => linkage.dummyOffset(section)),
  J: ofSection((section) => section.length),
};

export const addressAt = (section: Section, address: number): Value => new Value(address, section.anchor);
