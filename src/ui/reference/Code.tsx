import type { ReactNode } from 'react';
import { DECK_START, highlightLine } from '../editor/highlight';
import './code.css';

function coloured(text: string): ReactNode[] {
  let state = DECK_START;
  return text.split('\n').map((line, row) => {
    const { tokens, next } = highlightLine(line, state);
    state = next;
    return (
      <span key={row}>
        {tokens.map(({ start, kind }, index) => (
          <span key={start} className={`token-${kind}`}>
            {line.slice(start, tokens[index + 1]?.start)}
          </span>
        ))}
        {'\n'}
      </span>
    );
  });
}

/** Source in the editor's colours. One that may scroll can be reached by the keyboard. */
export function Code({ text, scrolls }: { text: string; scrolls?: boolean }): ReactNode {
  return (
    <pre className={scrolls ? 'code boxed' : 'code'} tabIndex={scrolls ? 0 : undefined}>
      {coloured(text)}
    </pre>
  );
}
