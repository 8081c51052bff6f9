import { CODE_PAGES } from '../arch/codePage';
import { decode, type Decoded, type InstructionSet } from '../arch/decode';
import { disassemble } from '../arch/disassemble';
import { instructionLength } from '../arch/formats';
import type { Operand, OperandValue } from '../arch/instruction';
import { bytesToHex, hex } from '../base/format';
import type { Cpu } from './cpu';
import { ZERO } from './registers';

/** Of a longer operand, only this many bytes are shown. */
const SHOWN_BYTES = 16;
const SHOWN_WORD = 4;

function registerText(cpu: Cpu, { registerClass, size, pair, highWord, type }: Operand, r: number): string {
  const one = (n: number): string => {
    const name = hex(n, 1);
    if (registerClass === 'access') return `AR${name}=${hex(cpu.access[n], 8)}`;
    if (registerClass === 'float')
      return `F${name}=${hex(cpu.floatWords[2 * n + 1], 8)}${size > 4 ? hex(cpu.floatWords[2 * n], 8) : ''}`;
    if (registerClass !== 'general') return `${n}`;
    const isWhole = size === 8 || highWord || (cpu.amode === 64 && (type === 'address' || type === 'target'));
    return `R${name}=${isWhole ? hex(cpu.high[n], 8) : ''}${hex(cpu.low[n], 8)}`;
  };
  return (pair ? [r, r | (pair === 'even' ? 1 : 2)] : [r]).map(one).join(' ');
}

function asText({ settings }: Cpu, bytes: Uint8Array): string {
  const codes = settings.ascii ? bytes : bytes.map((byte) => CODE_PAGES[settings.codePage].fromEbcdic[byte]);
  return String.fromCharCode(...codes).replace(/[^ -~]/g, '.');
}

function storageText(cpu: Cpu, operand: Operand, address: number, length: number, set: InstructionSet): string {
  const { storage } = cpu;
  const name = `S${operand.number}(${hex(address, 8)})`;
  const isTarget = operand.type === 'target';
  const wanted = isTarget ? instructionLength(storage.bytes[address]) : operand.access === 'none' ? 0 : length;
  const bytes = storage.read(address, storage.reachable(address, Math.min(wanted, SHOWN_BYTES)));
  if (bytes.length === 0) return name;
  if (isTarget) return `${name}=${bytesToHex(bytes)} ${disassemble(bytes, 0, set).mnemonic}`;
  return `${name}=${bytesToHex(bytes)}${operand.type === 'character' ? `='${asText(cpu, bytes)}'` : ''}`;
}

function operandTexts(cpu: Cpu, { instruction, values }: Decoded, set: InstructionSet): string[] {
  const text = (operand: Operand, { value, base, index, length }: OperandValue): string => {
    if (operand.kind === 'register') return registerText(cpu, operand, value);
    if (operand.kind !== 'storage' && operand.kind !== 'relative')
      return `${operand.name}=${hex(value, operand.field.width / 4)}`;
    const address =
      operand.kind === 'relative'
        ? cpu.address(ZERO, ZERO, cpu.pc + 2 * value)
        : cpu.address((index ?? 0) % 16 || ZERO, base || ZERO, value);
    return storageText(cpu, operand, address, length ?? (operand.size || values[0].length) ?? SHOWN_WORD, set);
  };
  // The mask of a branch on condition is in its mnemonic.
  const first = instruction.flow === 'branch' && instruction.operands[0]?.kind === 'mask' ? 1 : 0;
  return instruction.operands.map((operand, place) => text(operand, values[place])).slice(first);
}

/**
 * The trace's line for the instruction that is about to run: its address with the addressing mode's bit, the condition
 * code, its bytes, its mnemonic, and its operands as they are now. Undefined if the PSW points outside storage.
 */
export function traceLine(cpu: Cpu): string | undefined {
  const { pc, storage, settings } = cpu;
  const set = { architecture: settings.architecture, assist: settings.assistInstructions };
  const bytes = storage.read(pc, pc < 0 ? 0 : storage.reachable(pc, instructionLength(storage.bytes[pc])));
  if (bytes.length === 0) return undefined;
  const decoded = decode(bytes, 0, set);
  const head = ` ${hex(cpu.amode === 24 ? pc : pc | (1 << 31), 8)} ${cpu.conditionCode} ${bytesToHex(bytes).padEnd(12)}`;
  const mnemonic = decoded ? disassemble(bytes, 0, set).mnemonic : '?????';
  return [head, mnemonic.padEnd(5), ...(decoded ? operandTexts(cpu, decoded, set) : [])].join(' ').trimEnd();
}
