import { useEffect, useRef, useState } from 'react';
import type { ReactNode } from 'react';
import type { Diagnostic } from '../../source/diagnostic';
import { fileAt, samePath } from '../../workspace/project';
import { useDebugMarks } from '../debug/editorMarks';
import { useRun } from '../run/runner';
import { useMedia, useTheme } from '../state/preferences';
import { useSession } from '../state/session';
import { useViews } from '../state/views';
import { addFieldKeys } from './fieldKeys';
import { showDiagnostics } from './markers';
import { documentFor } from './models';
import type { OpenDocument } from './models';
import { monaco } from './monaco';

const NO_DIAGNOSTICS: Diagnostic[] = [];

const OPTIONS: monaco.editor.IStandaloneEditorConstructionOptions = {
  model: null,
  automaticLayout: true,
  fontFamily: "'IBM Plex Mono', ui-monospace, monospace",
  lineHeight: 1.55,
  // Column 72, which continues a statement, lies between these two.
  rulers: [71, 72],
  minimap: { enabled: false },
  glyphMargin: true,
  lineNumbersMinChars: 3,
  lineDecorationsWidth: 14,
  padding: { top: 10, bottom: 10 },
  scrollBeyondLastLine: false,
  scrollbar: {
    useShadows: false,
    verticalScrollbarSize: 12,
    horizontalScrollbarSize: 10,
    alwaysConsumeMouseWheel: false,
  },
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  guides: { indentation: false },
  bracketPairColorization: { enabled: false },
  detectIndentation: false,
  useTabStops: false,
  autoIndent: 'keep',
  fixedOverflowWidgets: true,
  renderFinalNewline: 'on',
  renderWhitespace: 'none',
  readOnlyMessage: { value: 'This project is being edited in another tab.' },
};

function documentAt(path: string): OpenDocument | undefined {
  const file = fileAt(useSession.getState().project, path);
  return file && documentFor(file);
}

export default function CodeEditor({ path }: { path: string }): ReactNode {
  const container = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<monaco.editor.IStandaloneCodeEditor>();
  const serial = useSession((session) => session.serial);
  const readOnly = useSession(({ access }) => access === 'reader');
  const diagnostics = useRun(({ outcome }) => outcome?.diagnostics ?? NO_DIAGNOSTICS);
  const reveal = useViews((views) => views.reveal);
  const theme = useTheme();
  const fontSize = useMedia('(max-width: 640px)') ? 12 : 13;

  useEffect(() => {
    const created = monaco.editor.create(container.current as HTMLElement, OPTIONS);
    addFieldKeys(created);
    setEditor(created);
    return () => created.dispose();
  }, []);

  useEffect(() => monaco.editor.setTheme(`greenbar-${theme}`), [theme]);

  useEffect(() => {
    editor?.updateOptions({ readOnly, fontSize, ariaLabel: `${path}. Press Escape and then Tab to leave the editor.` });
  }, [editor, readOnly, fontSize, path]);

  useEffect(() => {
    const document = documentAt(path);
    if (!editor || !document) return undefined;
    editor.setModel(document.model);
    editor.restoreViewState(document.viewState);
    const remember = (): void => void (document.viewState = editor.saveViewState() ?? document.viewState);
    const tellCursor = (): void => {
      const position = editor.getPosition();
      useViews.setState({
        cursor: position ? { file: path, line: position.lineNumber, column: position.column } : undefined,
      });
      remember();
    };
    tellCursor();
    const listeners = [editor.onDidChangeCursorPosition(tellCursor), editor.onDidScrollChange(remember)];
    return () => listeners.forEach((listener) => listener.dispose());
  }, [editor, path, serial]);

  useEffect(() => {
    const document = documentAt(path);
    if (document) showDiagnostics(document, diagnostics);
  }, [path, serial, diagnostics]);

  useEffect(() => {
    if (!editor || !reveal || !samePath(reveal.file, path)) return;
    const { line, column = 1, endColumn = column } = reveal;
    editor.setSelection(new monaco.Range(line, column, line, endColumn));
    editor.revealLineInCenterIfOutsideViewport(line, monaco.editor.ScrollType.Immediate);
    // Taking the focus would scroll the page that embeds us.
    if (!useSession.getState().embed || document.hasFocus()) editor.focus();
    useViews.setState({ reveal: undefined });
  }, [editor, reveal, path]);

  useDebugMarks(editor, path);

  return <div ref={container} className="fill" />;
}
