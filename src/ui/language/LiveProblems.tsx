import type { ReactNode } from 'react';
import { counted } from '../../base/format';
import { fileAt } from '../../workspace/project';
import { useRun } from '../run/runner';
import { useLive } from './languageState';
import { runCommand } from '../palette/runCommand';

/** The status bar's count of what the assembler finds as one types. */
export function LiveProblems(): ReactNode {
  const { file, findings: all } = useLive();
  // A run that failed on this very text has given the count already.
  const isTold = useRun(
    ({ outcome, project }) =>
      outcome?.status === 'asm-error' && file && project && fileAt(project, file.path)?.bytes === file.bytes,
  );
  const findings = isTold ? [] : all;
  const errors = findings.filter(({ diagnostic }) => diagnostic.severity === 'error').length;
  const warnings = findings.length - errors;
  return (
    <span role="status" aria-label="Problems as you type" className="live-problems">
      {findings.length > 0 && (
        <button className={errors > 0 ? 'link bad' : 'link caution-ink'} onClick={() => runCommand('problems')}>
          {[errors > 0 && counted(errors, 'error'), warnings > 0 && counted(warnings, 'warning')]
            .filter(Boolean)
            .join(', ')}
        </button>
      )}
    </span>
  );
}
