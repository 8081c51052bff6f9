import { counted } from '../../base/format';
import { mapInBatches } from '../../workspace/batches';
import { assertWithin, IMPORT_ALLOWANCE } from '../../workspace/limits';
import type { ProjectFile } from '../../workspace/project';
import { isUserFile } from '../../workspace/zip/projectZip';
import { notify, withdraw } from '../state/notices';

const MANY_FILES = 200;

export interface ChosenFile {
  path: string;
  file: File;
}

export const safeFileName = (name: string): string => name.replace(/[\p{Cc}\\/:*?"<>|]+/gu, ' ').trim() || 'project';

export function download(name: string, content: Uint8Array | string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([content as BlobPart], { type: 'application/octet-stream' }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Opens the browser's file picker. Resolves to nothing if it is cancelled. */
export function chooseFiles(kind: 'one' | 'several' | 'folder' | 'zip'): Promise<ChosenFile[]> {
  const input = document.createElement('input');
  Object.assign(input, { type: 'file', multiple: kind === 'several', webkitdirectory: kind === 'folder' });
  if (kind === 'zip') input.accept = '.zip';
  return new Promise((resolve) => {
    input.oncancel = () => resolve([]);
    input.onchange = () =>
      resolve([...(input.files ?? [])].map((file) => ({ path: file.webkitRelativePath || file.name, file })));
    input.click();
  });
}

async function filesOfEntry(entry: FileSystemEntry): Promise<ChosenFile[]> {
  const path = entry.fullPath.slice(1);
  if (entry.isFile) {
    return [
      { path, file: await new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)) },
    ];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: ChosenFile[] = [];
  while (isUserFile(`${path}/`)) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) break;
    for (const child of batch) files.push(...(await filesOfEntry(child)));
  }
  return files;
}

/** The dropped files, and those in dropped folders. */
export async function droppedFiles({ items }: DataTransfer): Promise<ChosenFile[]> {
  const found = [...items].map((item) => {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    return entry?.isDirectory ? filesOfEntry(entry) : file ? [{ path: file.name, file }] : [];
  });
  return (await Promise.all(found)).flat();
}

export async function readChosen(chosen: ChosenFile[]): Promise<ProjectFile[]> {
  const wanted = chosen.filter(({ path }) => isUserFile(path));
  assertWithin(IMPORT_ALLOWANCE, wanted.length, 0);
  let size = 0;
  const progress = `Reading ${counted(wanted.length, 'file')}…`;
  if (wanted.length > MANY_FILES) notify(progress, 'lasting');
  try {
    return await mapInBatches(wanted, async ({ path, file }) => {
      // Even asking a file's size goes to the disk.
      assertWithin(IMPORT_ALLOWANCE, wanted.length, (size += file.size));
      return { path, bytes: new Uint8Array(await file.arrayBuffer()) };
    });
  } finally {
    withdraw(progress);
  }
}
