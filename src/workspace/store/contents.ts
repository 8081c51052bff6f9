import { promisifyRequest } from 'idb-keyval';
import { concatBytes } from '../../base/bytes';
import { pathKey } from '../../base/paths';
import type { ProjectFile } from '../project';
import { checksumOf } from './checksums';
import { CHUNK_BYTES, KEYS, keysUnder, randomId } from './records';
import type { ContentRecord, FileRecord, VersionRecord } from './records';

const VERSION_INTERVAL_MS = 5 * 60_000;
const MAX_VERSIONS = 50;
const MAX_VERSION_BYTES = 32 << 20;

/** Whether much of a file went at a stroke, as when a deck is pasted over it. */
function isRewrite(before: Uint8Array, after: Uint8Array): boolean {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  const lost = before.length - head - tail;
  return lost > 400 || (lost > 8 && lost > before.length / 2);
}

/** One project's files and their earlier versions, within one transaction. */
export class Contents {
  constructor(
    private readonly store: IDBObjectStore,
    private readonly id: string,
    private readonly now: number,
  ) {}

  files(): Promise<FileRecord[]> {
    return promisifyRequest(this.store.getAll(keysUnder('file', this.id)));
  }

  /** Newest first. */
  async versions(path?: string): Promise<VersionRecord[]> {
    const range = keysUnder('version', this.id, ...(path === undefined ? [] : [pathKey(path)]));
    const versions = await promisifyRequest<VersionRecord[]>(this.store.getAll(range));
    return versions.sort((a, b) => b.modified - a.modified);
  }

  /** Undefined where the bytes are not those that were stored. */
  async read({ content, size, checksum }: ContentRecord): Promise<Uint8Array | undefined> {
    const chunks = await promisifyRequest<unknown[]>(this.store.getAll(keysUnder('chunk', this.id, content)));
    const bytes = concatBytes(chunks.filter((chunk) => ArrayBuffer.isView(chunk)) as Uint8Array[]);
    return bytes.length === size && checksumOf(bytes) === checksum ? bytes : undefined;
  }

  /** Returns true if the stored file was not `known`, the one that the writer last saw. It is then kept as a version. */
  async write({ path, bytes }: ProjectFile, known: ProjectFile | undefined): Promise<boolean> {
    const stored = await this.stored(path);
    const checksum = checksumOf(bytes);
    if (stored?.checksum === checksum && stored.size === bytes.length) {
      this.store.put({ ...stored, path }, KEYS.file(this.id, pathKey(path)));
      return false;
    }
    const conflict = stored !== undefined && (known === undefined || stored.checksum !== checksumOf(known.bytes));
    let versioned = stored?.versioned ?? 0;
    if (stored) {
      const due = this.now - versioned > VERSION_INTERVAL_MS || (known && isRewrite(known.bytes, bytes));
      if (conflict || (due && stored.size > 0)) {
        await this.putBy(stored, conflict ? 'conflict' : 'edited');
        versioned = this.now;
      } else this.dropChunks(stored);
    }
    const record: FileRecord = {
      path,
      content: randomId(),
      size: bytes.length,
      checksum,
      modified: this.now,
      versioned,
    };
    for (let index = 0; index * CHUNK_BYTES < bytes.length; index++) {
      const chunk = bytes.slice(index * CHUNK_BYTES, (index + 1) * CHUNK_BYTES);
      const request = this.store.put(chunk, KEYS.chunk(this.id, record.content, index));
      // The page stays responsive between the chunks of a large file.
      if (index > 0) await promisifyRequest(request);
    }
    this.store.put(record, KEYS.file(this.id, pathKey(path)));
    return conflict;
  }

  /** `movedBytes` are the file's bytes if they live on under another name, and so need no version. */
  async remove(path: string, movedBytes?: Uint8Array): Promise<void> {
    const stored = await this.stored(path);
    if (!stored) return;
    this.store.delete(KEYS.file(this.id, pathKey(path)));
    if (movedBytes && checksumOf(movedBytes) === stored.checksum) this.dropChunks(stored);
    else await this.putBy({ ...stored, modified: this.now }, 'deleted');
  }

  dropVersion(version: VersionRecord): void {
    this.store.delete(KEYS.version(this.id, pathKey(version.path), version.content));
    this.dropChunks(version);
  }

  private stored(path: string): Promise<FileRecord | undefined> {
    return promisifyRequest(this.store.get(KEYS.file(this.id, pathKey(path))));
  }

  private dropChunks({ content }: ContentRecord): void {
    this.store.delete(keysUnder('chunk', this.id, content));
  }

  private async putBy({ versioned: _, ...file }: FileRecord, reason: VersionRecord['reason']): Promise<void> {
    let bytes = file.size;
    for (const [index, older] of (await this.versions(file.path)).entries()) {
      bytes += older.size;
      if (index + 1 >= MAX_VERSIONS || bytes > MAX_VERSION_BYTES) this.dropVersion(older);
    }
    this.store.put({ ...file, reason }, KEYS.version(this.id, pathKey(file.path), file.content));
  }
}
