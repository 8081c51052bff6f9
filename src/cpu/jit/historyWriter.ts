import { ENTRY_WORDS, FILLED, NEXT, SHOWN, SLOTS, type History } from '../history';
import type { Translator } from './translator';
import { load, store } from './wasm/memory';
import { i32, type Value } from './wasm/value';

/** Writes the code for `History.record`, for the instruction being translated. */
export function writeRecord(t: Translator, { words }: History, head: Value, conditionCode: Value): void {
  const { body } = t;
  const { address, tail } = t.site.operation;
  const ring = i32(words.byteOffset);
  const slot = t.pin(load(4, ring, 4 * NEXT));
  const entry = t.pin(slot.mul(4 * ENTRY_WORDS));
  const status = conditionCode.shl(4).or((tail << 8) | t.cpu.programMask);
  [i32(address), head, status].forEach((word, place) => body.emit(store(4, entry, word, words.byteOffset + 4 * place)));
  body.emit(store(4, ring, slot.add(1).and(SLOTS - 1), 4 * NEXT));
  const filled = load(4, ring, 4 * FILLED);
  body.when(filled.is('lt', SHOWN), () => body.emit(store(4, ring, filled.add(1), 4 * FILLED)));
}
