import { notifyFailure } from '../state/notices';
import type { CommandName } from './commands';

/** The commands are a download of their own, which the first screen does without. */
export function runCommand(name: CommandName): void {
  import('./commands').then(({ COMMANDS }) => COMMANDS[name].run()).catch(notifyFailure);
}
