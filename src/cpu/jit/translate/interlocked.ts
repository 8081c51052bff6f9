import type { Operation } from '../../operation';
import { loadBig, storeBig } from '../bigEndian';
import { zeroOrNot } from '../conditions';
import type { Translation, Translations, Translator } from '../translator';
import { i32, type Value } from '../wasm/value';
import { bits, logicalSum, type Operate, signedSum } from './arithmetic';
import { addressOf, operandsOf, pair, read, setPair } from './operands';

/** The storage operand's address, checked for a store on its boundary, and what it holds. */
function target(t: Translator, i: Operation): { address: Value; size: number; old: Value } {
  const operand = operandsOf(i).at(-1)!;
  const { size } = operand;
  const address = t.checkStore(addressOf(t, i, operand), size);
  t.giveUpIf(address.and(size - 1));
  return { address, size, old: t.pin(loadBig(t.body, size, address)) };
}

const compareAndSwap =
  (inPairs: boolean): Translation =>
  (t, i) => {
    const { address, size, old } = target(t, i);
    const [first, third] = operandsOf(i);
    const [expected, replacement] = inPairs ? [pair(t, i.r1), pair(t, i.r3)] : [read(t, i, first), read(t, i, third)];
    const differs = t.pin(old.is('ne', expected));
    storeBig(t.body, size, address, differs.choose(old, replacement));
    t.setCondition(zeroOrNot, differs);
    if (inPairs) setPair(t, i.r1, old);
    else t.registers.set(i.r1, old);
  };

const loadAndUpdate =
  (operate: Operate): Translation =>
  (t, i) => {
    const { address, size, old } = target(t, i);
    storeBig(t.body, size, address, operate(t, old, read(t, i, operandsOf(i)[1])));
    t.registers.set(i.r1, old);
  };

function testAndSet(t: Translator, i: Operation): void {
  const address = t.checkStore(t.address(i.x2, i.b2, i.d2), 1);
  t.setCondition(zeroOrNot, loadBig(t.body, 1, address).shr(7));
  storeBig(t.body, 1, address, i32(0xff));
}

export const interlocked: Translations = {
  TS: testAndSet,
  'CS CSY CSG': compareAndSwap(false),
  'CDS CDSY': compareAndSwap(true),
  'LAA LAAG': loadAndUpdate(signedSum(false)),
  'LAAL LAALG': loadAndUpdate(logicalSum(false)),
  'LAN LANG': loadAndUpdate(bits('and')),
  'LAO LAOG': loadAndUpdate(bits('or')),
  'LAX LAXG': loadAndUpdate(bits('xor')),
};
