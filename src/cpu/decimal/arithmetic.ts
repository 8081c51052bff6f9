import { power } from '../../arch/float/value';
import type { Cpu } from '../cpu';
import type { Operation, Semantics } from '../operation';
import { Interruption, ProgramMask, raise } from '../programCheck';
import {
  dataException,
  isNegative,
  isSign,
  negate,
  readMagnitude,
  readPacked,
  writePacked,
  type Whole,
} from './packed';

/** Every power here is exact as a double or, beyond 10^22, only compared with numbers that are far smaller. */
const POWERS_OF_TEN = Array.from({ length: 34 }, (_, exponent) => Number(`1e${exponent}`));
/** Results below this can be split and stored without BigInt. */
const EXACT_LIMIT = 4e15;

const add = (a: Whole, b: Whole): Whole =>
  typeof a === 'number' && typeof b === 'number' ? a + b : BigInt(a) + BigInt(b);

const multiply = (a: Whole, b: Whole): Whole =>
  typeof a === 'number' && typeof b === 'number' && a * b < EXACT_LIMIT ? a * b : BigInt(a) * BigInt(b);

const divide = (a: Whole, b: Whole): Whole =>
  typeof a === 'number' && typeof b === 'number' ? Math.floor(a / b) : BigInt(a) / BigInt(b);

const powerOfTen = (exponent: number): Whole => (exponent <= 15 ? POWERS_OF_TEN[exponent] : power(10, exponent));

/** A zero result is plus, unless it is zero only because its digits overflowed. */
function storeResult(cpu: Cpu, address: number, length: number, value: Whole): void {
  const negative = value < 0;
  if (writePacked(cpu, address, length, negative ? negate(value) : value, negative)) {
    cpu.conditionCode = negative ? 1 : value > 0 ? 2 : 0;
    return;
  }
  cpu.conditionCode = 3;
  if (cpu.programMask & ProgramMask.decimalOverflow)
    cpu.interruptAfter(Interruption.decimalOverflow, { storageAddress: address });
}

/** Access exceptions for either operand come before a data exception for the other. */
function checkedTarget(cpu: Cpu, i: Operation): number {
  cpu.storage.checkFetch(cpu.address2(i), i.l2);
  return cpu.storage.checkStore(cpu.address1(i), i.l1);
}

function addDecimal(cpu: Cpu, i: Operation, subtract: boolean): void {
  const target = checkedTarget(cpu, i);
  const first = readPacked(cpu, target, i.l1);
  const second = readPacked(cpu, cpu.address2(i), i.l2);
  storeResult(cpu, target, i.l1, add(first, subtract ? negate(second) : second));
}

function compareDecimal(cpu: Cpu, i: Operation): void {
  const address = cpu.storage.checkFetch(cpu.address2(i), i.l2);
  const first = readPacked(cpu, cpu.address1(i), i.l1);
  const second = readPacked(cpu, address, i.l2);
  cpu.conditionCode = first < second ? 1 : first > second ? 2 : 0;
}

function requireShortSecondOperand(i: Operation): void {
  if (i.l2 > 8 || i.l2 >= i.l1) raise(Interruption.specification, { cause: 'decimal-lengths' });
}

function multiplyDecimal(cpu: Cpu, i: Operation): void {
  requireShortSecondOperand(i);
  const target = checkedTarget(cpu, i);
  const source = cpu.address2(i);
  const product = multiply(readMagnitude(cpu, target, i.l1), readMagnitude(cpu, source, i.l2));
  for (let at = target; at < target + i.l2; at++)
    if (cpu.storage.bytes[at] !== 0) dataException('no-room-for-product', target);
  writePacked(cpu, target, i.l1, product, isNegative(cpu, target, i.l1) !== isNegative(cpu, source, i.l2));
}

function divideDecimal(cpu: Cpu, i: Operation): void {
  requireShortSecondOperand(i);
  const target = checkedTarget(cpu, i);
  const source = cpu.address2(i);
  const dividend = readMagnitude(cpu, target, i.l1);
  const divisor = readMagnitude(cpu, source, i.l2);
  if (divisor === 0) raise(Interruption.decimalDivide, { cause: 'zero-divisor', storageAddress: source });
  const quotient = divide(dividend, divisor);
  const quotientLength = i.l1 - i.l2;
  const digits = 2 * quotientLength - 1;
  if (quotient >= (typeof quotient === 'number' ? POWERS_OF_TEN[digits] : powerOfTen(digits))) {
    raise(Interruption.decimalDivide, { cause: 'result-too-large', storageAddress: target });
  }
  const negative = isNegative(cpu, target, i.l1);
  const signsDiffer = negative !== isNegative(cpu, source, i.l2);
  writePacked(cpu, target, quotientLength, quotient, signsDiffer);
  writePacked(cpu, target + quotientLength, i.l2, add(dividend, negate(multiply(quotient, divisor))), negative);
}

function shiftAndRound(cpu: Cpu, i: Operation): void {
  const target = cpu.storage.checkStore(cpu.address1(i), i.l1);
  const shift = ((cpu.low[i.b2] + i.d2) << 26) >> 26;
  const magnitude = readMagnitude(cpu, target, i.l1);
  if (i.i3 > 9) dataException('bad-digit');
  const shifted =
    shift >= 0
      ? multiply(magnitude, powerOfTen(shift))
      : divide(add(divide(magnitude, powerOfTen(-shift - 1)), i.i3), 10);
  storeResult(cpu, target, i.l1, isNegative(cpu, target, i.l1) ? negate(shifted) : shifted);
}

function testDecimal(cpu: Cpu, i: Operation): void {
  const field = cpu.storage.read(cpu.address1(i), i.l1);
  const last = i.l1 - 1;
  const badDigit = field.some((byte, at) => byte >> 4 > 9 || (at < last && (byte & 15) > 9));
  cpu.conditionCode = (badDigit ? 2 : 0) + (isSign(cpu, field[last] & 15) ? 0 : 1);
}

export const decimalArithmetic: Semantics = {
  AP: (cpu, i) => addDecimal(cpu, i, false),
  SP: (cpu, i) => addDecimal(cpu, i, true),
  ZAP: (cpu, i) => storeResult(cpu, checkedTarget(cpu, i), i.l1, readPacked(cpu, cpu.address2(i), i.l2)),
  CP: compareDecimal,
  MP: multiplyDecimal,
  DP: divideDecimal,
  SRP: shiftAndRound,
  TP: testDecimal,
};
