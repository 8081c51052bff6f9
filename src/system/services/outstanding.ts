import { abend } from '../ending';
import { neverUndone } from '../messages';

const MOST_OUTSTANDING = 2000;

/** Adds to a list that the system keeps. Every checkpoint copies it, so it must not grow without end. */
export function keep<Item>(list: Item[], item: Item, request: string): void {
  if (list.length >= MOST_OUTSTANDING) abend(neverUndone, { request, limit: MOST_OUTSTANDING });
  list.push(item);
}
