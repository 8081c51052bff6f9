import { notifyFailure } from '../state/notices';
import type { monaco } from './monaco';

/** A right click, a long press or the keyboard's menu key opens the page's own kind of menu. */
export function addContextMenu(editor: monaco.editor.ICodeEditor): void {
  editor.onContextMenu(({ event, target: { position } }) => {
    event.preventDefault();
    if (position && !editor.getSelection()?.containsPosition(position)) editor.setPosition(position);
    editor.focus();
    const at = { x: event.posx, y: event.posy };
    import('../palette/EditorMenu').then(({ showEditorMenu }) => showEditorMenu(editor, at)).catch(notifyFailure);
  });
}
