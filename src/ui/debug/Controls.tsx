import { ArrowDownToDot, ArrowUpFromDot, Flame, Pause, Play, RedoDot, Rewind, UndoDot, X } from 'lucide-react';
import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { PlainMotion } from '../../debug/commands';
import type { DebugView } from '../../debug/views/view';
import { engine, stop, useRun } from '../run/runner';
import { notify, notifyFailure } from '../state/notices';
import { IconButton } from '../widgets/Button';
import { command } from './debugging';
import { useDebug } from './debugState';

const MOTIONS: [PlainMotion, LucideIcon, string][] = [
  ['run-back', Rewind, 'Run back (Alt+F5)'],
  ['step-back', UndoDot, 'Step back (Alt+F10)'],
  ['step-over', RedoDot, 'Step over (F10)'],
  ['step-into', ArrowDownToDot, 'Step into (F11)'],
  ['step-out', ArrowUpFromDot, 'Step out (Shift+F11)'],
];

async function toggleProfile(): Promise<void> {
  if (useDebug.getState().profile) return useDebug.setState({ profile: undefined });
  const profile = await engine.call((api) => api.profile());
  if (profile) useDebug.setState({ profile });
  else notify('This run has no history to count.');
}

export function Controls({ view: { moment, end, pause } }: { view: DebugView }): ReactNode {
  const isPaused = useRun(({ phase }) => phase === 'paused');
  const hasProfile = useDebug(({ profile }) => profile !== undefined);
  const isBlocked = (kind: PlainMotion): boolean =>
    !isPaused || (kind.endsWith('back') ? moment === 0 : pause.reason === 'ended');
  return (
    <div className="toolbar debug-controls" role="toolbar" aria-label="Debugger">
      {isPaused ? (
        <IconButton
          icon={Play}
          label="Continue (F5)"
          isDisabled={isBlocked('continue')}
          onPress={() => command({ kind: 'continue' })}
        />
      ) : (
        <IconButton icon={Pause} label="Pause (F6)" onPress={() => command({ kind: 'pause' })} />
      )}
      {MOTIONS.map(([kind, icon, label]) => (
        <IconButton
          key={kind}
          icon={icon}
          label={label}
          isDisabled={isBlocked(kind)}
          onPress={() => command({ kind })}
        />
      ))}
      <input
        type="range"
        className="timeline"
        aria-label="Timeline"
        aria-valuetext={`After ${moment} of ${end} instructions`}
        max={end}
        value={moment}
        disabled={!isPaused || end === 0}
        onChange={({ target }) => command({ kind: 'go-to', moment: target.valueAsNumber })}
      />
      <span className="debug-moment" title="Instructions run">
        {moment.toLocaleString('en-US')} of {end.toLocaleString('en-US')}
      </span>
      <IconButton
        icon={Flame}
        label="Profile"
        pressed={hasProfile}
        isDisabled={!isPaused}
        onPress={() => toggleProfile().catch(notifyFailure)}
      />
      <IconButton icon={X} label="Close the debugger (Shift+F5)" onPress={stop} />
    </div>
  );
}
