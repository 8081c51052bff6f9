import type { Host } from '../base/host';
import { JobRun } from './jobRun';
import type { Run, RunRequest } from './run';
import { runDeck } from './runDeck';

export { type DeckFacts, inspectDeck } from './decks/inspect';
export type { DocumentLine, FinalState, Run, RunDocument, RunPause, RunRequest, RunResult, RunStatus } from './run';

/** Nothing happens until the first call of `advance`. */
export const startRun = (request: RunRequest, host: Host): Run => new JobRun(request, host, runDeck);
