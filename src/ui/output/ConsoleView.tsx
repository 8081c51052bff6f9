import '@xterm/xterm/css/xterm.css';
import { useEffect, useRef, useState } from 'react';
import type { ReactNode } from 'react';
import { Download } from 'lucide-react';
import { useSession } from '../state/session';
import { Button, IconButton } from '../widgets/Button';
import { openCommandConsole, saveLog, useCommandConsole } from '../run/commandConsole';
import { useConsoleLog } from '../run/consoleLog';
import { useRun } from '../run/runner';
import { useTheme } from '../state/preferences';
import { ConsoleTerminal } from './consoleTerminal';

const SPOKEN_LINES = 20;
const SHOWN_QUESTIONS = 99;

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

/** Like an operator's console, it keeps unanswered messages in sight once there is more than one. */
function Questions(): ReactNode {
  const questions = useRun((state) => state.questions) ?? [];
  if (questions.length < 2) return null;
  return (
    <section className="questions" aria-label="Awaiting replies" tabIndex={0}>
      {questions.slice(0, SHOWN_QUESTIONS).map(({ id, text }) => (
        <pre key={id}>
          <b>*{String(id).padStart(2, '0')}</b> {text}
        </pre>
      ))}
      <p className="help">
        A line answers the first. <code>R {questions[1].id},text</code> answers another by its number.
      </p>
    </section>
  );
}

/** The way into the command console, and once it is open its status line. */
function Commands(): ReactNode {
  const { isOpen, shell } = useCommandConsole();
  const isIdle = useRun(({ phase }) => phase === 'idle');
  const isPaused = useRun(({ phase }) => phase === 'paused');
  const embed = useSession((session) => session.embed);
  if (embed) return null;
  const settings = [
    `Folder /${shell?.folder ?? ''}`,
    `return code ${shell?.errorLevel ?? 0}`,
    ...Object.values(shell?.options ?? {}),
  ];
  return (
    <div className="toolbar under">
      <span className="toolbar-note">
        {isPaused ? 'Type a TEST command. H lists them.' : isOpen && settings.join(' · ')}
      </span>
      {!isOpen && isIdle && (
        <Button look="quiet" onPress={() => void openCommandConsole()}>
          Type commands
        </Button>
      )}
      <IconButton icon={Download} label="Save the log" onPress={saveLog} />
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
    <div className="stack">
      <div className="console grow">
        <div ref={element} className="fill" />
      </div>
      <Questions />
      <Commands />
      <SpokenTail />
    </div>
  );
}
