import type { Manifest } from '../schema';

/** The layout of the browser's database, which docs/formats.md describes. */
export const STORE_VERSION = 1;
export const DATABASE_NAME = 'greenbar';
export const OBJECT_STORE_NAME = 'workspace';
export const CHUNK_BYTES = 1 << 20;

export interface ProjectRecord {
  id: string;
  manifest: Manifest;
  modified: number;
  /** When it was deleted. It can be restored until it is erased. */
  deleted?: number;
}

export interface ContentRecord {
  path: string;
  /** Names its chunks. */
  content: string;
  size: number;
  checksum: number;
  modified: number;
}

export interface FileRecord extends ContentRecord {
  /** When a version of this file was last put by. */
  versioned: number;
}

export interface VersionRecord extends ContentRecord {
  reason: 'edited' | 'deleted' | 'conflict';
}

export const KEYS = {
  format: ['format'],
  project: (id: string) => ['project', id],
  file: (id: string, pathKey: string) => ['file', id, pathKey],
  version: (id: string, pathKey: string, content: string) => ['version', id, pathKey, content],
  chunk: (id: string, content: string, index: number) => ['chunk', id, content, index],
};

/** Every key that begins with these parts. An array sorts after any string or number. */
export const keysUnder = (...prefix: string[]): IDBKeyRange => IDBKeyRange.bound(prefix, [...prefix, []]);

export const randomId = (): string =>
  Array.from(crypto.getRandomValues(new Uint32Array(2)), (word) => word.toString(36).padStart(7, '0')).join('');
