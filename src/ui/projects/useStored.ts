import { useEffect, useState } from 'react';
import { notifyFailure } from '../state/notices';
import { useSession } from '../state/session';

/** What `read` finds once pending changes are stored, and a way to act on the store and then look again. */
export function useStored<T>(read: () => Promise<T>): [T | undefined, (action: () => Promise<unknown>) => void] {
  const [value, setValue] = useState<T>();
  const [actions, setActions] = useState(0);
  useEffect(() => {
    Promise.resolve(useSession.getState().autosave?.flush()).then(read).then(setValue, notifyFailure);
  }, [read, actions]);
  return [value, (action) => void action().then(() => setActions((count) => count + 1), notifyFailure)];
}

export const formatTime = (time: number): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
