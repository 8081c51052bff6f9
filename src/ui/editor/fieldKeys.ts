import { DECK_LANGUAGE, monaco } from './monaco';
import { nextTabStop, previousTabStop } from './tabStops';

const WHEN = `editorTextFocus && !editorReadonly && !editorTabMovesFocus && !editorHasSelection && !editorHasMultipleSelections && !suggestWidgetHasFocusedSuggestion && editorLangId == ${DECK_LANGUAGE}`;

function tab(editor: monaco.editor.ICodeEditor, forwards: boolean): void {
  const position = editor.getPosition();
  const text = position && editor.getModel()?.getLineContent(position.lineNumber);
  if (!position || typeof text !== 'string') return;
  const { lineNumber, column } = position;
  if (forwards) return editor.trigger('keyboard', 'type', { text: ' '.repeat(nextTabStop(text, column) - column) });
  const stop = previousTabStop(text, column);
  if (text.slice(stop - 1, column - 1).trim() !== '') return editor.setPosition({ lineNumber, column: stop });
  editor.executeEdits('tab', [{ range: new monaco.Range(lineNumber, stop, lineNumber, column), text: '' }]);
}

/** Tab and Shift+Tab go by a statement's fields. Escape and then Tab leaves the editor. */
export function addFieldKeys(editor: monaco.editor.IStandaloneCodeEditor): void {
  const { Tab, Escape, Shift } = monaco.KeyCode;
  editor.addCommand(Tab, () => tab(editor, true), WHEN);
  editor.addCommand(monaco.KeyMod.Shift | Tab, () => tab(editor, false), WHEN);
  let leaving = false;
  const setLeaving = (value: boolean): void => {
    if (leaving !== value) editor.updateOptions({ tabFocusMode: (leaving = value) });
  };
  editor.onKeyDown(({ keyCode }) => keyCode !== Tab && keyCode !== Shift && setLeaving(keyCode === Escape));
  editor.onDidBlurEditorText(() => setLeaving(false));
}
