import { useMemo } from 'react';
import type { ReactElement, ReactNode } from 'react';
import Markdown from 'react-markdown';
import type { Components } from 'react-markdown';
import { Code } from '../reference/Code';
import { pipeTable } from './pipeTable';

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

/** A cell holds a phrase. What would start a block there, such as the `-` or `1.` of a list, stays text. */
const phrase = (cell: string): ReactNode =>
  /^(\d+[.)]|[-+*]|#+)(\s|$)|^>|^[-*_ ]+$/.test(cell) ? cell : <Markdown components={COMPONENTS}>{cell}</Markdown>;

function Table({ rows: [heading, ...rows] }: { rows: string[][] }): ReactNode {
  return (
    <table>
      <thead>
        <tr>
          {heading.map((cell, column) => (
            <th key={column}>{phrase(cell)}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, index) => (
          <tr key={index}>
            {row.map((cell, column) => (
              <td key={column}>{phrase(cell)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function Instructions({ text }: { text: string }): ReactNode {
  const components = useMemo(
    (): Components => ({
      ...COMPONENTS,
      p({ node, children }) {
        const rows = pipeTable(text.slice(node?.position?.start.offset, node?.position?.end.offset));
        return rows ? <Table rows={rows} /> : <p>{children}</p>;
      },
    }),
    [text],
  );
  return (
    <article className="prose">
      <Markdown components={components}>{text}</Markdown>
    </article>
  );
}
