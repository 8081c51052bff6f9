import type { Host } from '../base/host';
import type { Display, DisplayEvent } from '../system/display/display';
import { screenLines, viewScreen } from '../system/display/screenView';
import { JobContext, type Task } from './context';
import type { FinalState, Question, Run, RunDocument, RunPause, RunRequest, RunResult } from './run';

const ENDED: RunPause = { reason: 'ended' };

/** Drives a job's task a turn at a time. */
export class JobRun implements Run {
  readonly context: JobContext;
  private readonly task: Task;

  constructor(request: RunRequest, host: Host, job: (context: JobContext) => Task) {
    this.context = new JobContext(request, host);
    this.task = job(this.context);
  }

  advance(budget: number): RunPause {
    this.context.budget = budget;
    const turn = this.task.next();
    return turn.done ? ENDED : turn.value;
  }

  reply(line: string | undefined): void {
    this.context.machine?.post({ kind: 'line', line });
  }

  questions(): Question[] {
    return this.context.machine?.state.replies.map(({ id, text }) => ({ id, text })) ?? [];
  }

  display(): Display | undefined {
    return this.context.machine?.state.display;
  }

  operate(event: DisplayEvent): void {
    this.context.machine?.post({ kind: 'display', event });
  }

  stop(): void {
    this.context.stopped = true;
    while (this.advance(0).reason !== 'ended');
  }

  result(): RunResult {
    const { status, rc, abend, instructions, dialect, console, printed, diagnostics, machine } = this.context;
    const screen = this.display()?.screen;
    const running = machine && !machine.state.ending ? machine.cpu.instructionCount : 0;
    return {
      status,
      rc,
      ...(abend ? { abend } : {}),
      ...(screen ? { screen: screenLines(viewScreen(screen)) } : {}),
      instructions: instructions + running,
      dialect,
      console,
      printed,
      diagnostics,
    };
  }

  documents(): RunDocument[] {
    return this.context.documents;
  }

  inspect(): FinalState | undefined {
    const { machine } = this.context;
    if (!machine) return undefined;
    const { cpu, state } = machine;
    const bytesAt = (label: string, length?: number): Uint8Array | undefined => {
      for (const { address, sourceMap } of state.modules) {
        const symbol = sourceMap?.symbols.find(({ item }) => item.name.toUpperCase() === label.toUpperCase());
        const start = address + (symbol?.offset ?? 0);
        if (symbol)
          return cpu.storage.bytes.slice(start, start + cpu.storage.reachable(start, length ?? symbol.item.length));
      }
      return undefined;
    };
    return { registers: [...cpu.low.subarray(0, 16)], bytesAt };
  }
}
