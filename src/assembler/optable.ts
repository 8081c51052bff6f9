import { MACHINE_LEVELS, type OpcodeChoice } from '../arch/levels';

type Table = OpcodeChoice['optable'];

const Z_LEVELS = MACHINE_LEVELS.slice(MACHINE_LEVELS.indexOf('zop'));

/** OPTABLE's and MACHINE's names for each level, beside those that follow a pattern. */
const OTHER_NAMES: Partial<Record<Table, string>> = {
  '360-20': 's360-20',
  '370': 's370',
  xa: 's370xa arch-0',
  esa: 's370esa s390 s390e arch-1 arch-2 arch-3 arch-4',
  zop: 'zseries zs z800 z900',
  yop: 'z890 z990',
  z11: 'z114 z196',
  z12: 'zbc12 zec12',
  uni: 'uni',
  z390: 'z390',
};

/** The level that an operand of OPTABLE or MACHINE names. */
export function optableNamed(written: string): Table | undefined {
  const name = written.toLowerCase();
  const patterned = Z_LEVELS.find((_, index) =>
    [`zs${(index + 1).toString(16)}`, `zs-${index + 1}`, `zseries-${index + 1}`, `arch-${index + 5}`].includes(name),
  );
  const other = (Object.keys(OTHER_NAMES) as Table[]).find((table) => OTHER_NAMES[table]!.split(' ').includes(name));
  return MACHINE_LEVELS.find((level) => level === name) ?? patterned ?? other;
}
