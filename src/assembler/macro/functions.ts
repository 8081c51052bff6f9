import { hex } from '../../base/format';
import { isSymbol, upperCase } from '../../source/characters';
import { LARGEST_WORD, undouble } from '../characterSet';
import { arithmeticOverflow, badArgument } from '../messages/conditional';
import { problem } from '../problem';
import type { Environment } from './scope';

type Type = 'number' | 'text';

export interface BuiltInFunction {
  takes: Type[];
  gives: Type;
  run(environment: Environment, first: never, second: never): number | string;
}

/** Reports an operand that a function cannot use; the function then gives 0 or an empty string. */
function refuse<Result>(environment: Environment, name: string, needs: string, result: Result): Result {
  environment.report(problem(badArgument, { name, needs }));
  return result;
}

const padToMultiple = (bits: string, size: number): string => bits.padStart(Math.ceil(bits.length / size) * size, '0');
const bitsOf = (value: number, count: number): string => (value >>> 0).toString(2).padStart(count, '0');
const mapGroups = (bits: string, size: number, convert: (value: number) => string): string =>
  padToMultiple(bits, size).replace(size === 4 ? /.{4}/g : /.{8}/g, (group) => convert(parseInt(group, 2)));

/** A form that the x2y functions convert from and to. Every conversion goes through a string of bits. */
interface Form {
  type: Type;
  describes: string;
  toBits(value: never, environment: Environment): string | undefined;
  fromBits(bits: string, environment: Environment): number | string | undefined;
}

const wordOf = (bits: string): number | undefined => (bits.length > 32 ? undefined : parseInt(bits || '0', 2) | 0);

const FORMS: Record<string, Form> = {
  A: { type: 'number', describes: 'a number', toBits: (value: number) => bitsOf(value, 32), fromBits: wordOf },
  B: {
    type: 'text',
    describes: 'binary digits',
    toBits: (text: string) => (/^[01]*$/.test(text) ? text : undefined),
    fromBits: (bits) => bits,
  },
  C: {
    type: 'text',
    describes: 'characters',
    toBits: (text: string, { characters }) =>
      text.replace(/[^]/g, (character) => bitsOf(characters.native.byteOf(character.charCodeAt(0)), 8)),
    fromBits: (bits, { characters }) => mapGroups(bits, 8, (byte) => characters.native.characterOf(byte)),
  },
  D: {
    type: 'text',
    describes: 'a decimal number that fits in 32 bits',
    toBits(text: string) {
      if (text === '') return '';
      const fits = /^[+-]?\d+$/.test(text) && text.length <= 11 && Number(text) === (Number(text) | 0);
      return fits ? bitsOf(Number(text), 32) : undefined;
    },
    fromBits(bits) {
      const value = wordOf(bits);
      return value === undefined ? undefined : `${value < 0 ? '' : '+'}${value}`;
    },
  },
  X: {
    type: 'text',
    describes: 'hexadecimal digits',
    toBits: (text: string) =>
      /^[0-9a-f]*$/i.test(text) ? text.replace(/./g, (digit) => bitsOf(parseInt(digit, 16), 4)) : undefined,
    fromBits: (bits) => mapGroups(bits, 4, (digit) => hex(digit, 1)),
  },
};

function conversion(name: string, from: Form, to: Form): BuiltInFunction {
  const nothing = to.type === 'number' ? 0 : '';
  return {
    takes: [from.type],
    gives: to.type,
    run(environment, value) {
      const bits = from.toBits(value, environment);
      if (bits === undefined) return refuse(environment, name, from.describes, nothing);
      return to.fromBits(bits, environment) ?? refuse(environment, name, 'a value of at most 32 bits', nothing);
    },
  };
}

const CONVERSIONS = Object.entries(FORMS).flatMap(([source, from]) =>
  Object.entries(FORMS)
    .filter(([target]) => target !== source)
    .map(([target, to]): [string, BuiltInFunction] => [
      `${source}2${target}`,
      conversion(`${source}2${target}`, from, to),
    ]),
);

const ofText = (run: (text: string, environment: Environment) => string): BuiltInFunction => ({
  takes: ['text'],
  gives: 'text',
  run: (environment, text) => run(text, environment),
});

const test = (name: string, holds: (text: string) => boolean): BuiltInFunction => ({
  takes: ['text'],
  gives: 'number',
  run: (environment, text: string) =>
    text === '' ? refuse(environment, name, 'at least one character', 0) : Number(holds(text)),
});

const search = (find: (text: string, sought: string) => number): BuiltInFunction => ({
  takes: ['text', 'text'],
  gives: 'number',
  run: (_, text: string, sought: string) => (sought === '' ? 0 : find(text, sought) + 1),
});

/** As in the machine's shifts, only the low six bits of the count are used. */
const shift = (run: (value: number, count: number, environment: Environment) => number): BuiltInFunction => ({
  takes: ['number', 'number'],
  gives: 'number',
  run: (environment, value: number, count: number) => run(value, count & 63, environment),
});

function shiftLeftArithmetic(value: number, count: number, environment: Environment): number {
  const exact = value * 2 ** count;
  if (exact === (exact | 0)) return exact;
  environment.report(problem(arithmeticOverflow));
  return 0;
}

function firstOfAny(text: string, characters: string): number {
  for (let at = 0; at < text.length; at++) if (characters.includes(text[at])) return at;
  return -1;
}

export const FUNCTIONS: ReadonlyMap<string, BuiltInFunction> = new Map([
  ...CONVERSIONS,
  ...Object.entries<BuiltInFunction>({
    BYTE: {
      takes: ['number'],
      gives: 'text',
      run: (environment, byte: number) =>
        byte === (byte & 255)
          ? environment.characters.native.characterOf(byte)
          : refuse(environment, 'BYTE', 'a value from 0 to 255', ''),
    },
    SIGNED: { takes: ['number'], gives: 'text', run: (_, value: number) => String(value) },
    DCLEN: { takes: ['text'], gives: 'number', run: (_, text: string) => undouble(text).length },
    DCVAL: ofText((text) => undouble(text)),
    DEQUOTE: ofText((text) => text.replace(/^'/, '').replace(/'$/, '')),
    DOUBLE: ofText((text) => text.replace(/['&]/g, '$&$&')),
    LOWER: ofText((text) => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase())),
    UPPER: ofText((text) => text.replace(/[a-z]+/g, (letters) => letters.toUpperCase())),
    SYSATTRA: ofText((name, { attributes }) => attributes.of(upperCase(name))?.assemblerType ?? ''),
    SYSATTRP: ofText((name, { attributes, characters }) => {
      const type = attributes.of(upperCase(name))?.programType;
      return type === undefined ? '' : mapGroups(bitsOf(type, 32), 8, (byte) => characters.native.characterOf(byte));
    }),
    ISBIN: test('ISBIN', (text) => /^[01]{1,32}$/.test(text)),
    ISDEC: test('ISDEC', (text) => /^\d{1,10}$/.test(text) && Number(text) <= LARGEST_WORD),
    ISHEX: test('ISHEX', (text) => /^[0-9a-f]{1,8}$/i.test(text)),
    ISSYM: test('ISSYM', (text) => isSymbol(text) && text.length <= 63),
    INDEX: search((text, sought) => text.indexOf(sought)),
    FIND: search(firstOfAny),
    SLA: shift(shiftLeftArithmetic),
    SLL: shift((value, count) => (count > 31 ? 0 : value << count)),
    SRA: shift((value, count) => value >> Math.min(count, 31)),
    SRL: shift((value, count) => (count > 31 ? 0 : (value >>> count) | 0)),
  }),
]);
