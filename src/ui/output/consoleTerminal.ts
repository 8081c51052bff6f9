import { FitAddon } from '@xterm/addon-fit';
import { Terminal } from '@xterm/xterm';
import type { ITheme } from '@xterm/xterm';
import { completion, enterCommand, useCommandConsole } from '../run/commandConsole';
import { SCROLLBACK_LINES, useConsoleLog } from '../run/consoleLog';
import type { ConsoleEntry } from '../run/consoleLog';
import { reply, stop, useRun } from '../run/runner';
import { LineEditor, withoutControls } from './lineEditor';

const PROMPT = '> ';
const CLEAR_LINE = '\r\x1b[K';
const CONTROL_C = '\x03';
const COLUMNS = 80;
const FONT_SIZES = [13, 12, 11.5];

const THEMES: Record<'light' | 'dark', ITheme> = {
  light: {
    background: '#fffefa',
    foreground: '#1f2a24',
    cursor: '#14683f',
    green: '#14683f',
    selectionBackground: '#c5e3c9',
  },
  dark: {
    background: '#141a16',
    foreground: '#dde5dc',
    cursor: '#7fd6a0',
    green: '#7fd6a0',
    selectionBackground: '#2b513a',
  },
};

/** Outlives the terminal, so that earlier replies can be recalled in the next run. */
const line = new LineEditor();

const typed = (text: string): string => `\x1b[32m${PROMPT}${withoutControls(text)}\x1b[0m`;
const shown = ({ text, from }: ConsoleEntry): string => `${from === 'user' ? typed(text) : withoutControls(text)}\r\n`;
const takesCommands = (): boolean => useCommandConsole.getState().isOpen && useRun.getState().phase === 'idle';
const isAsking = (): boolean => useRun.getState().asking === true || takesCommands();
/** On an empty line Tab moves on, so that the console is no trap for the keyboard. */
const completes = (): boolean => takesCommands() && line.letters.length > 0;

/** Shows the run's console in xterm, and takes replies on its last line. */
export class ConsoleTerminal {
  private readonly terminal = new Terminal({
    fontFamily: "'IBM Plex Mono', ui-monospace, monospace",
    lineHeight: 1.15,
    scrollback: SCROLLBACK_LINES,
    cursorBlink: true,
  });
  private readonly endings: (() => void)[];
  private written = { serial: -1, total: 0 };
  private writing = false;
  private stale = false;

  constructor(element: HTMLElement) {
    const fit = new FitAddon();
    this.terminal.loadAddon(fit);
    this.terminal.open(element);
    this.terminal.onData((data) => this.take(data));
    this.terminal.attachCustomKeyEventHandler((event) => !this.isBrowserKey(event));
    const resize = (): void => {
      // As large as lets 80 columns fit, or else as small as can be read.
      for (const fontSize of FONT_SIZES) {
        this.terminal.options.fontSize = fontSize;
        if ((fit.proposeDimensions()?.cols ?? COLUMNS) >= COLUMNS) break;
      }
      fit.fit();
    };
    const observer = new ResizeObserver(resize);
    observer.observe(element);
    resize();
    let wasAsking = false;
    const onPhase = (): void => {
      if (isAsking() && !wasAsking) this.terminal.focus();
      wasAsking = isAsking();
      this.draw();
    };
    this.endings = [
      () => observer.disconnect(),
      useConsoleLog.subscribe(() => this.draw()),
      useRun.subscribe(onPhase),
      useCommandConsole.subscribe(onPhase),
    ];
    onPhase();
  }

  setTheme(theme: 'light' | 'dark'): void {
    this.terminal.options.theme = THEMES[theme];
  }

  dispose(): void {
    for (const end of this.endings) end();
    this.terminal.dispose();
  }

  /** Tab moves on, and copying and pasting work as they do elsewhere on the page. */
  private isBrowserKey({ key, ctrlKey }: KeyboardEvent): boolean {
    return (
      (key === 'Tab' && !completes()) || (ctrlKey && (key === 'v' || (key === 'c' && this.terminal.hasSelection())))
    );
  }

  private take(data: string): void {
    if (data === CONTROL_C) return stop();
    const isCommand = takesCommands();
    if (useRun.getState().phase === 'idle' && !isCommand) return;
    const finished = line.feed(data === '\t' ? completion(line.letters.slice(0, line.cursor).join('')) : data);
    if (isCommand)
      void finished.reduce((before, command) => before.then(() => enterCommand(command)), Promise.resolve());
    else finished.forEach(reply);
    this.draw();
  }

  private promptLine(): string {
    if (!isAsking() && (line.letters.length === 0 || useRun.getState().phase === 'idle')) return '\x1b[?25l';
    const { text, cursor } = line.window(this.terminal.cols - PROMPT.length - 1);
    return `${typed(text)}\x1b[${PROMPT.length + cursor + 1}G\x1b[?25h`;
  }

  /** One write is under way at a time, so a flood skips ahead instead of piling up. */
  private draw(): void {
    this.stale = this.writing;
    if (this.writing) return;
    const { entries, total, serial } = useConsoleLog.getState();
    const continues = serial === this.written.serial;
    const fresh = entries.slice(Math.max(0, entries.length - (total - (continues ? this.written.total : 0))));
    this.written = { serial, total };
    this.writing = true;
    this.terminal.write(`${continues ? CLEAR_LINE : '\x1bc'}${fresh.map(shown).join('')}${this.promptLine()}`, () => {
      this.writing = false;
      if (this.stale) this.draw();
    });
  }
}
