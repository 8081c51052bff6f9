import type { Cpu } from '../cpu';
import { consume, lengthIn } from '../general/longOperand';
import type { Operation, Semantic } from '../operation';
import { Interruption, raise } from '../programCheck';

// What the message-security instructions share: R0 holds a function code, and R1 points to a parameter block.

export const MODIFIER = 0x80;
const QUERY = 0;
/** After this many bytes the instruction ends with condition code 3, for the program to repeat it. */
const MOST_BYTES = 4096;
/** A byte costs about as much time as this many bytes of a move. */
const SPENT_PER_BYTE = 1024;

export const specification = (): never => raise(Interruption.specification);

/** Function 0 stores a bit for each function that there is. */
export const withFunctions =
  <Choice>(
    choices: Record<number, Choice>,
    hasModifier: boolean,
    perform: (cpu: Cpu, i: Operation, choice: Choice) => void,
  ): Semantic =>
  (cpu, i) => {
    const code = cpu.low[0] & (hasModifier ? ~MODIFIER & 0xff : 0xff);
    if (i.instruction!.operands.some(({ pair, number }) => pair && [i.r1, i.r2, i.r3][number - 1] === 0))
      specification();
    if (code !== QUERY) return perform(cpu, i, choices[code] ?? specification());
    const list = new Uint8Array(16);
    for (const known of [QUERY, ...Object.keys(choices).map(Number)]) list[known >> 3] |= 0x80 >> (known & 7);
    cpu.storage.write(cpu.addressIn(1), list);
    return (cpu.conditionCode = 0);
  };

export const copyOf = ({ storage }: Cpu, address: number, length: number): Uint8Array =>
  storage.read(address, length).slice();

/** Hands over the second operand's whole units, and tells whether it got through them all. */
export function eachUnit(cpu: Cpu, i: Operation, unit: number, use: (bytes: Uint8Array) => void): boolean {
  for (let done = 0; done < MOST_BYTES && lengthIn(cpu, i.r2 + 1) >= unit; done += unit) {
    use(copyOf(cpu, cpu.addressIn(i.r2), unit));
    consume(cpu, i.r2, unit);
    cpu.spend(unit * SPENT_PER_BYTE);
  }
  cpu.conditionCode = lengthIn(cpu, i.r2 + 1) < unit ? 0 : 3;
  return cpu.conditionCode === 0;
}

export function requireWholeUnits(cpu: Cpu, i: Operation, unit: number): void {
  if (lengthIn(cpu, i.r2 + 1) % unit !== 0) specification();
}
