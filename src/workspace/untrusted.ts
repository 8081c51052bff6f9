import { LIMITS } from '../base/limits';
import { pathKey } from '../base/paths';
import { WorkspaceError } from './limits';
import { makeProject } from './project';
import type { Project, ProjectFile } from './project';
import type { Manifest } from './schema';

const LIMIT_OPTIONS = Object.values(LIMITS).map(({ option }) => option);
const SETS_A_LIMIT = new RegExp(`(^|[\\s,'"])(NO)?(${LIMIT_OPTIONS.join('|')})\\b`, 'i');

const MOST_MEGABYTES = 256;

/** A file of options could hold any of them. */
const raisesLimit = (option: string): boolean =>
  SETS_A_LIMIT.test(option) || /^\s*@/.test(option) || Number(/\bMEM\W*(\d+)/i.exec(option)?.[1]) > MOST_MEGABYTES;

/** A project from outside. No file may hide another. */
export function receivedProject(manifest: Manifest, files: readonly ProjectFile[]): Project {
  const project = makeProject(manifest, files);
  const hidden = files.find((file) => project.files.get(pathKey(file.path)) !== file);
  if (hidden) throw new WorkspaceError(`Two files are named ${hidden.path}; names match without regard to case.`);
  return project;
}

/** A link cannot raise a limit, so a copy of one keeps no option that sets a limit. */
export function withoutLimitOptions(project: Project): Project {
  const programs = project.manifest.programs.map((program) => ({
    ...program,
    options: program.options?.filter((option) => !raisesLimit(option)),
  }));
  return { ...project, manifest: { ...project.manifest, programs } };
}
