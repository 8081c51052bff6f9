/** One with an example takes a value; the others are switches. */
export const COMMON_OPTIONS: { name: string; label: string; example?: string }[] = [
  { name: 'parm', label: 'PARM for the program', example: 'any text' },
  { name: 'sysparm', label: '&SYSPARM', example: 'any text' },
  { name: 'sysmac', label: 'Macro folders', example: '+macros' },
  { name: 'syscpy', label: 'Copy book folders', example: '+copy' },
  { name: 'time', label: 'Time limit in seconds', example: '15' },
  { name: 'mem', label: 'Storage in megabytes', example: '1' },
  { name: 'assist', label: 'Allow XREAD and XPRNT' },
  { name: 'guam', label: 'TPUT lines on a 3270 screen' },
  { name: 'ascii', label: 'ASCII in place of EBCDIC' },
];

/** Blanks part options, except within parentheses or quotes. */
export const splitWords = (text: string): string[] => text.match(/(?:\([^)]*\)?|"[^"]*"?|[^\s("])+/g) ?? [];

const matchOption = (word: string, name: string): RegExpExecArray | null =>
  new RegExp(`^${name}(?:\\((.*)\\))?$`, 'i').exec(word);

/** Empty for a switch that is on. */
export function valueOf(options: string[], name: string): string | undefined {
  const match = options.map((word) => matchOption(word, name)).findLast(Boolean);
  return match ? (match[1] ?? '') : undefined;
}

export function withOption(options: string[], name: string, value: string | boolean): string[] {
  const others = options.filter((word) => !matchOption(word, `(?:no)?${name}`));
  return value ? [...others, value === true ? name : `${name}(${value})`] : others;
}
