import { VERSION } from '../base/version';
import { type Command, UsageError } from './command';
import { batCommand, consoleCommand, ivpCommand } from './console';
import { nodeHost } from './nodeHost';
import { runCommand } from './run';
import { Terminal } from './terminal';
import { Z390_COMMANDS, zstrmacCommand } from './z390Commands';

/** One that is a function is loaded only when it is used, so that the others start quickly. */
const COMMANDS: Record<string, Command | (() => Promise<Command>)> = {
  run: runCommand,
  grade: async () => (await import('./grade/grade')).gradeCommand,
  serve: async () => (await import('./serve')).serveCommand,
  ...Z390_COMMANDS,
  zstrmac: zstrmacCommand,
  bat: batCommand,
  console: consoleCommand,
  ivp: ivpCommand,
};

const USAGE_STATUS = 2;
const FAILURE_STATUS = 16;

const load = async (name: string): Promise<Command> =>
  typeof COMMANDS[name] === 'function' ? COMMANDS[name]() : COMMANDS[name];

async function describe(name: string): Promise<string> {
  const { usage, summary } = await load(name);
  return `greenbar ${name} ${usage}\n    ${summary}`;
}

const help = async (): Promise<string> => (await Promise.all(Object.keys(COMMANDS).map(describe))).join('\n');

async function main([name = 'help', ...words]: string[], terminal: Terminal): Promise<number> {
  if (/^(help|--help|-h)$/.test(name)) {
    terminal.print(await help());
    return 0;
  }
  if (/^(version|--version|-v)$/.test(name)) {
    terminal.print(VERSION);
    return 0;
  }
  const key = name.toLowerCase();
  if (!Object.hasOwn(COMMANDS, key))
    throw new UsageError(`There is no command "${name}". The commands are:\n${await help()}`);
  if (!words.includes('--help')) return (await load(key)).run(words, nodeHost(terminal), terminal);
  terminal.print(await describe(key));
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
