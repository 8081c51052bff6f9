import { CircleAlert, Info, TriangleAlert } from 'lucide-react';
import { useMemo, useState } from 'react';
import type { ReactNode } from 'react';
import type { Diagnostic, Span } from '../../source/diagnostic';
import { fileAt } from '../../workspace/project';
import { isText, linesOf } from '../files/fileKinds';
import { showReference } from '../language/languageState';
import { placeNow } from '../run/editedSince';
import { useRun } from '../run/runner';
import { useSession } from '../state/session';
import { revealPlace } from '../state/views';
import { Button } from '../widgets/Button';
import { Remedy } from './Remedy';

const ICONS = { error: CircleAlert, warning: TriangleAlert, info: Info };
const RANKS = { error: 0, warning: 1, info: 2 };
const PAGE = 100;

/** The line as it was when the run began, with the faulty columns underlined. */
function Excerpt({ span: { file: path, line, column, endColumn } }: { span: Span }): ReactNode {
  const file = useRun(({ project }) => project && fileAt(project, path));
  const text = file && linesOf(file)[line - 1]?.slice(0, 200).replaceAll('\t', ' ').trimEnd();
  if (!text || !isText(file)) return null;
  return (
    <pre className="excerpt">
      {text.slice(0, column - 1).padEnd(column - 1)}
      <mark>{text.slice(column - 1, endColumn - 1) || ' '}</mark>
      {text.slice(Math.max(column, endColumn) - 1)}
    </pre>
  );
}

interface PlaceProps {
  span: Pick<Span, 'file' | 'line'> & Partial<Span>;
  /** It comes from elsewhere than the last run, so edits since that run have not moved it. */
  asItIs?: boolean;
}

export function PlaceLink({ span, asItIs }: PlaceProps): ReactNode {
  const inProject = useSession(({ project }) => fileAt(project, span.file) !== undefined);
  const name = span.line > 0 ? `${span.file}, line ${span.line}` : span.file;
  if (!inProject) return <span>{name}</span>;
  const place = { ...span, line: Math.max(span.line, 1) };
  return (
    <button className="link" onClick={() => revealPlace(asItIs ? place : placeNow(place))}>
      {name}
    </button>
  );
}

interface ProblemProps {
  diagnostic: Diagnostic;
  brief?: boolean;
  /** It is shown in the debugger, where the places that it mentions matter most. */
  debugged?: boolean;
}

export function Problem({ diagnostic, brief, debugged }: ProblemProps): ReactNode {
  const { severity, code, message, hint, related = [] } = diagnostic;
  const Icon = ICONS[severity];
  return (
    <div className={`problem ${severity}`}>
      <Icon role="img" aria-label={severity} />
      <div>
        <p className="problem-message">{message}</p>
        {!brief && <Excerpt span={diagnostic} />}
        {hint && <p>{hint}</p>}
        {(!brief || debugged) &&
          related.map((note, index) => (
            <p key={index} className="problem-place">
              <PlaceLink span={note} /> {note.message}
            </p>
          ))}
        <div className="problem-actions">
          {!debugged && <Remedy diagnostic={diagnostic} />}
          <p className="problem-place">
            <PlaceLink span={diagnostic} />{' '}
            <button
              className="link"
              title="Explain this message"
              onClick={() => showReference(diagnostic.topic ?? code)}
            >
              <code>{code}</code>
            </button>
          </p>
        </div>
      </div>
    </div>
  );
}

export function ProblemsView({ diagnostics }: { diagnostics: Diagnostic[] }): ReactNode {
  const sorted = useMemo(() => diagnostics.toSorted((a, b) => RANKS[a.severity] - RANKS[b.severity]), [diagnostics]);
  const [shown, setShown] = useState(PAGE);
  return (
    <div className="scrolling">
      <ul className="problems" aria-label="Problems">
        {sorted.slice(0, shown).map((diagnostic, index) => (
          <li key={index}>
            <Problem diagnostic={diagnostic} />
          </li>
        ))}
        {sorted.length > shown && (
          <li className="padded">
            <Button onPress={() => setShown(shown + PAGE)}>Show more</Button>
          </li>
        )}
      </ul>
    </div>
  );
}
