import type { Host } from '../base/host';
import type { Execution } from '../job/build/commands';
import { execute } from '../job/execute/runCommand';
import { JobRun } from '../job/jobRun';
import { drive, exitStatus } from './drive';
import type { Terminal } from './terminal';

/** Runs the program that one of z390's commands names, and gives the exit status. */
export function executeModule(execution: Execution, host: Host, terminal: Terminal): number {
  const console = execution.options.con ? (line: string): void => host.console(line) : (): void => {};
  const run = new JobRun({ file: execution.path }, { ...host, console }, (context) => execute(context, execution));
  const result = drive(run, terminal);
  terminal.report(result.diagnostics);
  return exitStatus(result);
}
