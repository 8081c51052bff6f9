import fs from 'node:fs';
import { parseArgs } from 'node:util';
import type { DialectName } from '../base/dialect';
import type { Host } from '../base/host';
import { type Run, type RunRequest, startRun } from '../job';
import { type Command, UsageError } from './command';
import { drive, exitStatus } from './drive';
import { ScratchFiles } from './scratchFiles';
import type { Terminal } from './terminal';

const OPTIONS = {
  input: { type: 'string' },
  dd: { type: 'string', multiple: true },
  dialect: { type: 'string' },
  option: { type: 'string', multiple: true },
  json: { type: 'boolean' },
  printout: { type: 'boolean' },
  write: { type: 'boolean' },
} as const;

const DIALECTS: readonly string[] = ['z390', 'assist'] satisfies DialectName[];
const LINES_BEFORE: Record<string, number | undefined> = { '0': 1, '-': 2, '1': 1 };

function parse(words: string[]): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ args: words, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split('. ')[0]}. Try: greenbar run --help`);
  }
}

function readInput(path: string, host: Host): Uint8Array {
  const bytes = path === '-' ? fs.readFileSync(0) : host.files.read(path);
  if (!bytes) throw new UsageError(`The input file ${path} does not exist.`);
  return bytes;
}

function ddEntry(assignment: string): [string, string] {
  const [, name, path] = /^([^=]+)=(.+)$/.exec(assignment) ?? [];
  if (!name) throw new UsageError(`--dd takes NAME=FILE, not "${assignment}".`);
  return [name.toUpperCase(), path];
}

/** Carriage control becomes empty lines. */
function printLines(lines: readonly string[], terminal: Terminal): void {
  lines.forEach((line, index) =>
    terminal.print('\n'.repeat(index === 0 ? 0 : (LINES_BEFORE[line[0]] ?? 0)) + line.slice(1)),
  );
}

function printDocuments(run: Run, terminal: Terminal): void {
  const documents = run.documents();
  const isAssist = documents.some(({ outputStart }) => outputStart !== undefined) || run.result().dialect === 'assist';
  for (const document of documents.filter(({ kind }) => kind === 'printout' || !isAssist)) {
    const margin = document.kind === 'printout' ? '' : ' ';
    for (const { text } of document.lines(0, document.length)) terminal.print((margin + text).trimEnd());
  }
}

export const runCommand: Command = {
  usage:
    'FILE [--input DATA] [--dd NAME=FILE]... [--dialect z390|assist] [--option WORD]... [--json | --printout] [--write]',
  summary: 'Does what the Run button does. It writes only the files that --dd names, or with --write, any.',
  run(words, host, terminal) {
    const { values, positionals } = parse(words);
    const [file] = positionals;
    if (positionals.length !== 1) throw new UsageError('Name one deck to run, as in: greenbar run HELLO.jcl');
    if (host.files.find(file) === undefined) throw new UsageError(`The file ${file} does not exist.`);
    if (values.dialect && !DIALECTS.includes(values.dialect))
      throw new UsageError(`--dialect takes z390 or assist, not "${values.dialect}".`);
    const dd = Object.fromEntries((values.dd ?? []).map(ddEntry));
    const request: RunRequest = {
      file,
      dialect: values.dialect as DialectName | undefined,
      input: values.input === undefined ? undefined : readInput(values.input, host),
      dd,
      options: values.option,
    };
    const files = values.write ? host.files : new ScratchFiles(host.files, Object.values(dd));
    const run = startRun(request, { ...host, files, console: values.json ? () => {} : host.console });
    const result = drive(run, terminal);
    if (values.json) terminal.print(JSON.stringify(result));
    else {
      if (values.printout) printDocuments(run, terminal);
      else printLines(result.printed, terminal);
      terminal.report(result.diagnostics);
    }
    return exitStatus(result);
  },
};
