import { isAbsolutePath, normalizePath, pathKey, suffixOf, withoutSuffix } from '../base/paths';
import { MAX_PATH_LENGTH } from './limits';

/** Where an exported project keeps its settings. */
export const MANIFEST_PATH = 'greenbar.json';

const PATH_RULES: [broken: (path: string) => boolean, problem: string][] = [
  [(path) => isAbsolutePath(path) || /^[a-z]:/i.test(path), 'A name cannot start with a slash or a drive letter.'],
  [(path) => path.split(/[\\/]/).includes('..'), 'A name cannot lead out of the project with "..".'],
  [(path) => normalizePath(path).trim() === '' || /[\\/]$/.test(path), 'A file needs a name.'],
  [(path) => /[\p{Cc}\p{Cs}\p{Bidi_Control}]/u.test(path), 'A name cannot hold control characters.'],
  [(path) => path.length > MAX_PATH_LENGTH, `A name can have at most ${MAX_PATH_LENGTH} characters.`],
  [(path) => pathKey(path) === pathKey(MANIFEST_PATH), `${MANIFEST_PATH} is the name of the project's settings.`],
];

/** Why a project cannot hold a file at this path, if it cannot. */
export const pathProblem = (path: string): string | undefined => PATH_RULES.find(([broken]) => broken(path))?.[1];

/** `path`, or the first of `NAME-2.SUFFIX`, `NAME-3.SUFFIX`... that is not taken. */
export function unusedPath(path: string, taken: (path: string) => boolean): string {
  let candidate = path;
  for (let copy = 2; taken(candidate); copy++) candidate = `${withoutSuffix(path)}-${copy}${suffixOf(path)}`;
  return candidate;
}

const SUPPORT_SUFFIXES = new Set(
  'MAC CPY COPY INC DAT DATA CSV IN OUT MD JSON OPT PRN LST LOG ERR STA OBJ TRM TRA TRL TRE 390 WAV ZIP PDF PNG JPG'
    .split(' ')
    .map((suffix) => `.${suffix}`),
);
const PROGRAM_SUFFIXES = new Set(['.JCL', '.ASM', '.MLC', '.ALC', '.HLASM', '.ASSIST', '.BAT']);

/** Decks are saved under any suffix or none, so only some names tell. */
export function fileRole(path: string): 'program' | 'support' | 'unknown' {
  const suffix = suffixOf(path).toUpperCase();
  if (PROGRAM_SUFFIXES.has(suffix)) return 'program';
  return SUPPORT_SUFFIXES.has(suffix) ? 'support' : 'unknown';
}

export const isBatchFile = (path: string): boolean => suffixOf(path).toUpperCase() === '.BAT';
