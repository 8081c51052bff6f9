import { useEffect } from 'react';
import { create } from 'zustand';
import type { DeckFacts } from '../../worker/protocol';
import { useFile } from '../state/session';
import { useRunTarget } from '../state/views';
import { inspect } from './runner';

const TYPING_PAUSE_MS = 300;

/** What the engine makes of the file that Run would start from. */
export const useDeck = create<{ file?: string; facts?: DeckFacts }>(() => ({}));

/** Keeps `useDeck` up to date. Asking also starts the worker before the first Run needs it. */
export function useDeckWatcher(): void {
  const file = useFile(useRunTarget());
  useEffect(() => {
    if (!file) return useDeck.setState({}, true);
    let wanted = true;
    const ask = (): void =>
      void inspect(file.path).then(
        (facts) => wanted && useDeck.setState({ file: file.path, facts }),
        () => {},
      );
    const timer = setTimeout(ask, useDeck.getState().file === file.path ? TYPING_PAUSE_MS : 0);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [file]);
}
