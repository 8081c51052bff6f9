import { debugKeyAction } from '../debug/debugging';
import { printOutput } from '../output/printing';
import { runCommand } from '../palette/runCommand';
import { run, stop } from '../run/runner';
import { notify } from '../state/notices';
import { useSession } from '../state/session';

function explainSaving(): void {
  const { access, storageProblem } = useSession.getState();
  if (access === 'preview') notify('This is a preview. Keep a copy to save it.');
  else notify(storageProblem ?? 'Your work is saved in this browser as you type.');
}

/** With Ctrl or Command. */
const SHORTCUTS = new Map<string, () => unknown>([
  ['Enter', () => run()],
  ['.', stop],
  ['s', explainSaving],
  ['p', printOutput],
  ['k', () => runCommand('palette')],
  ['Shift+p', () => runCommand('palette')],
  ['Shift+o', () => runCommand('outline')],
  ['Shift+f', () => runCommand('search')],
]);

/** A 3270 has an F1 of its own. */
function helpKeyAction({ key, target }: KeyboardEvent): (() => void) | undefined {
  if (key !== 'F1' || !(target instanceof Element) || target.closest('.key-catcher, [role=dialog]')) return undefined;
  return () => runCommand(target.closest('.monaco-editor') ? 'explain' : 'reference');
}

export function listenForShortcuts(): void {
  const onKeyDown = (event: KeyboardEvent): void => {
    const isShortcut = (event.ctrlKey || event.metaKey) && !event.altKey;
    const name = event.shiftKey ? `Shift+${event.key.toLowerCase()}` : event.key;
    const action = (isShortcut && SHORTCUTS.get(name)) || helpKeyAction(event) || debugKeyAction(event);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  };
  // Captured, since the editor and the console would take these keys for themselves.
  addEventListener('keydown', onKeyDown, { capture: true });
}
