import { concatBytes } from '../../base/bytes';
import { fileNameOf, stemOf } from '../../base/paths';
import { assertWithin, DOWNLOAD_ALLOWANCE, WorkspaceError } from '../limits';
import { pathProblem } from '../names';
import { makeProject } from '../project';
import type { Project } from '../project';
import { MAX_NAME_LENGTH } from '../schema';
import { importZip } from '../zip/projectZip';
import { isZip } from '../zip/readZip';

const TIMEOUT_MS = 30_000;

/** `base` resolves a relative address. A file's page on GitHub stands for the file. */
export function downloadAddress(address: string, base: string): URL {
  const url = URL.canParse(address, base) ? new URL(address, base) : undefined;
  if (!url || (url.protocol !== 'https:' && url.origin !== new URL(base).origin)) {
    throw new WorkspaceError(`"${address.slice(0, 200)}" is not an https:// address.`);
  }
  const page = url.hostname === 'github.com' && /^(\/[^/]+\/[^/]+)\/(?:blob|raw)(\/.+)$/.exec(url.pathname);
  return page ? new URL(`https://raw.githubusercontent.com${page[1]}${page[2]}`) : url;
}

async function download(url: URL): Promise<Uint8Array> {
  const signal = AbortSignal.timeout(TIMEOUT_MS);
  const response = await fetch(url, { credentials: 'omit', referrerPolicy: 'no-referrer', signal });
  if (!response.ok) throw new WorkspaceError(`${url.href} could not be fetched: the site answered ${response.status}.`);
  if (response.headers.get('content-type')?.startsWith('text/html')) {
    throw new WorkspaceError(`${url.href} is a web page, not a source file or a zip. Link to the file itself.`);
  }
  const parts: Uint8Array[] = [];
  const reader = response.body?.getReader();
  try {
    for (let size = 0, part; (part = (await reader?.read())?.value);) {
      assertWithin(DOWNLOAD_ALLOWANCE, 1, (size += part.length));
      parts.push(part);
    }
  } finally {
    void reader?.cancel().catch(() => {});
  }
  return concatBytes(parts);
}

/** The project or the single source file at an address. */
export async function fetchProject(url: URL): Promise<Project> {
  const bytes = await download(url).catch((error: unknown) => {
    if (error instanceof WorkspaceError) throw error;
    throw new WorkspaceError(
      `${url.href} could not be fetched. You may be offline, or the site may not let other pages read its files (CORS).`,
    );
  });
  const named = fileNameOf(url.pathname.replaceAll('%20', ' '));
  const path = pathProblem(named) ? 'PROGRAM.asm' : named;
  const name = stemOf(path).slice(0, MAX_NAME_LENGTH);
  return isZip(bytes)
    ? importZip(bytes, name, DOWNLOAD_ALLOWANCE)
    : makeProject({ name, programs: [] }, [{ path, bytes }]);
}
