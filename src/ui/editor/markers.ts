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

const marked = new WeakMap<OpenDocument, { diagnostics: readonly Diagnostic[]; tints: string[] }>();

/** Marks are set once for each run. After that they move with the text as it is edited. */
export function showDiagnostics(document: OpenDocument, diagnostics: readonly Diagnostic[]): void {
  const { model, file } = document;
  const before = marked.get(document);
  if (before?.diagnostics === diagnostics || model.isDisposed()) return;
  const own = diagnostics
    .filter(({ file: path, line }) => samePath(path, file.path) && line >= 1 && line <= model.getLineCount())
    .slice(0, MAX_MARKERS);
  const markers = own.map(({ line, column, endColumn, severity, code, message, hint }) => ({
    startLineNumber: line,
    startColumn: column,
    endLineNumber: line,
    endColumn: Math.max(endColumn, column + 1),
    severity: SEVERITIES[severity],
    code,
    message: hint ? `${message}\n${hint}` : message,
  }));
  monaco.editor.setModelMarkers(model, 'run', markers);
  const tints = own
    .filter(({ severity }) => severity === 'error')
    .map(({ line }) => ({
      range: new monaco.Range(line, 1, line, 1),
      options: { isWholeLine: true, className: 'faulty-line' },
    }));
  marked.set(document, { diagnostics, tints: model.deltaDecorations(before?.tints ?? [], tints) });
}
