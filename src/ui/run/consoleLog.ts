import { create } from 'zustand';

export const SCROLLBACK_LINES = 20_000;

export interface ConsoleEntry {
  text: string;
  from: 'program' | 'user';
}

/** The tail of the run's console. `total` also counts the lines that have scrolled away. */
export const useConsoleLog = create<{ entries: ConsoleEntry[]; total: number; serial: number }>(() => ({
  entries: [],
  total: 0,
  serial: 0,
}));

export const clearConsole = (): void =>
  useConsoleLog.setState(({ serial }) => ({ entries: [], total: 0, serial: serial + 1 }));

export function appendConsole(lines: string[], from: ConsoleEntry['from']): void {
  if (lines.length === 0) return;
  useConsoleLog.setState(({ entries, total }) => ({
    entries: entries.concat(lines.map((text) => ({ text, from }))).slice(-SCROLLBACK_LINES),
    total: total + lines.length,
  }));
}
