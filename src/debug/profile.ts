import type { Statement } from '../assembler/assembly';
import { userSpan } from '../objects/sourceMap';
import type { SourcePlace } from './stops';
import type { Timeline } from './timeline';

export interface LineCount extends SourcePlace {
  /** How often the line was reached; 0 if never. */
  count: number;
}

export interface Loop extends SourcePlace {
  lastLine: number;
  /** Executed within its lines. */
  instructions: number;
}

export interface Profile {
  /** How many instructions were counted: all of the run, unless it was very long. */
  instructions: number;
  isWhole: boolean;
  lines: LineCount[];
  loops: Loop[];
}

const MOST_INSTRUCTIONS = 25_000_000;
const LOOPS_SHOWN = 5;
const BRANCHES = /^(B|J)(?!AL|AS|RAS)/;

/** Counts come from a replay, so that an ordinary run pays nothing for them. */
export function profileOf(timeline: Timeline): Profile {
  const { cpu } = timeline.machine;
  const counts = new Map<number, number>();
  const instructions = Math.min(timeline.end, MOST_INSTRUCTIONS);
  const statements = timeline.visit(() => {
    timeline.goTo(0);
    cpu.profile = counts;
    try {
      timeline.runTo(instructions);
    } finally {
      cpu.profile = undefined;
    }
    return timeline.machine.state.modules.flatMap(({ address, sourceMap }) =>
      (sourceMap?.statements ?? []).flatMap(({ offset, item }) =>
        item.kind === 'instruction'
          ? {
              ...userSpan(item),
              item: item as Statement,
              address: address + offset,
              count: counts.get(address + offset) ?? 0,
            }
          : [],
      ),
    );
  });
  const lines = new Map<string, LineCount>();
  const loops = new Map<number, Loop>();
  const indexes = new Map(statements.map(({ address }, index) => [address, index]));
  statements.forEach(({ file, line, count, item, address }, index) => {
    if (!lines.has(`${line} ${file}`)) lines.set(`${line} ${file}`, { file, line, count });
    const target = BRANCHES.test(item.operation) && count > 0 ? (item.address2 ?? item.address1) : undefined;
    const first = target === undefined ? undefined : indexes.get(address + target - item.location);
    if (first === undefined || first > index || statements[first].count < 2) return;
    const executed = statements.slice(first, index + 1).reduce((sum, one) => sum + one.count, 0);
    loops.set(first, { file, line: statements[first].line, lastLine: line, instructions: executed });
  });
  const hottest = [...loops.values()].sort((a, b) => b.instructions - a.instructions).slice(0, LOOPS_SHOWN);
  return { instructions, isWhole: instructions === timeline.end, lines: [...lines.values()], loops: hottest };
}
