type Conditions = readonly (readonly [suffix: string, mask: number, when: string])[];

const AFTER_ANY_INSTRUCTION: Conditions = [
  ['E', 8, 'equal'],
  ['NE', 7, 'not equal'],
  ['H', 2, 'high'],
  ['NH', 13, 'not high'],
  ['L', 4, 'low'],
  ['NL', 11, 'not low'],
  ['O', 1, 'overflow, or all ones'],
  ['NO', 14, 'no overflow, or not all ones'],
  ['Z', 8, 'zero'],
  ['NZ', 7, 'not zero'],
  ['P', 2, 'plus'],
  ['NP', 13, 'not plus'],
  ['M', 4, 'minus, or mixed'],
  ['NM', 11, 'not minus, or not mixed'],
];

/** An instruction that makes its own comparison has no fourth outcome. */
const WITHIN_A_COMPARISON: Conditions = [
  ['E', 8, 'equal'],
  ['NE', 6, 'not equal'],
  ['H', 2, 'high'],
  ['NH', 12, 'not high'],
  ['L', 4, 'low'],
  ['NL', 10, 'not low'],
];

/** Alias rows for each condition. `#` stands for the suffix in the name and for the mask in the operands. */
const family = (
  conditions: Conditions,
  name: string,
  level: string,
  real: string,
  operands: string,
  action: string,
): string =>
  conditions
    .map(
      ([suffix, mask, when]) =>
        `${name.replace('#', suffix)} ${level} ${real} ${operands.replace('#', `${mask}`)} ${action} if ${when}\n`,
    )
    .join('');

const branches = (name: string, level: string, real: string, action: string): string =>
  family(AFTER_ANY_INSTRUCTION, name, level, real, '#,$1', action);

const suffixed = (conditions: Conditions, reals: string, level: string, operands: string, action: string): string =>
  reals
    .split(' ')
    .map((real) => family(conditions, `${real}#`, level, real, operands, action))
    .join('');

const COMPARISON_OUTCOMES = AFTER_ANY_INSTRUCTION.slice(0, 6);
const OTHER_OUTCOMES = AFTER_ANY_INSTRUCTION.slice(6);

/** Extended mnemonics that name a condition, as rows for parseAliases. */
export const CONDITIONAL_ALIASES = [
  branches('B#', '360-20', 'BC', 'Branch'),
  branches('B#R', '360-20', 'BCR', 'Branch to the address in a register'),
  branches('J#', 'esa', 'BRC', 'Jump'),
  branches('BR#', 'esa', 'BRC', 'Jump'),
  branches('JL#', 'zop', 'BRCL', 'Jump any distance'),
  branches('BR#L', 'zop', 'BRCL', 'Jump any distance'),
  branches('BI#', 'z14', 'BIC', 'Branch to the address in a doubleword'),
  suffixed(WITHIN_A_COMPARISON, 'CRJ CGRJ CLRJ CLGRJ CIJ CGIJ CLIJ CLGIJ', 'z10', '$1,$2,#,$3', 'Compare, and jump'),
  suffixed(WITHIN_A_COMPARISON, 'CRB CGRB CLRB CLGRB CIB CGIB CLIB CLGIB', 'z10', '$1,$2,#,$3', 'Compare, and branch'),
  suffixed(WITHIN_A_COMPARISON, 'CRT CGRT CLRT CLGRT CIT CGIT CLFIT CLGIT', 'z10', '$1,$2,#', 'Compare, and trap'),
  suffixed(WITHIN_A_COMPARISON, 'CLT CLGT', 'z12', '$1,#,$2', 'Compare, and trap'),
  suffixed(COMPARISON_OUTCOMES, 'LOC LOCG LOCR LOCGR', 'z11', '$1,$2,#', 'Load'),
  suffixed(OTHER_OUTCOMES, 'LOC LOCG LOCR LOCGR', 'z13', '$1,$2,#', 'Load'),
  suffixed(COMPARISON_OUTCOMES, 'STOC STOCG', 'z11', '$1,$2,#', 'Store'),
  suffixed(OTHER_OUTCOMES, 'STOC STOCG', 'z13', '$1,$2,#', 'Store'),
  suffixed(AFTER_ANY_INSTRUCTION, 'LOCFH LOCFHR LOCHI LOCGHI LOCHHI', 'z13', '$1,$2,#', 'Load'),
  suffixed(AFTER_ANY_INSTRUCTION, 'STOCFH', 'z13', '$1,$2,#', 'Store'),
  suffixed(AFTER_ANY_INSTRUCTION, 'SELR SELGR SELFHR', 'z15', '$1,$2,$3,#', 'Take the second operand, not the third,'),
].join('');
