import { counted, hex } from '../../base/format';
import { userSpan } from '../../objects/sourceMap';
import { effectiveInstruction, instructionAt, type LiveInstruction, sourceAt } from '../instruction';
import { type Executed, lastChange, lastStore } from '../search';
import type { Explanation, Scene } from './scene';

/** Where a value came from, as a sentence. */
export interface Story extends Explanation {
  by?: Executed;
  /** The instruction `by`, with the operands that it had then. */
  instruction?: LiveInstruction;
}

const NEVER_SET = 0xf4f4f4f4 | 0;
const UNSET_WORDS = [0xf5f5f5f5 | 0, 0xf6f6f6f6 | 0];

const instructionThen = (scene: Scene, { moment, address }: Executed): LiveInstruction =>
  scene.before(moment, () => effectiveInstruction(scene.machine, instructionAt(scene.machine, address)));

export const storeSinceLoading = (
  { timeline, machine }: Scene,
  address: number,
  length: number,
): Executed | undefined =>
  timeline.canReplay && length > 0
    ? lastStore(timeline, address, length, machine.moduleAt(address)?.loadedAt)
    : undefined;

/** A store that was meant for another field and ran over its end. */
function overrun(scene: Scene, { operands, mnemonic }: LiveInstruction, address: number): Explanation | undefined {
  const stored = operands.find(({ operand, length }) => length > 0 && operand.access !== 'read');
  if (stored?.address === undefined) return undefined;
  const [meant, hit] = [sourceAt(scene.machine, stored.address), sourceAt(scene.machine, address)];
  if (meant && meant.start !== hit?.start && stored.address < address) {
    const room = meant.start + meant.statement.length - stored.address;
    const symbol = scene.machine
      .moduleAt(stored.address)
      ?.sourceMap?.symbolAt(stored.address - (scene.machine.moduleAt(stored.address)?.address ?? 0));
    if (symbol && symbol.item.length >= stored.length) return undefined;
    const name = scene.nameAt(stored.address);
    const hint =
      mnemonic === 'XREAD'
        ? `Make ${name} ${stored.length} bytes long.`
        : `Check the length that it stores, and the size of ${name}.`;
    return {
      message: `It stores ${counted(stored.length, 'byte')} at ${name}, which has room for only ${room}.`,
      hint,
    };
  }
  const pointer = stored.value.index || stored.value.base;
  const usesPointer = stored.written !== undefined && /^\d|\(.*,|^\w+\(R?\d+\)$/i.test(stored.written);
  if (!usesPointer || hit?.statement.kind === 'storage') return undefined;
  return {
    message: `It stores through register ${pointer}, which had moved on to here.`,
    hint: 'A table has probably outgrown its room: make it larger, or stop when it is full.',
  };
}

/** Who last wrote these bytes, or that nothing did. */
export function storageStory(scene: Scene, address: number, length: number): Story {
  const by = storeSinceLoading(scene, address, length);
  if (by) {
    const instruction = instructionThen(scene, by);
    const excess = overrun(scene, instruction, address);
    const message = `It was last written by ${scene.statementAt(by.address, 'This last wrote it.')}.`;
    return { by, instruction, message: excess ? `${message} ${excess.message}` : message, hint: excess?.hint };
  }
  const statement = sourceAt(scene.machine, address)?.statement;
  const untouched = scene.timeline.canReplay ? 'nothing has stored into it' : 'it may have been changed since';
  if (!statement) return { message: scene.timeline.canReplay ? 'Nothing has stored into it.' : '' };
  if (statement.kind === 'literal') return { message: '' };
  return {
    message: `It is defined with ${statement.operation} at ${scene.lineOf(userSpan(statement), 'It is defined here.')} and ${untouched}.`,
  };
}

function loadHint(scene: Scene, { mnemonic, operands }: LiveInstruction, value: number): string | undefined {
  if (mnemonic !== 'L' || operands[1].written?.startsWith('=')) return undefined;
  const name = scene.nameOf(operands[1]).replace(/,.*/, '');
  if (UNSET_WORDS.includes(value))
    return `L loaded the contents of ${name}, where nothing had been stored. If you wanted its address, write LA.`;
  return `L loads the contents of ${name}. If you wanted its address, write LA.`;
}

/** What a register holds, and who put it there. */
export function registerStory(scene: Scene, register: number, isAddress = true): Story {
  const { cpu } = scene.machine;
  const value = cpu.low[register];
  const holds = `Register ${register} holds ${isAddress ? hex(value, 8) : `${hex(value, 8)} (${value})`}`;
  const by = scene.timeline.canReplay ? lastChange(scene.timeline, () => cpu.low[register]) : undefined;
  if (!by && value === NEVER_SET)
    return {
      message: `${holds}: nothing has been loaded into it.`,
      hint: `Load register ${register} before it is used.`,
    };
  if (!by) return { message: scene.timeline.canReplay ? `${holds}, as it did when the program began.` : `${holds}.` };
  const instruction = instructionThen(scene, by);
  const message = `${holds}, put there by ${scene.statementAt(by.address, `This last changed register ${register}.`)}.`;
  return { by, instruction, message, hint: isAddress ? loadHint(scene, instruction, value) : undefined };
}

/** An operand was assembled from a USING whose register does not hold what the USING promised. */
export function wrongBase(scene: Scene, { statement, operands, address }: LiveInstruction): Explanation | undefined {
  const module = scene.machine.moduleAt(address);
  const shifts = module?.sourceMap?.parts.find(
    ({ source }) => statement && source.statements.includes(statement),
  )?.shifts;
  for (const { value, written = '' } of operands) {
    const using = statement?.usings.find(
      ({ register, dependent }) => register === value.base && register !== 0 && !dependent,
    );
    const shift = using && shifts?.get(using.section);
    if (!module || !using || shift === undefined || !/^[A-Z$#@=*]/i.test(written) || /,[^']*\)$/.test(written))
      continue;
    const promised = module.address + shift + using.address;
    if (scene.machine.cpu.addressIn(using.register) === promised) continue;
    const { register } = using;
    const { amode, high, low } = scene.machine.cpu;
    if (amode === 64 && (low[register] & 0x7fffffff) === promised) {
      return {
        message: `In 64-bit addressing all of base register ${register} counts, and it holds ${hex(high[register], 8)}${hex(low[register], 8)}.`,
        hint: `Clear its left 33 bits before the mode changes, with LLGTR ${register},${register}.`,
      };
    }
    const line = scene.lineOf(userSpan(using.statement), 'This USING makes it the base register.');
    const story = registerStory(scene, using.register);
    const hint = story.by
      ? `Keep register ${using.register} for the base alone, or use another as the base${using.register === 12 ? '' : ', such as 12'}.`
      : `USING only makes a promise. Load the register first, as with LR ${using.register},15 or BALR ${using.register},0.`;
    return {
      message: `The base register is wrong: the USING at ${line} says that register ${using.register} holds ${hex(promised, 8)}. ${story.message}`,
      hint,
    };
  }
  return undefined;
}
