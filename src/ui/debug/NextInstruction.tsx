import type { ReactNode } from 'react';
import type { EditStep } from '../../debug/views/editSteps';
import type { InstructionView } from '../../debug/views/nextInstruction';
import { showStorage } from './Values';

const EDIT_ROWS: [string, (step: EditStep) => string][] = [
  ['Pattern', ({ pattern }) => pattern],
  ['Digit', ({ digit }) => digit ?? ''],
  ['Result', ({ result }) => (result === ' ' ? '␣' : result)],
  ['Significance', ({ significant }) => (significant ? 'on' : 'off')],
];

function EditSteps({ steps }: { steps: EditStep[] }): ReactNode {
  return (
    <div className="debug-wide" tabIndex={0} role="group" aria-label="How the pattern is filled">
      <table className="edit-steps">
        <tbody>
          {EDIT_ROWS.map(([title, cell]) => (
            <tr key={title}>
              <th scope="row">{title}</th>
              {steps.map((step, index) => (
                <td key={index} title={step.role}>
                  {cell(step)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function NextInstruction({ next }: { next: InstructionView }): ReactNode {
  const { address, text, meaning, fields, operands, branch, edit } = next;
  return (
    <div className="next-instruction">
      <div className="next-heading">
        <div>
          <code className="next-text">
            <span className="muted">{address}</span> {text}
          </code>
          <p className="muted">{meaning}</p>
        </div>
        <dl className="instruction-fields">
          {fields.map(({ name, digits }, index) => (
            <div key={index}>
              <dt>{name || '\u00a0'}</dt>
              <dd>{digits}</dd>
            </div>
          ))}
        </dl>
      </div>
      <dl className="operands">
        {operands.map(({ name, working, value, address: at }, index) => (
          <div key={index}>
            <dt>
              {at === undefined ? (
                name
              ) : (
                <button className="link" title="Show it in storage" onClick={() => showStorage(at)}>
                  {name}
                </button>
              )}
            </dt>
            <dd>
              {value && <span className="as-is">{value}</span>}
              {working && <span className="muted">{working}</span>}
            </dd>
          </div>
        ))}
      </dl>
      {branch && (
        <p className="branch">
          {branch.taken ? `The branch will be taken, to ${branch.target}.` : 'The branch will not be taken.'}
        </p>
      )}
      {edit && <EditSteps steps={edit} />}
    </div>
  );
}
