import type { ReactNode } from 'react';
import { counted } from '../../base/format';
import { useLive } from './languageState';
import { runCommand } from '../palette/runCommand';

/** The status bar's count of what the assembler finds as one types. */
export function LiveProblems(): ReactNode {
  const findings = useLive((live) => live.findings);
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
