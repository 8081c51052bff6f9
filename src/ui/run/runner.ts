import { create } from 'zustand';
import { defaultLimits } from '../../base/limits';
import type { RunRequest } from '../../job/run';
import { EngineClient, EngineReplaced } from '../../worker/client';
import type { DeckFacts, RunOutcome } from '../../worker/protocol';
import { programSettings, runRequest, withProgramSettings } from '../../workspace/project';
import type { Project } from '../../workspace/project';
import { messageOf, notify } from '../state/notices';
import { currentProject, editProject, useSession } from '../state/session';
import { runTarget, showOutput, useViews } from '../state/views';
import { appendConsole, clearConsole, useConsoleLog } from './consoleLog';
import { firstTabFor } from './verdict';
import { WrittenFiles } from './writtenFiles';

/** How long a worker has to heed Stop before it is replaced. */
const STOP_GRACE_MS = 500;

export interface RunState {
  phase: 'idle' | 'running' | 'needs-input' | 'stopping' | 'checking';
  /** Counts the outcomes, to tell one's documents from the next's. */
  serial: number;
  outcome?: RunOutcome;
  /** Why there is no outcome, after a run that the engine did not finish. */
  failure?: string;
  /** The project as the run read it. */
  project?: Project;
  /** The files that it wrote. */
  written: string[];
}

export const engine = new EngineClient();
export const useRun = create<RunState>(() => ({ phase: 'idle', serial: 0, written: [] }));

/** Lines typed before the program asked for them. */
let replies: string[] = [];
/** The run's wait for a reply or a timer. */
let wait: { timer?: ReturnType<typeof setTimeout>; end: () => void } | undefined;

export const isStopping = (): boolean => useRun.getState().phase === 'stopping';

function sleep(milliseconds?: number): Promise<void> {
  return new Promise((end) => {
    wait = { end, timer: milliseconds === undefined ? undefined : setTimeout(end, Math.min(milliseconds, 60_000)) };
  });
}

function wake(): void {
  clearTimeout(wait?.timer);
  wait?.end();
}

export function inspect(file: string): Promise<DeckFacts | undefined> {
  engine.sendFiles(useSession.getState().project.files);
  return engine.call((api) => api.inspect(file));
}

async function answer(): Promise<void> {
  if (replies.length === 0) {
    showOutput('console');
    useRun.setState({ phase: 'needs-input' });
    await sleep();
  }
  const line = replies.shift();
  if (line === undefined || isStopping()) return;
  appendConsole([line], 'user');
  useRun.setState({ phase: 'running' });
  await engine.call((api) => api.reply(line));
}

async function drive(request: RunRequest, written: WrittenFiles): Promise<RunOutcome> {
  await engine.call((api) => api.start(request));
  for (;;) {
    const { pause, console, files, outcome } = await engine.call((api) => api.advance());
    if (console.length > 0 && useConsoleLog.getState().total === 0 && !outcome) showOutput('console');
    appendConsole(console, 'program');
    written.commit(files);
    if (outcome) return outcome;
    // The last run's output stays up through a short run, so that it does not flicker.
    if (useRun.getState().outcome) useRun.setState({ outcome: undefined });
    if (isStopping()) continue;
    if (pause.reason === 'needs-input') await answer();
    if (pause.reason === 'waiting') await sleep(pause.milliseconds);
  }
}

/** The dialect of bare source is guessed at its first good assembly, and then kept. */
async function rememberDialect(file: string, { dialect, status }: RunOutcome): Promise<void> {
  if (status === 'asm-error' || programSettings(currentProject().manifest, file).dialect) return;
  const { serial } = useSession.getState();
  const facts = await inspect(file);
  const session = useSession.getState();
  if (facts?.kind !== 'source' || session.serial !== serial || session.access === 'reader') return;
  editProject((project) => withProgramSettings(project, file, { dialect }));
}

/** What the Run button does. `extra` adds to the request. */
export async function run(extra: Partial<RunRequest> = {}): Promise<void> {
  if (useRun.getState().phase !== 'idle') return;
  const project = currentProject();
  const { serial, access } = useSession.getState();
  const file = extra.file ?? runTarget(project, useViews.getState());
  if (file === undefined) return notify('There is nothing to run yet. Make a file, or open an example.');
  const ceilings = access === 'preview' ? defaultLimits() : undefined;
  const written = new WrittenFiles(project);
  replies = [];
  clearConsole();
  useRun.setState({ phase: 'running', failure: undefined });
  engine.sendFiles(project.files);
  let ending: Pick<RunState, 'outcome' | 'failure'>;
  try {
    ending = { outcome: await drive({ ...runRequest(project.manifest, file), ceilings, ...extra }, written) };
  } catch (error) {
    const known = error instanceof EngineReplaced;
    ending = { outcome: undefined, failure: known ? error.message : `Greenbar itself failed: ${messageOf(error)}` };
  }
  if (useSession.getState().serial !== serial) return;
  useRun.setState((state) => ({
    ...ending,
    project,
    phase: 'idle',
    serial: state.serial + 1,
    written: [...written.paths],
  }));
  if (!ending.outcome) return;
  showOutput(firstTabFor(ending.outcome, useConsoleLog.getState().total, useViews.getState().output));
  await rememberDialect(file, ending.outcome).catch(() => {});
}

export function stop(): void {
  const { phase } = useRun.getState();
  if (phase === 'idle') return;
  // A second press does not wait for the printout.
  const giveUp = (): void => engine.replace('Stopped before it could print anything.');
  if (phase === 'stopping') return giveUp();
  useRun.setState({ phase: 'stopping' });
  const timer = setTimeout(giveUp, STOP_GRACE_MS);
  const heeded = (): void => clearTimeout(timer);
  engine.call((api) => api.stop()).then(heeded, heeded);
  wake();
}

export function reply(line: string): void {
  replies.push(line);
  if (useRun.getState().phase === 'needs-input') wake();
}

/** A run does not outlive its project. */
useSession.subscribe(({ serial }, before) => {
  if (serial === before.serial) return;
  if (useRun.getState().phase !== 'idle') engine.replace('Another project was opened.');
  // A run that sleeps is left to sleep for ever, and is collected.
  clearTimeout(wait?.timer);
  wait = undefined;
  clearConsole();
  useRun.setState((state) => ({ phase: 'idle', serial: state.serial + 1, written: [] }), true);
});
