const RULE = /^:?-+:?$/;

const cellsOf = (line: string): string[] =>
  line
    .trim()
    .replace(/^\||(?<!\\)\|$/g, '')
    .split(/(?<!\\)\|/)
    .map((cell) => cell.trim().replaceAll('\\|', '|'));

/** The heading and the rows of a paragraph that is a table as GitHub writes them, which CommonMark lacks. */
export function pipeTable(paragraph: string): string[][] | undefined {
  const [heading, rule, ...rows] = paragraph.split('\n').map(cellsOf);
  if (rule?.length !== heading.length || !rule.every((cell) => RULE.test(cell))) return undefined;
  return [heading, ...rows.map((row) => row.slice(0, heading.length))];
}
