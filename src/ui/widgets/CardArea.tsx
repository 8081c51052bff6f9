import { useRef } from 'react';
import type { ReactNode } from 'react';
import { columnRuler } from '../editor/records';

interface Props {
  label: string;
  value: string;
  onChange: (text: string) => void;
  columns?: number;
  rows?: number;
  autoFocus?: boolean;
}

/** A box for lines whose columns matter, under a ruler. */
export function CardArea({ label, value, onChange, columns = 80, rows = 5, autoFocus }: Props): ReactNode {
  const ruler = useRef<HTMLDivElement>(null);
  return (
    <div className="card-area">
      <div ref={ruler} className="card-ruler" aria-hidden>
        {columnRuler(columns).padEnd(2 * columns)}
      </div>
      <textarea
        aria-label={label}
        wrap="off"
        spellCheck={false}
        autoCapitalize="off"
        autoFocus={autoFocus}
        rows={rows}
        value={value}
        onChange={({ target }) => onChange(target.value)}
        onScroll={({ currentTarget }) => ruler.current?.scrollTo({ left: currentTarget.scrollLeft })}
      />
    </div>
  );
}
