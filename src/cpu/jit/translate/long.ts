import type { Operation } from '../../operation';
import { ZERO } from '../../registers';
import { fromCode, ordered } from '../conditions';
import { moveBytes } from '../routines/fields';
import type { Translation, Translations, Translator } from '../translator';
import { fillMemory, load } from '../wasm/memory';
import { i32, type Value } from '../wasm/value';
import { perhaps } from './operands';

/** Longer operands are interpreted, so that they use up budget. */
const LONGEST = 512;

const least = (a: Value, b: Value): Value => a.is('lt', b).choose(a, b);
const addressIn = (t: Translator, r: number): Value => t.address(ZERO, r, 0);

interface LongOperand {
  r: number;
  address: Value;
  length: Value;
}

/** For MVCL and CLCL. `operate` gives how many bytes it got through. */
const withLongOperands =
  (operate: (t: Translator, first: LongOperand, second: LongOperand, padding: Value) => Value): Translation =>
  (t, i) => {
    const { registers } = t;
    if (i.r1 === i.r2) return false;
    const operands = [i.r1, i.r2].map((r) => ({
      r,
      address: addressIn(t, r),
      length: t.pin(registers.low(r + 1).and(0xffffff)),
    }));
    const done = operate(t, operands[0], operands[1], t.pin(registers.low(i.r2 + 1).shr(24)));
    for (const { r, address, length } of operands) {
      const used = t.pin(least(done, length));
      t.setAddress(r, address.add(used).and(t.cpu.addressMask));
      registers.set(r + 1, registers.low(r + 1).sub(used));
    }
    return true;
  };

const moveLong = withLongOperands((t, { address: to, length: room }, { address: from, length }, padding) => {
  const { body } = t;
  const copied = t.pin(least(room, length));
  t.giveUpIf(room.sub(1).is('geU', LONGEST));
  t.checkStore(to, room);
  body.when(copied, () => t.giveUpIf(to.sub(t.checkFetch(from, copied)).is('ltU', copied)));
  body.emit(t.call(moveBytes, to, from, copied).code);
  body.when(room.is('gt', copied), () => body.emit(fillMemory(to.add(copied), padding, room.sub(copied))));
  t.setCondition((a, b) => ordered(a, b), room, length);
  return room;
});

const compareLong = withLongOperands((t, first, second, padding) => {
  const { body } = t;
  const longer = t.pin(first.length.is('gt', second.length).choose(first.length, second.length));
  const common = t.pin(least(first.length, second.length));
  t.giveUpIf(longer.is('gt', LONGEST));
  for (const { address, length } of [first, second]) t.checkFetch(address, length);
  const at = body.variable(i32(0));
  const [a, b] = [first, second].map(({ address, length }) =>
    at.is('lt', length).choose(load(1, address.add(least(at, length))), padding),
  );
  const eightAreEqual = load(8, first.address.add(at)).is('eq', load(8, second.address.add(at)));
  body.while(at.add(8).is('le', common).and(eightAreEqual), () => body.set(at, at.add(8)));
  body.while(at.is('lt', longer).and(a.is('eq', b)), () => body.set(at, at.add(1)));
  t.setCondition((x, y) => ordered(x, y), a, b);
  return at;
});

/** The byte in R0, and the addresses in the two registers. */
function stringOperands(t: Translator, i: Operation): [Value, Value, Value] {
  const ending = t.pin(t.registers.low(0));
  t.giveUpIf(ending.is('gtU', 0xff));
  return [ending, addressIn(t, i.r1), t.checkFetch(addressIn(t, i.r2), 1)];
}

/** How far strings go on. Those that are too long, or that reach the end of storage, are for the interpreter. */
function scan(t: Translator, starts: Value[], goesOn: (at: Value) => Value): Value {
  const room = t.pin(starts.reduce((most, start) => least(most, i32(t.cpu.storage.top).sub(start)), i32(LONGEST)));
  const at = t.body.variable(i32(0));
  t.body.while(goesOn(at).and(at.is('lt', room)), () => t.body.set(at, at.add(1)));
  t.giveUpIf(at.is('eq', room));
  return at;
}

function moveString(t: Translator, i: Operation): void {
  const [ending, to, from] = stringOperands(t, i);
  const length = scan(t, [from], (at) => load(1, from.add(at)).is('ne', ending));
  t.giveUpIf(to.sub(from).is('leU', length));
  t.body.emit(t.call(moveBytes, t.checkStore(to, length.add(1)), from, length.add(1)).code);
  t.setCondition(fromCode, i32(1));
  t.setAddress(i.r1, to.add(length).and(t.cpu.addressMask));
}

function compareStrings(t: Translator, i: Operation): void {
  const [ending, ...addresses] = stringOperands(t, i);
  t.checkFetch(addresses[0], 1);
  const bytesAt = (at: Value): Value[] => addresses.map((address) => load(1, address.add(at)));
  const same = scan(t, addresses, (at) => bytesAt(at)[0].is('eq', bytesAt(at)[1]).and(bytesAt(at)[0].is('ne', ending)));
  const [a, b] = bytesAt(same).map((byte) => t.pin(byte.is('eq', ending).choose(i32(-1), byte)));
  t.setCondition((x, y) => ordered(x, y), a, b);
  perhaps(t, a.is('ne', b), () =>
    [i.r1, i.r2].forEach((r, place) => t.setAddress(r, addresses[place].add(same).and(t.cpu.addressMask))),
  );
}

function searchString(t: Translator, i: Operation): void {
  const [wanted, limit, start] = stringOperands(t, i);
  const end = t.pin(
    start.add(
      scan(t, [start], (at) =>
        start
          .add(at)
          .is('ne', limit)
          .and(load(1, start.add(at)).is('ne', wanted)),
      ),
    ),
  );
  t.setCondition(fromCode, end.is('eq', limit).add(1));
  perhaps(t, end.is('ne', limit), () => t.setAddress(i.r1, end.and(t.cpu.addressMask)));
}

export const long: Translations = {
  MVCL: moveLong,
  CLCL: compareLong,
  MVST: moveString,
  CLST: compareStrings,
  SRST: searchString,
};
