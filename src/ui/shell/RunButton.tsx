import { Play, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import { fileNameOf } from '../../base/paths';
import { run, stop, useRun } from '../run/runner';
import { useRunTarget, useViews } from '../state/views';
import { RUN_KEYS, STOP_KEYS } from './keyNames';

export function RunButton(): ReactNode {
  const idle = useRun(({ phase }) => phase === 'idle' || phase === 'paused');
  const target = useRunTarget();
  const active = useViews((views) => views.active);
  const Icon = idle ? Play : Square;
  return (
    <button
      className={`button run ${idle ? 'primary' : 'stop'}`}
      title={idle ? `Run (${RUN_KEYS})` : `Stop (${STOP_KEYS})`}
      onClick={idle ? () => void run() : stop}
    >
      <Icon aria-hidden />
      {idle ? 'Run' : 'Stop'}
      {idle && target !== undefined && target !== active && <span className="run-target">{fileNameOf(target)}</span>}
    </button>
  );
}
