import type { Run, RunResult } from '../job';
import { sleep, type Terminal } from './terminal';

const SLICE_INSTRUCTIONS = 2_000_000;
const HIGHEST_STATUS = 255;

/** Runs a job to its end. Replies come from standard input, and a 3270 screen is printed whenever it rests. */
export function drive(run: Run, terminal: Terminal, printsScreen = true): RunResult {
  let printed = '';
  for (;;) {
    const pause = run.advance(SLICE_INSTRUCTIONS);
    // Scrolling lines have been printed already, as the console's.
    const rests = printsScreen && pause.reason !== 'slice-used' && run.display() && !run.display()?.lines;
    const screen = rests ? run.result().screen?.join('\n').trimEnd() : undefined;
    if (screen && screen !== printed) terminal.print(`${(printed = screen)}\n`);
    if (pause.reason === 'ended') return run.result();
    terminal.flush();
    if (pause.reason === 'waiting') sleep(pause.milliseconds);
    else if (pause.reason !== 'slice-used' || pause.wantsInput) run.reply(terminal.readLine());
  }
}

/** A return code that is not zero must not come out as zero, as 256 would. */
export const exitStatus = ({ rc }: RunResult): number => (rc === 0 ? 0 : rc & HIGHEST_STATUS || HIGHEST_STATUS);
