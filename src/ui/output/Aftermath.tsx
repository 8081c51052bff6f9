import { FileOutput } from 'lucide-react';
import { useState } from 'react';
import type { ReactNode } from 'react';
import { fileNameOf } from '../../base/paths';
import { fileAt } from '../../workspace/project';
import { useRun } from '../run/runner';
import { useSession } from '../state/session';
import { openFile, useViews } from '../state/views';
import { Problem } from './ProblemsView';

const NAMED_FILES = 4;

/** What a build leaves behind is named after what the program itself wrote. */
const isByProduct = (path: string): boolean => /\.(PRN|OBJ|ERR|LST|LOG|STA|390|VX\d)$/i.test(path);

function show(path: string): void {
  openFile(path);
  useViews.setState({ outputEnlarged: false });
}

function Written(): ReactNode {
  const written = useRun((state) => state.written);
  const project = useSession((session) => session.project);
  const [showsAll, setShowsAll] = useState(false);
  const paths = written
    .filter((path) => fileAt(project, path))
    .sort((a, b) => Number(isByProduct(a)) - Number(isByProduct(b)));
  if (paths.length === 0) return null;
  return (
    <div className="written" role="group" aria-label="Written files">
      <FileOutput aria-hidden />
      <b>Wrote</b>
      {paths.slice(0, showsAll ? undefined : NAMED_FILES).map((path) => (
        <button key={path} className="link" title={`Open ${path}`} onClick={() => show(path)}>
          {fileNameOf(path)}
        </button>
      ))}
      {paths.length > NAMED_FILES && (
        <button className="link" onClick={() => setShowsAll(!showsAll)}>
          {showsAll ? 'fewer' : `and ${paths.length - NAMED_FILES} more`}
        </button>
      )}
    </div>
  );
}

/** Why the run ended badly, and which files it wrote. */
export function Aftermath(): ReactNode {
  const outcome = useRun((state) => state.outcome);
  if (!outcome) return null;
  const cause = outcome.status === 'ok' ? undefined : outcome.diagnostics.find(({ severity }) => severity === 'error');
  return (
    <>
      {cause && (
        <div className="callout">
          <Problem diagnostic={cause} brief />
        </div>
      )}
      <Written />
    </>
  );
}
