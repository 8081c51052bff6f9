import type { Storage } from '../cpu/storage';

export const PAGE_BYTES = 4096;
const PAGE_WORDS = PAGE_BYTES / 4;

/** Storage at one moment, by pages. Equal pages are shared, within an image and between images. */
export type StorageImage = readonly Int32Array[];

const wordsOf = ({ bytes, top }: Storage): Int32Array => new Int32Array(bytes.buffer, 0, 4 * Math.ceil(top / 16));

function holds(words: Int32Array, start: number, page: Int32Array | undefined): page is Int32Array {
  if (page?.length !== Math.min(PAGE_WORDS, words.length - start)) return false;
  // Four words at a time, which is twice as fast.
  for (let at = 0, own = start; at < page.length; at += 4, own += 4) {
    const low = (page[at] ^ words[own]) | (page[at + 1] ^ words[own + 1]);
    if (low | (page[at + 2] ^ words[own + 2]) | (page[at + 3] ^ words[own + 3])) return false;
  }
  return true;
}

export function captureStorage(storage: Storage, earlier: StorageImage = []): StorageImage {
  const words = wordsOf(storage);
  const pages: Int32Array[] = [];
  for (let start = 0; start < words.length; start += PAGE_WORDS) {
    const [same, before] = [earlier.at(pages.length), pages.at(-1)];
    pages.push(
      holds(words, start, same) ? same : holds(words, start, before) ? before : words.slice(start, start + PAGE_WORDS),
    );
  }
  return pages;
}

/** Stores only the words that differ, so that code beside changed data stays decoded and compiled. */
export function restoreStorage(storage: Storage, image: StorageImage): void {
  const words = wordsOf(storage);
  image.forEach((page, index) => {
    const start = index * PAGE_WORDS;
    if (holds(words, start, page) as boolean) return;
    for (let at = 0; at < page.length; at++) {
      const from = at;
      while (at < page.length && page[at] !== words[start + at]) at++;
      if (at > from) storage.load(4 * (start + from), new Uint8Array(page.buffer, 4 * from, 4 * (at - from)));
    }
  });
}

export const byteIn = (image: StorageImage, address: number): number =>
  new Uint8Array(image[Math.floor(address / PAGE_BYTES)].buffer)[address % PAGE_BYTES];
