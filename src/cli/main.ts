import { type Command, UsageError } from './command';
import { nodeHost } from './nodeHost';
import { runCommand } from './run';
import { Terminal } from './terminal';
import { Z390_COMMANDS } from './z390Commands';

const COMMANDS: Record<string, Command> = { run: runCommand, ...Z390_COMMANDS };

const USAGE_STATUS = 2;
const FAILURE_STATUS = 16;

const help = (): string =>
  Object.entries(COMMANDS)
    .map(([name, { usage, summary }]) => `greenbar ${name} ${usage}\n    ${summary}`)
    .join('\n');

async function main([name = 'help', ...words]: string[], terminal: Terminal): Promise<number> {
  if (/^(help|--help|-h)$/.test(name)) {
    terminal.print(help());
    return 0;
  }
  const key = name.toLowerCase();
  if (!Object.hasOwn(COMMANDS, key))
    throw new UsageError(`There is no command "${name}". The commands are:\n${help()}`);
  const command = COMMANDS[key];
  if (!words.includes('--help')) return command.run(words, nodeHost(terminal), terminal);
  terminal.print(`greenbar ${key} ${command.usage}\n    ${command.summary}`);
  return 0;
}

const terminal = new Terminal();
main(process.argv.slice(2), terminal)
  .catch((error: unknown) => {
    const detail = error instanceof Error ? (process.env.GREENBAR_DEBUG ? error.stack : error.message) : String(error);
    terminal.tell(`greenbar: ${detail}`);
    return error instanceof UsageError ? USAGE_STATUS : FAILURE_STATUS;
  })
  .then((status) => {
    terminal.flush();
    process.exitCode = status;
  });
