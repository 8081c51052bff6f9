import { decodeText, detectEncoding, splitLines } from '../../source/decode';
import { fileRole } from '../../workspace/names';
import type { ProjectFile } from '../../workspace/project';

const SAMPLE_BYTES = 8000;
/** A larger file opens in the record view, which reads only what is in sight. */
export const MAX_EDITOR_BYTES = 24 << 20;

const sampleOf = ({ bytes }: ProjectFile): Uint8Array => bytes.subarray(0, SAMPLE_BYTES);

function remembered<Answer>(question: (file: ProjectFile) => Answer): (file: ProjectFile) => Answer {
  const answers = new WeakMap<ProjectFile, Answer>();
  return (file) => answers.get(file) ?? (answers.set(file, question(file)).get(file) as Answer);
}

export const linesOf = remembered((file) => splitLines(decodeText(file.bytes)));

/** They hold for an indented deck and a listing too, since Run offers to repair those. */
const SIGNS_OF_A_PROGRAM = [
  /^\s*(\/\/\S* +(JOB|EXEC)|\$JOB)\b/im,
  /\s(CSECT|RSECT|SUBENTRY)\b/i,
  /\sUSING +[\w@#$*+]+,\w/i,
  /^\S*[ \t]+START( +\d|\s*$)/im,
];

/** Whether Run can start from this file. */
export const isProgram = remembered((file) => {
  const role = fileRole(file.path);
  if (role !== 'unknown') return role === 'program';
  const text = decodeText(sampleOf(file));
  return /\.(docx?|rtf)$/i.test(file.path) || SIGNS_OF_A_PROGRAM.some((sign) => sign.test(text));
});

/** Whether the editor suits this file better than the record view does. */
export const isText = remembered((file) => {
  const sample = sampleOf(file);
  if (file.bytes.length > MAX_EDITOR_BYTES) return false;
  if (detectEncoding(sample) === 'ebcdic' && !isProgram(file)) return false;
  const controls: string[] = decodeText(sample).match(/[^\P{Cc}\t\n\f]/gu) ?? [];
  return !controls.includes('\0') && controls.length <= sample.length / 100;
});
