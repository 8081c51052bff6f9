import { BUILD_COMMANDS, type Execution, runBuildCommand } from '../job/build/commands';
import { type Command, UsageError } from './command';

function execute({ path }: Execution): number {
  throw new UsageError(`${path} cannot be run by this command yet.`);
}

export const Z390_COMMANDS: Record<string, Command> = Object.fromEntries(
  Object.entries(BUILD_COMMANDS).map(([name, { summary }]): [string, Command] => [
    name,
    {
      usage: 'FILE [OPTION...]',
      summary,
      run(words, host, terminal) {
        const outcome = runBuildCommand(name, words, host, (line) => terminal.tell(line));
        return outcome.execute ? execute(outcome.execute) : outcome.status;
      },
    },
  ]),
);
