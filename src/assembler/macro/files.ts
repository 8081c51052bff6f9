import type { Host } from '../../base/host';
import { folderOf, joinPath, pathKey, suffixOf } from '../../base/paths';
import { upperCase } from '../../source/characters';
import { decodeText, splitLines } from '../../source/decode';
import { toCards } from '../../source/statement';
import { fileNotNamed } from '../messages/conditional';
import { badOperand } from '../messages/operands';
import type { AssemblyOptions } from '../options';
import { LimitReached, problem } from '../problem';

const KEYWORD = /^(DDNAME|DSNAME|DSN|ID)=(.*)$/is;

interface Reading {
  path: string;
  lines: readonly string[];
  next: number;
}

/** z390's files for AREAD and PUNCH: ten of each, chosen by ID=. */
export class TextFiles {
  /** By path; `''` is the default punch file. The assembly's caller writes them. */
  readonly punched = new Map<string, string[]>();
  private readonly reading = new Map<number, Reading>();
  private readonly punching = new Map<number, string>();
  private characters = 0;

  constructor(
    private readonly options: AssemblyOptions,
    private readonly host: Host,
    private readonly sourceFolder: string,
  ) {}

  private choose(
    operands: readonly string[],
    folder: string | undefined,
    suffix: string,
  ): { id: number; path?: string } {
    const chosen: { id: number; path?: string } = { id: 0 };
    for (const operand of operands) {
      const [, keyword = '', written = ''] = KEYWORD.exec(operand) ?? [];
      const value = written.replace(/^(['"])(.*)\1$/s, '$2');
      if (upperCase(keyword) === 'ID') {
        if (!/^\d$/.test(value)) throw problem(badOperand, { operation: 'ID=', needs: 'a digit from 0 to 9' });
        chosen.id = Number(value);
      } else if (upperCase(keyword) === 'DDNAME') {
        const path = this.host.environment(value) ?? this.host.environment(upperCase(value));
        if (!path) throw problem(fileNotNamed, value);
        chosen.path = joinPath('', path);
      } else if (keyword !== '') {
        const name = suffixOf(value) === '' ? value + suffix : value;
        chosen.path = joinPath(folderOf(value) === '' ? (folder ?? this.sourceFolder) : '', name);
      }
    }
    return chosen;
  }

  /** The next line of the file that the operands name: empty at its end, one blank for an empty line. */
  read(operands: readonly string[]): string | undefined {
    if (!operands.some((operand) => KEYWORD.test(operand))) return undefined;
    const { id, path } = this.choose(operands, this.options.dataFolder, '.DAT');
    if (path !== undefined && this.reading.get(id)?.path !== path)
      this.reading.set(id, { path, lines: this.linesOf(path), next: 0 });
    const file = this.reading.get(id);
    if (file && file.next < file.lines.length) return file.lines[file.next++].trimEnd() || ' ';
    this.reading.delete(id);
    return '';
  }

  private linesOf(path: string): readonly string[] {
    for (const [id, open] of this.punching) if (pathKey(open) === pathKey(path)) this.punching.delete(id);
    const written = [...this.punched].find(([each]) => pathKey(each) === pathKey(path));
    if (written) return written[1];
    const bytes = this.host.files.read(path);
    return bytes ? splitLines(decodeText(bytes)) : [];
  }

  punch(record: string, operands: readonly string[]): void {
    const text = record.trimEnd();
    const { id, path = this.punching.get(id) ?? '' } = this.choose(operands, this.options.punchFolder, '.PCH');
    if (this.punching.get(id) !== path) {
      this.punching.set(id, path);
      if (path !== '' || !this.punched.has(path)) this.punched.set(path, []);
      for (const [each, file] of this.reading) if (pathKey(file.path) === pathKey(path)) this.reading.delete(each);
    }
    if ((this.characters += text.length + 1) > this.options.limits.fileMegabytes * 2 ** 20)
      throw new LimitReached('fileMegabytes');
    const formats = operands.some((operand) => upperCase(operand) === 'FORMAT');
    this.punched.get(path)!.push(...(formats ? toCards(text) : [text]));
  }
}
