import { explainEnding } from '../../debug/explain/ending';
import { Timeline } from '../../debug/timeline';
import type { Ending } from '../../system/ending';
import type { Machine } from '../../system/machine';
import { FAILURE_RC, type JobContext, type Task } from '../context';

export interface Execution {
  ending: Ending;
  /** Not counting time spent waiting. */
  seconds: number;
}

/** Runs a machine to its end, and reports how that came about. */
export function* runMachine(context: JobContext, machine: Machine): Task<Execution> {
  const { host } = context;
  let seconds = 0;
  const timeline = new Timeline(machine);
  context.timeline = timeline;
  while (!machine.state.ending) {
    if (context.stopped) machine.halt({ kind: 'stopped' });
    else if (seconds > machine.settings.limits.seconds) machine.halt({ kind: 'limit', limit: 'seconds' });
    else {
      const started = host.now();
      const stop = machine.run(context.budget);
      const milliseconds = host.now() - started;
      seconds += milliseconds / 1000;
      timeline.spent(milliseconds);
      if (stop.reason === 'needs-input' || stop.reason === 'waiting') yield stop;
      else if (stop.reason !== 'ended') yield { reason: 'slice-used', wantsInput: machine.wantsInput };
    }
  }
  const { ending } = machine.state;
  context.instructions += machine.cpu.instructionCount;
  context.report(explainEnding(timeline, ending));
  context.report(machine.diagnostics);
  if (ending.kind === 'abend') context.fail('abend', FAILURE_RC, ending.code);
  else if (ending.kind !== 'normal') context.fail(ending.kind);
  return { ending, seconds };
}
