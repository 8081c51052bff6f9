import readline from 'node:readline';
import type { Run, RunResult } from '../job';
import type { Terminal } from './terminal';
import type { RemoteTerminal } from './tn3270';

const SLICE_INSTRUCTIONS = 200_000;
/** Node's timers overflow beyond about 24 days. */
const LONGEST_SLEEP_MS = 60_000;

/** Runs a job whose screen is a real 3270. Standard input is read only for a WTOR. */
export async function driveRemote(run: Run, remote: RemoteTerminal, terminal: Terminal): Promise<RunResult> {
  let wake = (): void => {};
  const waking =
    <Value>(act: (value: Value) => void) =>
    (value: Value): void => {
      act(value);
      wake();
    };
  remote.events = {
    record: waking((bytes) => run.operate({ kind: 'record', bytes })),
    closed: waking<void>(() => run.stop()),
  };
  let replies: readline.Interface | undefined;
  let inputEnded = false;
  for (;;) {
    const pause = run.advance(SLICE_INSTRUCTIONS);
    if (pause.reason === 'ended') break;
    terminal.flush();
    if (run.questions().length > 0) {
      replies ??= readline
        .createInterface(process.stdin)
        .on(
          'line',
          waking((line: string) => run.reply(line)),
        )
        .on(
          'close',
          waking<void>(() => (inputEnded = true)),
        );
    }
    if (inputEnded && pause.reason === 'needs-input' && run.questions().length > 0 && !run.display()?.screen) {
      run.reply(undefined);
      continue;
    }
    await new Promise<void>((resolve) => {
      if (pause.reason === 'slice-used') return void setImmediate(resolve);
      const wanted = pause.reason === 'paused' ? undefined : pause.milliseconds;
      const timer = setTimeout(resolve, Math.min(wanted ?? Infinity, LONGEST_SLEEP_MS));
      wake = () => resolve(clearTimeout(timer));
    });
  }
  remote.events = undefined;
  remote.close();
  replies?.close();
  return run.result();
}
