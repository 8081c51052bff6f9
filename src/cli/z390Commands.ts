import { BUILD_COMMANDS, type Execution, runBuildCommand } from '../job/build/commands';
import { translateFile } from '../job/build/zstrmac';
import type { Host } from '../base/host';
import { execute } from '../job/execute/runCommand';
import { JobRun } from '../job/jobRun';
import type { Run } from '../job/run';
import type { Command } from './command';
import { drive, exitStatus } from './drive';

function startExecution(execution: Execution, host: Host): Run {
  const console = execution.options.con ? (line: string): void => host.console(line) : (): void => {};
  return new JobRun({ file: execution.path }, { ...host, console }, (context) => execute(context, execution));
}

export const Z390_COMMANDS: Record<string, Command> = Object.fromEntries(
  Object.entries(BUILD_COMMANDS).map(([name, { summary }]): [string, Command] => [
    name,
    {
      usage: 'FILE [OPTION...]',
      summary,
      run(words, host, terminal) {
        const { status, execute: execution } = runBuildCommand(name, words, host, (line) => terminal.tell(line));
        if (!execution) return status;
        const result = drive(startExecution(execution, host), terminal);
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
