import type { ReactNode } from 'react';
import { Dialog } from '../widgets/Dialog';
import { COMMAND, RUN_KEYS, STOP_KEYS } from './keyNames';

const KEYS = [
  [RUN_KEYS, 'Run'],
  [STOP_KEYS, 'Stop'],
  [`${COMMAND}K`, 'Every command, with its keys'],
  ['F1', 'Explain the instruction or the problem at the cursor'],
  ['Alt+Enter', 'Fix the problem on this line'],
  ['Tab', 'Go to the next field of a statement'],
  ['Esc, Tab', 'Leave the editor'],
  ['F9', 'Set a breakpoint, as a click left of the line numbers does'],
  ['F5 F10 F11', 'In the debugger: continue, step over, step into; with Alt, backwards'],
  ['F8', 'Go to the next problem'],
  ['↑ ↓ Enter', 'On the paper, go to the source of a line'],
  ['F1–F12', 'On a 3270 screen, PF1–12; with Shift, PF13–24'],
  ['F2, Delete', 'Among the files, rename or delete one'],
];

export function HelpDialog(): ReactNode {
  return (
    <Dialog title="Greenbar">
      <div className="form">
        <p>
          Paste a whole JCL job, a $JOB deck or bare assembler source, and press Run. Everything happens in this
          browser: nothing that you write is sent anywhere, and it all works offline.
        </p>
        <dl className="keys">
          {KEYS.map(([keys, meaning]) => (
            <div key={keys}>
              <dt>
                <kbd>{keys}</kbd>
              </dt>
              <dd>{meaning}</dd>
            </div>
          ))}
        </dl>
      </div>
    </Dialog>
  );
}
