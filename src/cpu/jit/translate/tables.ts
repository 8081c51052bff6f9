import type { Operation } from '../../operation';
import { loadBig, storeBig } from '../bigEndian';
import { zeroOrNot } from '../conditions';
import type { Translation, Translations, Translator } from '../translator';
import { i32, type Value } from '../wasm/value';
import { addressIn, advance, consume, extendedOperand, LONGEST } from './longOperand';

// Translation of long operands through a table.

/** Runs `step` for each character until `stops`, and gives how many there were. */
function eachCharacter(t: Translator, count: Value, stops: (at: Value) => Value, step: (at: Value) => void): Value {
  const { body } = t;
  const at = body.variable(i32(0));
  const end = body.open('block');
  body.while(at.is('lt', count), () => {
    body.when(stops(at), () => body.branch(end));
    step(at);
    body.set(at, at.add(1));
  });
  body.close();
  t.setCondition(zeroOrNot, at.is('lt', count));
  return at;
}

function translateExtended(t: Translator, i: Operation): void {
  const { body } = t;
  const field = extendedOperand(t, i.r1, LONGEST);
  const { address, length } = field;
  const table = t.checkFetch(addressIn(t, i.r2), 256);
  const test = t.pin(t.registers.low(0).and(0xff));
  t.giveUpIf(length.is('eq', 0));
  t.checkStore(address, length);
  const byteAt = (at: Value): Value => loadBig(body, 1, address.add(at));
  const replace = (at: Value): void => storeBig(body, 1, address.add(at), loadBig(body, 1, table.add(byteAt(at))));
  consume(
    t,
    field,
    eachCharacter(t, length, (at) => byteAt(at).is('eq', test), replace),
  );
}

/** TROO and its kin, by the sizes of their source and target characters. */
const translateCharacters =
  (sourceSize: number, targetSize: number): Translation =>
  (t, i) => {
    const { body } = t;
    if ((i.r2 & ~1) === i.r1) return false;
    const target = extendedOperand(t, i.r1, LONGEST);
    t.giveUpIf(target.length.is('eq', 0).or(target.length.and(sourceSize - 1)));
    const count = t.pin(target.length.shr(sourceSize - 1));
    const from = t.checkFetch(addressIn(t, i.r2), target.length);
    const table = t.checkFetch(t.pin(addressIn(t, 1).and(~7)), targetSize << (8 * sourceSize));
    const test = t.pin(i.m3 & 1 ? i32(-1) : t.registers.low(0).and(targetSize === 1 ? 0xff : 0xffff));
    t.checkStore(target.address, count.shl(targetSize - 1));
    const entry = body.variable(i32(0));
    const isTest = (at: Value): Value => {
      const character = loadBig(body, sourceSize, from.add(at.shl(sourceSize - 1)));
      body.set(entry, loadBig(body, targetSize, table.add(character.shl(targetSize - 1))));
      return entry.is('eq', test);
    };
    const done = eachCharacter(t, count, isTest, (at) =>
      storeBig(body, targetSize, target.address.add(at.shl(targetSize - 1)), entry),
    );
    consume(t, target, done.shl(targetSize - 1), done.shl(sourceSize - 1));
    advance(t, i.r2, from, done.shl(sourceSize - 1));
    return true;
  };

export const tables: Translations = {
  TRE: translateExtended,
  TROO: translateCharacters(1, 1),
  TROT: translateCharacters(1, 2),
  TRTO: translateCharacters(2, 1),
  TRTT: translateCharacters(2, 2),
};
