import type { DocumentSummary, PaperRow } from '../../worker/protocol';
import { download, safeFileName } from '../files/transfer';
import { engine } from '../run/runner';
import { notify } from '../state/notices';

const MAX_PRINTED_ROWS = 30_000;

export async function saveDocument(index: number, { name }: DocumentSummary): Promise<void> {
  download(`${safeFileName(name)}.txt`, await engine.call((api) => api.text(index)));
}

function rowElement({ text, overprints = [], shaded, page }: PaperRow): HTMLElement {
  const row = document.createElement('div');
  row.className = page ? 'printed-break' : 'paper-row';
  row.dataset.shaded = String(shaded);
  row.append(
    text,
    ...overprints.map((over) =>
      Object.assign(document.createElement('span'), { className: 'overprint', textContent: over }),
    ),
  );
  return row;
}

/** The view holds only the rows in sight, so the printer gets a copy of its own. */
export async function printDocument(index: number, { rows }: DocumentSummary): Promise<void> {
  if (rows > MAX_PRINTED_ROWS) {
    notify(
      `Only the first ${MAX_PRINTED_ROWS.toLocaleString('en-US')} lines go to the printer. Save it as text to have them all.`,
      'lasting',
    );
  }
  const copy = Object.assign(document.createElement('div'), { className: 'printed' });
  for (const row of await engine.call((api) => api.rows(index, 0, MAX_PRINTED_ROWS))) copy.append(rowElement(row));
  document.querySelector('.printed')?.remove();
  document.body.append(copy);
  addEventListener('afterprint', () => copy.remove(), { once: true });
  print();
}
