import type { SourceLine } from '../../source/line';
import { upperCase } from '../../source/characters';
import type { Loader } from './loader';
import { type Frame, type Model } from './model';

/** What open code reads: the records that AINSERT has queued, and then the source. */
export class Input {
  /** The frames of open code: the source's, then any COPY or inserted statements being run. */
  readonly frames: Frame[] = [];
  /** The queue's front, last record first, and its back from `taken` on. */
  private front: SourceLine[] = [];
  private back: SourceLine[] = [];
  private taken = 0;
  /** How many records are in the queue. */
  queued = 0;
  /** The index of the last statement that was read from the source itself. */
  lastIndex = -1;

  constructor(private readonly loader: Loader) {}

  get last(): Model | undefined {
    return this.frames[0]?.body.models[this.lastIndex];
  }

  insert(line: SourceLine, where: 'front' | 'back'): void {
    this[where].push(line);
    this.queued++;
  }

  private take(): SourceLine | undefined {
    this.queued--;
    if (this.front.length > 0) return this.front.pop();
    const line = this.back[this.taken];
    if (++this.taken >= this.back.length) [this.back, this.taken] = [[], 0];
    return line;
  }

  /** The queued records, in order. */
  peek(): SourceLine[] {
    return [...this.front.toReversed(), ...this.back.slice(this.taken)];
  }

  /** The next queued statement; for MACRO, the whole definition. */
  takeStatements(): Model[] {
    const lines: SourceLine[] = [];
    for (let depth = 0; this.queued > 0;) {
      const first = lines.length;
      do lines.push(this.take()!);
      while (this.queued > 0 && /^.{71}\S/.test(lines.at(-1)!.text));
      const { operation } = this.loader.read(lines, first, 'inserted');
      depth += Number(operation === 'MACRO') - Number(operation === 'MEND');
      if (depth <= 0) break;
    }
    return this.loader.load(lines, 'inserted');
  }

  /** Drops the queued records before the one with a sequence symbol, if there is such a one. */
  skipTo(label: string): boolean {
    const index = this.peek().findIndex(({ text }) => upperCase(text.split(' ', 1)[0]) === `.${label}`);
    for (let count = 0; count < index; count++) this.take();
    return index >= 0;
  }

  /** The next card, for AREAD and REPRO. */
  readCard(): string | undefined {
    if (this.queued > 0) return this.take()!.text;
    const frame = this.frames.findLast(({ next, body }) => next < body.end);
    if (!frame) return undefined;
    const model = frame.body.models[frame.next];
    frame.next = model.operation === 'COPY' && model.last >= 0 ? model.last + 1 : frame.next + 1;
    if (model.origin === 'input') this.lastIndex = frame.next - 1;
    const [first, ...rest] = model.source.cards;
    for (const card of rest.reverse()) this.insert(card, 'front');
    return first.text;
  }

  linesRead(lines: readonly SourceLine[]): number {
    return this.last ? this.last.source.first + this.last.source.cardCount : lines.length;
  }
}
