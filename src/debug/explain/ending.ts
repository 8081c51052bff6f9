import { describeLimit } from '../../base/limits';
import type { Diagnostic } from '../../source/diagnostic';
import type { Ending } from '../../system/ending';
import type { Machine } from '../../system/machine';

const CHECKS: Record<string, string | undefined> = {
  S0C1: 'The bytes here are not an instruction.',
  S0C2: 'This instruction is only for the operating system.',
  S0C3: 'The target of EX is another EX.',
  S0C4: 'An operand lies in storage that the program may not use.',
  S0C5: 'An address lies outside storage.',
  S0C6: 'An operand or a register is not on the boundary that this instruction needs.',
  S0C7: 'An operand is not valid packed decimal.',
  S0C8: 'The result does not fit in the register.',
  S0C9: 'The divisor is zero, or the quotient does not fit in a register.',
  S0CA: 'The result does not fit in the first operand.',
  S0CB: 'The divisor is zero, or the quotient does not fit in the first operand.',
};

/** Why a run did not end normally, at the source line where it happened. */
export function explainEnding(machine: Machine, ending: Ending): Diagnostic[] {
  if (ending.kind === 'normal' || ending.kind === 'stopped') return [];
  const span = machine.spanAt(machine.cpu.instructionAddress) ?? machine.programSpan;
  if (ending.kind === 'limit') {
    const limit =
      ending.limit === 'pages' ? 'the limit on pages (PARM P=)' : describeLimit(ending.limit, machine.settings.limits);
    return [{ ...span, severity: 'error', code: 'limit', message: `The program reached ${limit}.` }];
  }
  const { code, message = CHECKS[code] ?? 'The program was interrupted.', hint } = ending;
  return [{ ...span, severity: 'error', code, message: `${code}: ${message}`, hint }];
}
