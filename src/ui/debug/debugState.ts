import { create } from 'zustand';
import type { Profile } from '../../debug/profile';
import type { Breakpoint } from '../../debug/stops';
import type { DebugView } from '../../debug/views/view';
import { useSession } from '../state/session';
import { openFile } from '../state/views';

export const DEBUG_TAB = 'debugger';

export interface DebugState {
  /** Set while the debugger is open. */
  view?: DebugView;
  /** The view before this one, to show what changed. */
  previous?: DebugView;
  breakpoints: Breakpoint[];
  profile?: Profile;
  /** What the storage view shows: a label or an address. */
  storageAt: string;
}

export const useDebug = create<DebugState>(() => ({ breakpoints: [], storageAt: '' }));

export function showView(view: DebugView): void {
  useDebug.setState((state) => ({ view, previous: state.view?.moment === view.moment ? state.previous : state.view }));
  if (view.place) openFile(view.place.file);
}

/** What a field, or a register under its usual name, holds at the debugger's moment. */
export function valueNow(word: string): string | undefined {
  const { view } = useDebug.getState();
  const values = view ? [...view.variables, ...view.overlays.flatMap(({ fields }) => fields), ...view.general] : [];
  const { value = '', hex = '' } = values.find(({ name }) => name === word.toUpperCase()) ?? {};
  return [value, hex && !value.startsWith("X'") && `X'${hex}'`].filter(Boolean).join(' · ') || undefined;
}

export const closeDebugger = (): void =>
  useDebug.setState({ view: undefined, previous: undefined, profile: undefined, storageAt: '' });

useSession.subscribe(({ serial }, before) => {
  if (serial !== before.serial) useDebug.setState({ breakpoints: [], storageAt: '' }, true);
});
