import type { ReactElement, ReactNode } from 'react';
import Markdown from 'react-markdown';
import type { Components } from 'react-markdown';
import { Code } from '../reference/Code';

/** Markup in the text stays text. An image would tell another site who is reading, so it becomes a link. */
const COMPONENTS: Components = {
  pre({ children }) {
    const { className, children: text } = (children as ReactElement<{ className?: string; children?: string }>).props;
    return className === 'language-asm' ? (
      <Code text={(text ?? '').trimEnd()} scrolls />
    ) : (
      <pre tabIndex={0}>{children}</pre>
    );
  },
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
