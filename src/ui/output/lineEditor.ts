/** A program's text must not steer the terminal. */
export const withoutControls = (text: string): string => text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, '.');

const ESCAPE = '\x1b';
const KEY = new RegExp(`${ESCAPE}(?:\\[[\\d;]*.|O?.)?|\\r\\n|.`, 'gsu');

const KEYS: Record<string, (line: LineEditor) => void> = {
  '\x7f': (line) => line.erase(line.cursor - 1, line.cursor),
  '\b': (line) => line.erase(line.cursor - 1, line.cursor),
  '\x1b[3~': (line) => line.erase(line.cursor, line.cursor + 1),
  '\x15': (line) => line.erase(0, line.cursor),
  '\x0b': (line) => line.erase(line.cursor, Infinity),
  '\x1b[D': (line) => line.moveTo(line.cursor - 1),
  '\x1b[C': (line) => line.moveTo(line.cursor + 1),
  '\x1b[H': (line) => line.moveTo(0),
  '\x01': (line) => line.moveTo(0),
  '\x1b[F': (line) => line.moveTo(Infinity),
  '\x05': (line) => line.moveTo(Infinity),
  '\x1b[A': (line) => line.recall(-1),
  '\x1b[B': (line) => line.recall(1),
};

/** The line being typed at a terminal, and those typed before it. */
export class LineEditor {
  letters: string[] = [];
  cursor = 0;
  private readonly history: string[] = [];
  private recalled = 0;

  /** Takes what the terminal sent, and returns the lines that it finished. */
  feed(data: string): string[] {
    const finished: string[] = [];
    for (const [key] of data.matchAll(KEY)) {
      if (/^[\r\n]/.test(key)) finished.push(this.finish());
      else if (Object.hasOwn(KEYS, key)) KEYS[key](this);
      else if (!/^\p{Cc}/u.test(key)) this.letters.splice(this.cursor++, 0, key);
    }
    return finished;
  }

  /** The part of the line that fits, and the cursor's place within it. */
  window(width: number): { text: string; cursor: number } {
    const start = Math.max(0, this.cursor - width + 1);
    return { text: this.letters.slice(start, start + width).join(''), cursor: this.cursor - start };
  }

  moveTo(place: number): void {
    this.cursor = Math.max(0, Math.min(place, this.letters.length));
  }

  erase(start: number, end: number): void {
    if (start < 0) return;
    this.letters.splice(start, end - start);
    this.cursor = start;
  }

  recall(step: number): void {
    this.recalled = Math.max(0, Math.min(this.recalled + step, this.history.length));
    this.letters = [...(this.history[this.recalled] ?? '')];
    this.moveTo(Infinity);
  }

  private finish(): string {
    const line = this.letters.join('');
    if (line !== '' && line !== this.history.at(-1)) this.history.push(line);
    this.recall(Infinity);
    return line;
  }
}
