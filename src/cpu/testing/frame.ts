import { Cpu } from '../cpu';
import { loadPswWords, pswWords } from '../psw';
import type { CpuOptions } from '../settings';

/**
 * A case is a frame: all the state that one instruction starts from. Running it gives a frame of the same shape. Zeros
 * surround the instruction, so every run ends in an interruption; an operation exception after it means that it completed.
 * The first part is laid out as Linux lays out a signal's context.
 */
export const FRAME = { psw: 0, general: 16, access: 144, fpc: 208, float: 216, ending: 344, code: 352, data: 360 };
export const DATA_SIZE = 768;
export const FRAME_SIZE = FRAME.data + DATA_SIZE;
export const CODE_ADDRESS = 0x10800;
export const DATA_ADDRESS = 0x20100;
export const STORAGE_SIZE = 0x80000;

export const viewOf = (frame: Uint8Array) => new DataView(frame.buffer, frame.byteOffset, FRAME_SIZE);

export const frameMachine = (options: Partial<CpuOptions> = {}) =>
  new Cpu({ storageSize: STORAGE_SIZE, clock: { now: () => 0 }, jit: 'off', ...options });

export function runFrame(cpu: Cpu, frame: Uint8Array) {
  const result = frame.slice();
  const view = viewOf(result);
  loadPswWords(cpu, view.getInt32(0), view.getInt32(4));
  cpu.pc = CODE_ADDRESS;
  cpu.fpc = view.getInt32(FRAME.fpc);
  for (let r = 0; r < 16; r++) {
    cpu.high[r] = view.getInt32(FRAME.general + 8 * r);
    cpu.low[r] = view.getInt32(FRAME.general + 8 * r + 4);
    cpu.access[r] = view.getInt32(FRAME.access + 4 * r);
    cpu.floatWords[2 * r + 1] = view.getInt32(FRAME.float + 8 * r);
    cpu.floatWords[2 * r] = view.getInt32(FRAME.float + 8 * r + 4);
  }
  // A long store tells the compiler that this is a new program, and not one that patches itself.
  cpu.storage.load(CODE_ADDRESS, [...frame.subarray(FRAME.code, FRAME.data), ...new Uint8Array(24)]);
  cpu.storage.load(DATA_ADDRESS, frame.subarray(FRAME.data));

  let stop = cpu.run(50);
  for (let round = 0; stop.reason === 'budget' && round < 2; round++) stop = cpu.run(50);

  pswWords(cpu).forEach((word, place) => view.setInt32(4 * place, word));
  view.setBigUint64(8, BigInt(cpu.pc));
  view.setInt32(FRAME.fpc, cpu.fpc);
  for (let r = 0; r < 16; r++) {
    view.setInt32(FRAME.general + 8 * r, cpu.high[r]);
    view.setInt32(FRAME.general + 8 * r + 4, cpu.low[r]);
    view.setInt32(FRAME.access + 4 * r, cpu.access[r]);
    view.setInt32(FRAME.float + 8 * r, cpu.floatWords[2 * r + 1]);
    view.setInt32(FRAME.float + 8 * r + 4, cpu.floatWords[2 * r]);
  }
  if (stop.reason === 'program-check') view.setInt32(FRAME.ending, (stop.ilc << 17) | stop.code);
  result.set(cpu.storage.read(DATA_ADDRESS, DATA_SIZE), FRAME.data);
  return keepComparedBits(result);
}

/** Of the PSW's first word, only the condition code, program mask and addressing mode belong to the program. */
export function keepComparedBits(result: Uint8Array) {
  const view = viewOf(result);
  view.setInt32(0, view.getInt32(0) & 0x3f01);
  return result;
}

const DIGEST_DIGITS = 4;

export function digest(result: Uint8Array) {
  let hash = 0x811c9dc5;
  for (let at = 0; at < FRAME_SIZE; at++) hash = Math.imul(hash ^ result[at], 0x01000193);
  return ((hash >>> 0) % 36 ** DIGEST_DIGITS).toString(36).padStart(DIGEST_DIGITS, '0');
}
