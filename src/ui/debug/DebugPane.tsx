import { useEffect, useRef } from 'react';
import type { ReactNode } from 'react';
import { counted } from '../../base/format';
import type { Profile } from '../../debug/profile';
import type { DebugView } from '../../debug/views/view';
import { PlaceLink, Problem } from '../output/ProblemsView';
import { placeNow } from '../run/editedSince';
import './debug.css';
import { command } from './debugging';
import { useDebug } from './debugState';
import { NextInstruction } from './NextInstruction';
import { StorageRows } from './StorageRows';
import { ValueMenu, Values } from './Values';

interface PartProps {
  title: string;
  open?: boolean;
  /** A change of this brings the part into sight. */
  summons?: string;
  children: ReactNode;
}

function Part({ title, open, summons, children }: PartProps): ReactNode {
  const element = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    if (!summons || !element.current) return;
    element.current.open = true;
    element.current.scrollIntoView({ block: 'nearest' });
  }, [summons]);
  return (
    <details ref={element} className="debug-part" open={open}>
      <summary>{title}</summary>
      {children}
    </details>
  );
}

function Hottest({ profile: { loops, lines, instructions, isWhole } }: { profile: Profile }): ReactNode {
  const unreached = lines.filter(({ count }) => count === 0).length;
  return (
    <>
      <p className="help">
        The margin shows how often each line ran{isWhole ? '' : ` in the first ${counted(instructions, 'instruction')}`}
        . {unreached === 0 ? 'Every line ran.' : `${counted(unreached, 'hatched line')} never ran.`}
      </p>
      <ul className="debug-list" aria-label="Hottest loops">
        {loops.map((loop) => (
          <li key={`${loop.file} ${loop.line}`}>
            <meter value={loop.instructions} max={instructions} aria-hidden />{' '}
            {Math.round((100 * loop.instructions) / instructions)}% in the loop at <PlaceLink span={loop} /> to{' '}
            {loop.lastLine}
          </li>
        ))}
      </ul>
    </>
  );
}

function ConditionCode({ psw: { words, amode, conditionCode, meaning } }: DebugView): ReactNode {
  const value = { target: 'CC', name: 'the condition code', hex: `0${conditionCode}`, value: '' };
  return (
    <p className="psw">
      <ValueMenu value={value} className="debug-value">
        <b>CC</b> {conditionCode} <span className="muted">{meaning}</span>
      </ValueMenu>
      <code className="muted">
        PSW {words} · {amode}-bit
      </code>
    </p>
  );
}

function Watches({ view, previous }: { view: DebugView; previous?: DebugView }): ReactNode {
  return (
    <>
      <Values label="Watchpoints" layout="fields" values={view.watches} before={previous?.watches} />
      <form className="debug-form" action={(form) => command({ kind: 'watch', target: String(form.get('target')) })}>
        <input
          name="target"
          required
          aria-label="Add a watchpoint"
          placeholder="Stop on a change: TOTAL, R3, or R3 > 10"
          spellCheck={false}
          autoCapitalize="off"
        />
      </form>
    </>
  );
}

function Parts({ view }: { view: DebugView }): ReactNode {
  const { previous, profile, storageAt } = useDebug();
  const { next, variables, overlays, calls, disassembly, output, place } = view;
  return (
    <>
      {profile && (
        <Part title="Profile" open>
          <Hottest profile={profile} />
        </Part>
      )}
      <Part title="Next instruction" open>
        {next ? <NextInstruction next={next} /> : <p className="help">There is none.</p>}
      </Part>
      <Part title="Registers" open>
        <Values label="General registers" layout="registers" values={view.general} before={previous?.general} />
        <ConditionCode {...view} />
      </Part>
      {variables.length > 0 && (
        <Part title="Variables" open>
          <Values label="Variables" layout="fields" values={variables} before={previous?.variables} />
        </Part>
      )}
      {overlays.map(({ title, fields }, index) => (
        <Part key={index} title={title} open>
          <Values label={title} layout="fields" values={fields} before={previous?.overlays[index]?.fields} />
        </Part>
      ))}
      {output.length > 0 && (
        <Part title="Output so far" open>
          <pre className="debug-wide" tabIndex={0} role="group" aria-label="Output so far">
            {output.join('\n')}
          </pre>
        </Part>
      )}
      <Part title="Watchpoints" summons={view.watches.at(-1)?.text}>
        <Watches view={view} previous={previous} />
      </Part>
      <Part title="Storage" summons={storageAt}>
        <StorageRows view={view} />
      </Part>
      <Part title="Calls" open={calls.length > 1}>
        <ul className="debug-list" aria-label="Calls">
          {calls.map(({ name, place: at, address }, index) => (
            <li key={index}>
              <code>
                <b>{name}</b> {address}
              </code>{' '}
              {at && <PlaceLink span={at} />}
            </li>
          ))}
        </ul>
      </Part>
      <Part title="Disassembly" open={!place}>
        <pre className="debug-wide" tabIndex={0} role="group" aria-label="Disassembly">
          {disassembly
            .map(
              ({ address, bytes, text }, index) =>
                `${index === 0 ? '▶' : ' '} ${address}  ${bytes.padEnd(12)}  ${text}`,
            )
            .join('\n')}
        </pre>
      </Part>
      <Part title={view.access.length > 0 ? 'Floating-point and access registers' : 'Floating-point registers'}>
        <Values label="Floating-point registers" layout="fields" values={view.float} before={previous?.float} />
        <Values label="Access registers" layout="registers" values={view.access} before={previous?.access} />
      </Part>
    </>
  );
}

export default function DebugPane(): ReactNode {
  const view = useDebug((state) => state.view);
  if (!view) return null;
  const { diagnostic, text } = view.pause;
  return (
    <div className="scrolling debug-parts">
      <div role="status" aria-label="Debugger">
        {diagnostic ? (
          <div className="callout">
            <Problem diagnostic={diagnostic} brief debugged />
          </div>
        ) : (
          <p className="debug-pause">
            {text || (view.place ? `Paused at line ${placeNow(view.place).line}` : 'Paused in code that has no source')}
          </p>
        )}
      </div>
      <Parts view={view} />
    </div>
  );
}
