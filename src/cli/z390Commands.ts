import { BUILD_COMMANDS, runBuildCommand } from '../job/build/commands';
import { translateFile } from '../job/build/zstrmac';
import { startExecution } from '../job/execute/runCommand';
import type { Command } from './command';
import { drive, exitStatus } from './drive';

export const Z390_COMMANDS: Record<string, Command> = Object.fromEntries(
  Object.entries(BUILD_COMMANDS).map(([name, { summary }]): [string, Command] => [
    name,
    {
      usage: 'FILE [OPTION...]',
      summary,
      run(words, host, terminal) {
        const { status, execute } = runBuildCommand(name, words, host, (line) => terminal.tell(line));
        if (!execute) return status;
        const result = drive(startExecution(execute, host), terminal);
        terminal.report(result.diagnostics);
        return exitStatus(result);
      },
    },
  ]),
);

export const zstrmacCommand: Command = {
  usage: 'FROM TO',
  summary: "Rewrites z390's structured conditional assembly as AIF and AGO, for HLASM.",
  run: (words, host, terminal) => translateFile(words, host, (line) => terminal.tell(line)),
};
