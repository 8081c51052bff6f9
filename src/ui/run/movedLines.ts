/** Each text that stands on just one line, with that line's index. */
function uniqueLines(lines: readonly string[], start: number, end: number): Map<string, number | undefined> {
  const places = new Map<string, number | undefined>();
  for (let at = start; at < end; at++) places.set(lines[at], places.has(lines[at]) ? undefined : at);
  return places;
}

/**
 * Where each line of `before` stands in `after`, by index. A line whose text is unique leads the way; the others keep
 * their order after it. One that was changed or removed gets the line that took its place.
 */
export function movedLines(before: readonly string[], after: readonly string[]): number[] {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && before[head] === after[head]) head++;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const old = uniqueLines(before, head, before.length - tail);
  const now = uniqueLines(after, head, after.length - tail);
  let shift = 0;
  return before.map((text, at) => {
    if (at >= before.length - tail) return at + after.length - before.length;
    const found = at >= head && old.get(text) !== undefined ? now.get(text) : undefined;
    if (found !== undefined) shift = found - at;
    return Math.max(0, Math.min(at + shift, after.length - 1));
  });
}
