/** What a URL's fragment names. */
export type Target = { kind: 'link'; data: string } | { kind: 'example'; id: string } | { kind: 'url'; url: string };

export interface Route {
  /** Absent for the visitor's own work. */
  target?: Target;
  embed: boolean;
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

const TARGETS: Record<string, (rest: string) => Target> = {
  link: (data) => ({ kind: 'link', data }),
  example: (id) => ({ kind: 'example', id }),
  // An address may be written as it is, or escaped as a whole.
  url: (url) => ({ kind: 'url', url: url.includes('/') ? url : unescaped(url) }),
};

export function parseRoute(fragment: string): Route {
  const [, embed, kind, rest = ''] = /^#?\/(embed\/)?(link|example|url)(?:\/(.*))?$/s.exec(fragment) ?? [];
  return { target: kind ? TARGETS[kind](rest) : undefined, embed: embed !== undefined };
}

export function routeFragment(target: Target, embed = false): string {
  const rest = target.kind === 'link' ? target.data : target.kind === 'example' ? target.id : target.url;
  return `#/${embed ? 'embed/' : ''}${target.kind}/${rest}`;
}
