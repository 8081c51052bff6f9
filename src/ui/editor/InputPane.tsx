import { ChevronDown, ChevronRight } from 'lucide-react';
import { useState } from 'react';
import type { ReactNode } from 'react';
import { counted } from '../../base/format';
import { splitLines } from '../../source/decode';
import { programSettings, withProgramSettings } from '../../workspace/project';
import { useDeck } from '../run/deck';
import { editProject, useSession } from '../state/session';
import { CardArea } from '../widgets/CardArea';

/** In a lower window, cards that are already there start folded away. */
const TALL_WINDOW = 680;

function Cards({ file, hasOwnCards }: { file: string; hasOwnCards: boolean }): ReactNode {
  const input = useSession(({ project }) => programSettings(project.manifest, file).input ?? '');
  const [open, setOpen] = useState(input === '' ? !hasOwnCards : innerHeight >= TALL_WINDOW);
  const cards = counted(splitLines(input).length, 'card');
  const empty = hasOwnCards ? "XREAD reads the deck's own data" : 'One line for each card that XREAD reads';
  return (
    <section className="input-pane" aria-label="Input">
      <button className="input-toggle" aria-expanded={open} onClick={() => setOpen(!open)}>
        {open ? <ChevronDown /> : <ChevronRight />}
        <b>Input</b>
        <span>{input === '' ? empty : hasOwnCards ? `${cards}, read in place of the deck's own data` : cards}</span>
      </button>
      {open && (
        <CardArea
          label="Input cards"
          rows={3}
          value={input}
          onChange={(text) =>
            editProject((project) => withProgramSettings(project, file, { input: text || undefined }))
          }
        />
      )}
    </section>
  );
}

/** Appears once the program reads cards. */
export function InputPane(): ReactNode {
  const { file, facts } = useDeck();
  const serial = useSession((session) => session.serial);
  const hasInput = useSession(
    ({ project }) => file !== undefined && Boolean(programSettings(project.manifest, file).input),
  );
  if (file === undefined || !facts || !(facts.readsCards || hasInput)) return null;
  return <Cards key={`${serial} ${file} ${facts.kind}`} file={file} hasOwnCards={facts.kind !== 'source'} />;
}
