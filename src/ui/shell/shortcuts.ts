import { debugKeyAction } from '../debug/debugging';
import { run, stop } from '../run/runner';
import { notify } from '../state/notices';
import { useSession } from '../state/session';

const COMMAND = /Mac|iPhone|iPad/.test(navigator.userAgent) ? '⌘' : 'Ctrl+';
export const RUN_KEYS = `${COMMAND}Enter`;
export const STOP_KEYS = `${COMMAND}.`;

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
]);

export function listenForShortcuts(): void {
  const onKeyDown = (event: KeyboardEvent): void => {
    const isShortcut = (event.ctrlKey || event.metaKey) && !event.altKey && !event.shiftKey;
    const action = (isShortcut && SHORTCUTS.get(event.key)) || debugKeyAction(event);
    if (!action) return;
    event.preventDefault();
    event.stopPropagation();
    action();
  };
  // Captured, since the editor and the console would take these keys for themselves.
  addEventListener('keydown', onKeyDown, { capture: true });
}
