import { useEffect } from 'react';
import { create } from 'zustand';
import type { DialectName } from '../../base/dialect';
import type { DeckFacts } from '../../worker/protocol';
import { programSettings } from '../../workspace/project';
import { useFile, useSession } from '../state/session';
import { useRunTarget } from '../state/views';
import { inspect } from './runner';

const TYPING_PAUSE_MS = 300;

/** What the engine makes of the file that Run would start from. */
export const useDeck = create<{ file?: string; facts?: DeckFacts }>(() => ({}));

/** The dialect that Run would use: the one chosen for bare source, or else the engine's guess. */
export function useDialect(): DialectName | undefined {
  const { file, facts } = useDeck();
  const chosen = useSession(({ project }) =>
    file === undefined ? undefined : programSettings(project.manifest, file).dialect,
  );
  return (facts?.kind === 'source' ? chosen : undefined) ?? facts?.dialect;
}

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
