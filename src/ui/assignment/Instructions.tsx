import type { ReactNode } from 'react';
import Markdown from 'react-markdown';
import type { Components } from 'react-markdown';

/** Markup in the text stays text. An image would tell another site who is reading, so it becomes a link. */
const COMPONENTS: Components = {
  a: ({ href, children }) => (
    <a href={href} target="_blank" rel="noreferrer">
      {children}
    </a>
  ),
  img: ({ src, alt }) => (
    <a href={src} target="_blank" rel="noreferrer">
      {alt || 'Picture'}
    </a>
  ),
};

export function Instructions({ text }: { text: string }): ReactNode {
  return (
    <article className="prose">
      <Markdown components={COMPONENTS}>{text}</Markdown>
    </article>
  );
}
