import type { Diagnostic, Severity } from '../../source/diagnostic';
import { samePath } from '../../workspace/project';
import type { OpenDocument } from './models';
import { monaco } from './monaco';

const SEVERITIES: Record<Severity, monaco.MarkerSeverity> = {
  error: monaco.MarkerSeverity.Error,
  warning: monaco.MarkerSeverity.Warning,
  info: monaco.MarkerSeverity.Info,
};
const MAX_MARKERS = 500;
/** Of the link from a message's code to its page. */
export const REFERENCE_SCHEME = 'reference';

const marked = new WeakMap<OpenDocument, { diagnostics: readonly Diagnostic[]; tints: string[] }>();

/** Marks are set once for each list, and then move with the text. Only the errors of a run tint their lines. */
export function showDiagnostics(
  document: OpenDocument,
  diagnostics: readonly Diagnostic[],
  ofRun: readonly Diagnostic[],
): void {
  const { model, file } = document;
  const before = marked.get(document);
  if (before?.diagnostics === diagnostics || model.isDisposed()) return;
  const own = diagnostics
    .filter(({ file: path, line }) => samePath(path, file.path) && line >= 1 && line <= model.getLineCount())
    .slice(0, MAX_MARKERS);
  const markers = own.map(({ line, column, endColumn, severity, code, topic, message, hint }) => ({
    startLineNumber: line,
    startColumn: column,
    endLineNumber: line,
    endColumn: Math.max(endColumn, column + 1),
    severity: SEVERITIES[severity],
    code: { value: code, target: monaco.Uri.from({ scheme: REFERENCE_SCHEME, path: topic ?? code }) },
    message: hint ? `${message}\n${hint}` : message,
  }));
  monaco.editor.setModelMarkers(model, 'run', markers);
  const tints = own
    .filter((diagnostic) => diagnostic.severity === 'error' && ofRun.includes(diagnostic))
    .map(({ line }) => ({
      range: new monaco.Range(line, 1, line, 1),
      options: { isWholeLine: true, className: 'faulty-line' },
    }));
  marked.set(document, { diagnostics, tints: model.deltaDecorations(before?.tints ?? [], tints) });
}
