import type { FileSystem } from './host';
import { normalizePath, pathKey } from './paths';

/** A file system held in memory. */
export class MemoryFiles implements FileSystem {
  private readonly entries = new Map<string, { path: string; bytes: Uint8Array }>();

  find(path: string): string | undefined {
    return this.entries.get(pathKey(path))?.path;
  }

  read(path: string): Uint8Array | undefined {
    return this.entries.get(pathKey(path))?.bytes;
  }

  write(path: string, bytes: Uint8Array): void {
    this.entries.set(pathKey(path), { path: this.find(path) ?? normalizePath(path), bytes });
  }

  remove(path: string): void {
    this.entries.delete(pathKey(path));
  }

  all(): [path: string, bytes: Uint8Array][] {
    return [...this.entries.values()].map(({ path, bytes }) => [path, bytes]);
  }

  list(folder: string): string[] {
    const prefix = pathKey(folder) === '' ? '' : `${pathKey(folder)}/`;
    const names = new Set<string>();
    for (const [key, { path }] of this.entries) {
      if (key.startsWith(prefix)) names.add(path.slice(prefix.length).replace(/\/.*/s, '/'));
    }
    return [...names].sort();
  }
}
