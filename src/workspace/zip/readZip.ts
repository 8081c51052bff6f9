import { decodeLatin1, decodeUtf8 } from '../../base/text';
import { crc32 } from '../bytes';
import { inflate } from '../inflate';
import { assertWithin, WorkspaceError } from '../limits';
import type { Allowance } from '../limits';
import type { ProjectFile } from '../project';

// fflate's reader believes the sizes that a zip declares and ignores its checksums, so the directory is read here.

const END_SIGNATURE = 0x06054b50;
const ENTRY_SIGNATURE = 0x02014b50;
const END_BYTES = 22;
const ENTRY_BYTES = 46;
const LOCAL_HEADER_BYTES = 30;
const METHOD = { stored: 0, deflated: 8 };

interface Entry {
  path: string;
  encrypted: boolean;
  method: number;
  checksum: number;
  size: number;
  packed: Uint8Array;
}

export const isZip = (bytes: Uint8Array): boolean => bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 8;

const damaged = (detail: string): WorkspaceError => new WorkspaceError(`The zip is damaged: ${detail}.`);

function directory(zip: Uint8Array): Entry[] {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length);
  const half = (at: number): number => view.getUint16(at, true);
  const word = (at: number): number => view.getUint32(at, true);
  let end = zip.length - END_BYTES;
  while (end >= 0 && word(end) !== END_SIGNATURE) end--;
  if (end < 0) throw isZip(zip) ? damaged('its end is missing') : new WorkspaceError('This is not a zip file.');
  const entries: Entry[] = [];
  for (let at = word(end + 16); entries.length < half(end + 10);) {
    if (at + ENTRY_BYTES > end || word(at) !== ENTRY_SIGNATURE) throw damaged('its directory cannot be read');
    const name = zip.subarray(at + ENTRY_BYTES, at + ENTRY_BYTES + half(at + 28));
    const local = word(at + 42);
    if (local + LOCAL_HEADER_BYTES > end) throw damaged('its directory points past its end');
    const start = local + LOCAL_HEADER_BYTES + half(local + 26) + half(local + 28);
    const localName = zip.subarray(local + LOCAL_HEADER_BYTES, local + LOCAL_HEADER_BYTES + half(local + 26));
    const [path, localPath] = [name, localName].map((bytes) =>
      (decodeUtf8(bytes) ?? decodeLatin1(bytes)).replaceAll('\\', '/'),
    );
    if (path !== localPath) throw damaged('its directory does not match its files');
    entries.push({
      path,
      encrypted: (half(at + 8) & 1) !== 0,
      method: half(at + 10),
      checksum: word(at + 16),
      size: word(at + 24),
      packed: zip.subarray(start, start + word(at + 20)),
    });
    at += ENTRY_BYTES + name.length + half(at + 30) + half(at + 32);
  }
  if (entries.length !== half(end + 8)) throw damaged('its directory is incomplete');
  return entries;
}

function unpack({ path, encrypted, method, checksum, size, packed }: Entry): ProjectFile {
  if (encrypted) throw new WorkspaceError(`${path} in the zip has a password. Zip it again without one.`);
  if (method !== METHOD.stored && method !== METHOD.deflated) {
    throw new WorkspaceError(`${path} in the zip is packed by method ${method}. Zip it again with ordinary Deflate.`);
  }
  const guard = (grown: number): void => {
    if (grown > size) throw damaged(`${path} is larger than it claims`);
  };
  const bytes = method === METHOD.stored ? new Uint8Array(packed) : inflate(packed, guard);
  if (bytes?.length !== size || crc32(bytes) !== checksum) throw damaged(`${path} fails its checksum`);
  return { path, bytes };
}

/** The wanted files of a zip, under the names that it gives them. */
export function readZip(zip: Uint8Array, allowance: Allowance, wanted: (path: string) => boolean): ProjectFile[] {
  const entries = directory(zip).filter(({ path }) => !path.endsWith('/') && wanted(path));
  const bytes = entries.reduce((sum, { size, packed }) => sum + Math.max(size, packed.length), 0);
  assertWithin(allowance, entries.length, bytes);
  return entries.map(unpack);
}
