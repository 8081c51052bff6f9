import type { Cpu } from '../cpu';
import type { Operation, Semantics } from '../operation';
import { Interruption, raise, requireBoundary } from '../programCheck';
import { ZERO } from '../registers';
import { inLowHalf, inRegister, inStorage, matches, type Place } from './interlocked';

/** A function code is four times one of these, plus a form. */
const [COMPARE_AND_LOAD, COMPARE_AND_SWAP, DOUBLE_COMPARE_AND_SWAP, SWAP_AND_STORE] = [0, 1, 2, 3];
const FUNCTION_CODES = 24;
const TEST_BIT = 0x100;

/** The operand size of each form. The odd forms keep their values in a parameter list, not in registers. */
const FORM_SIZES = [4, 8, 8, 16];

/** The parameter list is made of 16-byte slots, each with its value or address at the right. */
const SLOT = 16;
const [FIRST_COMPARE, FIRST_REPLACE, THIRD_COMPARE, THIRD_VALUE, FOURTH_ADDRESS] = [0, 1, 2, 3, 4];

/** With one processor there is nothing to lock, so PLO is only its comparisons and stores. */
function performLockedOperation(cpu: Cpu, i: Operation): void {
  const code = cpu.low[0] & 0xff;
  if (cpu.low[0] & ~(TEST_BIT | 0xff)) raise(Interruption.specification);
  if (cpu.low[0] & TEST_BIT) {
    cpu.conditionCode = code < FUNCTION_CODES ? 0 : 3;
    return;
  }
  if (code >= FUNCTION_CODES) raise(Interruption.specification);

  const action = code >> 2;
  const size = FORM_SIZES[code & 3];
  const valuesInList = (code & 1) === 1;
  const restInList = valuesInList || action > SWAP_AND_STORE;
  const oddPair = (action !== COMPARE_AND_LOAD && i.r1 & 1) || (action === DOUBLE_COMPARE_AND_SWAP && i.r3 & 1);
  if (!valuesInList && oddPair) raise(Interruption.specification, { cause: 'bad-register' });

  const list = cpu.address(ZERO, i.b4, i.d4);
  const second = inStorage(cpu, cpu.address2(i), size);
  if (restInList || action !== COMPARE_AND_SWAP) requireBoundary(list, Math.min(size, 8));

  const register = (r: number): Place => (size === 4 ? inLowHalf : inRegister)(cpu, r);
  const listed = (slot: number): Place => inStorage(cpu, list + SLOT * (slot + 1) - size, size, Math.min(size, 8));
  const listedAddress = (slot: number): number => cpu.addressIn(cpu.doublewordAt(list + SLOT * slot + 8));
  const first = (slot: number): Place => (valuesInList ? listed(slot) : register(i.r1 + slot));
  const third = (slot: number, r: number): Place => (restInList ? listed(slot) : register(r));
  const fourth = (): Place => inStorage(cpu, restInList ? listedAddress(FOURTH_ADDRESS) : list, size);

  if (!matches(cpu, first(FIRST_COMPARE), second)) return;
  if (action === COMPARE_AND_LOAD) return third(THIRD_COMPARE, i.r3).set(fourth().get());

  const stores: [Place, bigint][] = [];
  if (action === DOUBLE_COMPARE_AND_SWAP) {
    if (!matches(cpu, third(THIRD_COMPARE, i.r3), fourth(), 2)) return;
    stores.push([fourth(), third(THIRD_VALUE, i.r3 + 1).get()]);
  } else if (action >= SWAP_AND_STORE) {
    stores.push([fourth(), third(THIRD_VALUE, i.r3).get()]);
    for (let more = 1; more <= action - SWAP_AND_STORE; more++) {
      stores.push([
        inStorage(cpu, listedAddress(FOURTH_ADDRESS + 2 * more), size),
        listed(THIRD_VALUE + 2 * more).get(),
      ]);
    }
  }
  stores.push([second, first(FIRST_REPLACE).get()]);
  for (const [place] of stores) place.get(); // so that an access exception comes before any store
  for (const [place, value] of stores) place.set(value);
}

export const lockedOperation: Semantics = { PLO: performLockedOperation };
