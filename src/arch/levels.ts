/** Architecture levels under HLASM's OPTABLE names, oldest first. */
export const MACHINE_LEVELS = [
  '360-20',
  'dos',
  '370',
  'xa',
  'esa',
  'zop',
  'yop',
  'z9',
  'z10',
  'z11',
  'z12',
  'z13',
  'z14',
  'z15',
  'z16',
  'z17',
] as const;

export type MachineLevel = (typeof MACHINE_LEVELS)[number];

/** Outside the sequence: the S/370 vector facility, ASSIST's X instructions, and mnemonics that only z390 has. */
export type Level = MachineLevel | 'vector' | 'assist' | 'z390';

/** Which mnemonics an assembly knows. */
export interface OpcodeChoice {
  /** `uni` is every level together, and `z390` adds z390's own mnemonics to that. */
  optable: MachineLevel | 'uni' | 'z390';
  /** The S/370 vector facility, whose names then win over z/Architecture's. Always on from `370` to `esa`. */
  vector?: boolean;
  assist?: boolean;
}

const rank = (level: string): number => (MACHINE_LEVELS as readonly string[]).indexOf(level);

export function isAvailable({ level, lastLevel }: { level: Level; lastLevel?: Level }, choice: OpcodeChoice): boolean {
  const { optable } = choice;
  if (level === 'assist') return choice.assist === true;
  if (level === 'z390') return optable === 'z390';
  if (level === 'vector') return choice.vector === true || ['370', 'xa', 'esa'].includes(optable);
  if (optable === 'uni' || optable === 'z390') return lastLevel !== '360-20';
  return rank(level) <= rank(optable) && (lastLevel === undefined || rank(optable) <= rank(lastLevel));
}
