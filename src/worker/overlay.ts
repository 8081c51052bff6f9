import { MemoryFiles } from '../base/memoryFiles';
import { pathKey } from '../base/paths';
import type { FileChanges, ProjectFile } from '../workspace/project';

/** A run's own view of the project. What it writes reaches the project only through `takeChanges`. */
export class Overlay extends MemoryFiles {
  private readonly touched = new Map<string, string>();

  constructor(files: Iterable<ProjectFile>) {
    super();
    for (const { path, bytes } of files) super.write(path, bytes);
  }

  override write(path: string, bytes: Uint8Array): void {
    super.write(path, bytes);
    this.touched.set(pathKey(path), path);
  }

  override remove(path: string): void {
    super.remove(path);
    this.touched.set(pathKey(path), path);
  }

  takeChanges(): FileChanges {
    const changes: FileChanges = { changed: [], removed: [] };
    for (const path of this.touched.values()) {
      const bytes = this.read(path);
      // A view would take the whole of its buffer to the page.
      if (bytes)
        changes.changed.push({
          path: this.find(path) ?? path,
          bytes: bytes.length < bytes.buffer.byteLength ? bytes.slice() : bytes,
        });
      else changes.removed.push(path);
    }
    this.touched.clear();
    return changes;
  }
}
