import { Search } from 'lucide-react';
import { useEffect, useId, useMemo, useState } from 'react';
import type { KeyboardEvent, ReactNode } from 'react';
import { Dialog, Modal, ModalOverlay } from 'react-aria-components';
import { counted } from '../../base/format';
import { afterClosing, closeDialog, showDialog } from '../widgets/Dialog';
import './picker.css';

export interface Pick {
  label: string;
  detail?: string;
  keys?: string;
  /** The label is source text. */
  isCode?: boolean;
  run: () => unknown;
}

interface Props {
  title: string;
  /** What to say when there is nothing to pick. */
  empty: (query: string) => string;
  find: (query: string) => Pick[];
  initial?: string;
}

const MOST_SHOWN = 200;
const STEPS: Record<string, number | undefined> = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 };

/** Those that have all the words, and first those whose label starts with them. */
export const among =
  (picks: readonly Pick[]): Props['find'] =>
  (query) => {
    const wanted = query.trim().toLowerCase();
    const starts = ({ label }: Pick): number => Number(label.toLowerCase().startsWith(wanted));
    return picks
      .filter(({ label, detail = '' }) =>
        wanted.split(/\s+/).every((word) => `${label} ${detail}`.toLowerCase().includes(word)),
      )
      .sort((a, b) => starts(b) - starts(a));
  };

function Picker({ title, empty, find, initial = '' }: Props): ReactNode {
  const [query, setQuery] = useState(initial);
  const [index, setIndex] = useState(0);
  const id = useId();
  const found = useMemo(() => find(query), [find, query]);
  const shown = found.slice(0, MOST_SHOWN);
  useEffect(() => void document.getElementById(id + index)?.scrollIntoView({ block: 'nearest' }), [id, index, query]);
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = STEPS[event.key];
    if (step) setIndex(Math.max(0, Math.min(shown.length - 1, index + step)));
    else if (event.key === 'Enter' && shown[index]) afterClosing(shown[index].run);
    else return;
    event.preventDefault();
  };
  return (
    <ModalOverlay className="overlay picker-overlay" isOpen isDismissable onOpenChange={closeDialog}>
      <Modal className="modal picker">
        <Dialog aria-label={title}>
          <div className="search-field">
            <Search aria-hidden />
            <input
              autoFocus
              role="combobox"
              aria-label={title}
              aria-expanded={shown.length > 0}
              aria-controls={id}
              aria-activedescendant={shown[index] && id + index}
              placeholder={title}
              spellCheck={false}
              autoCapitalize="off"
              value={query}
              onFocus={({ target }) => target.select()}
              onChange={({ target }) => {
                setQuery(target.value);
                setIndex(0);
              }}
              onKeyDown={onKeyDown}
            />
          </div>
          <ul id={id} role="listbox" aria-label="Choices" hidden={shown.length === 0}>
            {shown.map((pick, at) => (
              <li
                key={at}
                id={id + at}
                role="option"
                aria-selected={at === index}
                onClick={() => afterClosing(pick.run)}
              >
                {pick.isCode ? <code>{pick.label}</code> : <span>{pick.label}</span>}
                {pick.detail && <small>{pick.detail}</small>}
                {pick.keys && <kbd>{pick.keys}</kbd>}
              </li>
            ))}
          </ul>
          <p role="status" className={shown.length === 0 || found.length > MOST_SHOWN ? 'picker-note' : 'unseen'}>
            {found.length === 0
              ? empty(query)
              : found.length > MOST_SHOWN
                ? `The first ${MOST_SHOWN} are shown.`
                : counted(found.length, 'choice')}
          </p>
        </Dialog>
      </Modal>
    </ModalOverlay>
  );
}

export const showPicker = (props: Props): void => showDialog(<Picker key={props.title} {...props} />);
