import * as v from 'valibot';
import { normalizePath } from '../base/paths';
import { WorkspaceError } from './limits';
import { pathProblem } from './names';

export const DEFAULT_BUDGET = 1_000_000;
export const MAX_BUDGET = 2_000_000_000;
export const MAX_NAME_LENGTH = 120;
export const MAX_CHECKS = 200;
export const DD_NAME = /^[A-Z@#$][A-Z0-9@#$_]{0,31}$/;

const whole = (min: number, max: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max));

const Name = v.pipe(v.string(), v.maxLength(MAX_NAME_LENGTH));
const Lines = v.array(v.string());

export const Path = v.pipe(
  v.string(),
  v.check(
    (path) => pathProblem(path) === undefined,
    ({ input }) => pathProblem(input) ?? '',
  ),
  v.transform(normalizePath),
);

const Program = v.object({
  file: Path,
  dialect: v.optional(v.picklist(['assist', 'z390'])),
  input: v.optional(v.string()),
  options: v.optional(Lines),
  dd: v.optional(v.array(v.object({ name: v.pipe(v.string(), v.regex(DD_NAME)), file: Path }))),
});

const Check = v.object({
  name: Name,
  points: v.optional(v.pipe(v.number(), v.minValue(0), v.maxValue(1e6)), 1),
  private: v.optional(v.boolean(), false),
  input: v.optional(v.string()),
  replies: v.optional(Lines),
  budget: v.optional(whole(1, MAX_BUDGET), DEFAULT_BUDGET),
  expect: v.strictObject({
    printed: v.optional(Lines),
    console: v.optional(Lines),
    rc: v.optional(whole(-(2 ** 31), 2 ** 32 - 1)),
    registers: v.optional(v.array(v.object({ register: whole(0, 15), value: whole(-(2 ** 31), 2 ** 32 - 1) }))),
    storage: v.optional(v.array(v.object({ label: Name, hex: v.pipe(v.string(), v.regex(/^([0-9A-F]{2})*$/i)) }))),
  }),
});

const Assignment = v.object({
  /** The author's project holds the model solution, and keeps the students' files in `starter/`. */
  role: v.optional(v.picklist(['author', 'student']), 'student'),
  instructions: v.optional(v.string(), ''),
  /** The file that the checks run. */
  program: Path,
  /** Files that checks take from the assignment, whatever is handed in. */
  provided: v.optional(v.array(Path), []),
  checks: v.pipe(v.array(Check), v.maxLength(MAX_CHECKS)),
});

/** All of a project but its files. */
export const Manifest = v.object({
  name: Name,
  /** The file that Run starts from. Where it is absent, Run follows the editor. */
  main: v.optional(Path),
  programs: v.optional(v.array(Program), []),
  assignment: v.optional(Assignment),
});

export type Manifest = v.InferOutput<typeof Manifest>;
export type ProgramSettings = v.InferOutput<typeof Program>;
export type Assignment = v.InferOutput<typeof Assignment>;

/** `what` names the source of the value, to begin a sentence. */
export function validated<Schema extends v.GenericSchema>(
  schema: Schema,
  value: unknown,
  what: string,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const place = v.getDotPath(issue);
  throw new WorkspaceError(`${what} is not valid${place ? ` at ${place}` : ''}: ${issue.message.slice(0, 200)}`);
}

export function parsedJson(text: string, what: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new WorkspaceError(`${what} is not valid JSON: ${(error as Error).message}`);
  }
}
