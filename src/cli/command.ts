import type { Host } from '../base/host';
import type { Terminal } from './terminal';

export interface Command {
  /** What follows the command's name. */
  usage: string;
  summary: string;
  /** Gives the exit status. */
  run(words: string[], host: Host, terminal: Terminal): number | Promise<number>;
}

/** A mistake in the command's own words or files. It is shown without a stack trace. */
export class UsageError extends Error {}
