import '@xterm/xterm/css/xterm.css';
import { useEffect, useRef, useState } from 'react';
import type { ReactNode } from 'react';
import { useConsoleLog } from '../run/consoleLog';
import { useTheme } from '../state/preferences';
import { ConsoleTerminal } from './consoleTerminal';

const SPOKEN_LINES = 20;

/** What a screen reader hears of the console. */
function SpokenTail(): ReactNode {
  const { entries, total } = useConsoleLog();
  const tail = entries.slice(-SPOKEN_LINES);
  return (
    <div className="unseen" role="log" aria-label="Console lines">
      {tail.map(({ text }, index) => (
        <p key={total - tail.length + index}>{text}</p>
      ))}
    </div>
  );
}

export default function ConsoleView(): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const [terminal, setTerminal] = useState<ConsoleTerminal>();
  const theme = useTheme();
  useEffect(() => {
    const created = new ConsoleTerminal(element.current as HTMLElement);
    setTerminal(created);
    return () => created.dispose();
  }, []);
  useEffect(() => terminal?.setTheme(theme), [terminal, theme]);
  return (
    <div className="console">
      <div ref={element} className="fill" />
      <SpokenTail />
    </div>
  );
}
