import { fromBase64Url, toBase64Url } from '../bytes';
import { diffFiles, makeProject, withChanges } from '../project';
import type { Project } from '../project';
import type { Manifest } from '../schema';
import { STORE_VERSION } from './records';

const MAX_JOURNAL_BYTES = 512 << 10;

interface Entry {
  manifest: Manifest;
  changed: { path: string; base64: string }[];
  removed: string[];
}

export type SyncStorage = Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>;

/**
 * Changes that IndexedDB has not yet confirmed. A closing tab abandons its transactions, but localStorage is written
 * at once.
 */
export class Journal {
  private readonly key: string;

  constructor(
    private readonly storage: SyncStorage,
    id: string,
  ) {
    this.key = `greenbar.journal.${STORE_VERSION}.${id}`;
  }

  /** Returns whether all of the changes are now safe. */
  record(saved: Project | undefined, current: Project): boolean {
    const { changed, removed } = diffFiles(saved?.files ?? new Map(), current.files);
    let room = MAX_JOURNAL_BYTES;
    const fitting = changed
      .toSorted((a, b) => a.bytes.length - b.bytes.length)
      .filter(({ bytes }) => (room -= bytes.length) >= 0);
    const whole = fitting.length === changed.length;
    const entry: Entry = {
      manifest: current.manifest,
      changed: fitting.map(({ path, bytes }) => ({ path, base64: toBase64Url(bytes) })),
      // Half a rename would look like a loss.
      removed: whole ? removed : [],
    };
    try {
      this.storage.setItem(this.key, JSON.stringify(entry));
      return whole;
    } catch {
      return false;
    }
  }

  /** The project as it last stood: what the store holds, with the changes that never reached it. */
  replay(stored: Project | undefined): Project | undefined {
    try {
      const text = this.storage.getItem(this.key);
      if (text === null) return stored;
      const { manifest, changed, removed } = JSON.parse(text) as Entry;
      const files = changed.map(({ path, base64 }) => ({ path, bytes: fromBase64Url(base64) }));
      return { ...withChanges(stored ?? makeProject(manifest), { changed: files, removed }), manifest };
    } catch {
      return stored;
    }
  }

  clear(): void {
    this.storage.removeItem(this.key);
  }
}
