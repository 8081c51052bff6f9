import { handout } from '../../workspace/assignment';
import { encodeLink } from '../../workspace/link/link';
import { routeFragment } from '../../workspace/link/route';
import type { Target } from '../../workspace/link/route';
import { currentProject, previewIsEdited, useSession } from '../state/session';
import { useViews } from '../state/views';

/** Beyond these lengths, some carriers cut a link. */
const LENGTH_WARNINGS: [number, string][] = [
  [
    32_000,
    'Most mail programs and course sites will cut a link this long. Send a zip, or put one on your site and link to it.',
  ],
  [8000, 'Many mail programs and course sites cut a link this long. Test it where you post it, or send a zip.'],
  [
    2000,
    'Some mail programs, chats and course sites cut links longer than 2,000 characters. Test it where you post it.',
  ],
];

export const lengthWarning = (address: string): string | undefined =>
  LENGTH_WARNINGS.find(([length]) => address.length > length)?.[1];

function target(): Target {
  const project = currentProject();
  const session = useSession.getState();
  const { origin } = session;
  const isAuthor = project.manifest.assignment?.role === 'author';
  if (isAuthor) return { kind: 'link', data: encodeLink({ project: handout(project, 'students') }) };
  if (origin?.target?.kind === 'example' && !previewIsEdited(session)) return origin.target;
  const { active, cursor } = useViews.getState();
  return { kind: 'link', data: encodeLink({ project, open: active, line: cursor?.line }) };
}

/** The link to what is on the screen. An author's link is the students' copy. */
export const shareAddress = (embed = false): string =>
  location.origin + location.pathname + routeFragment(target(), embed);

export function embedMarkup(): string {
  const frame = document.createElement('iframe');
  Object.assign(frame, {
    src: shareAddress(true),
    title: currentProject().manifest.name,
    width: '100%',
    height: '560',
  });
  frame.setAttribute('style', 'border: 1px solid #ccc');
  return frame.outerHTML;
}
