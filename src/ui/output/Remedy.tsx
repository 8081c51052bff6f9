import { Bug, FilePlus, Wrench } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Diagnostic, RepairName } from '../../source/diagnostic';
import { applyRepair } from '../../source/repairs';
import { fileAt, withFile } from '../../workspace/project';
import { lookBack } from '../debug/debugging';
import { run, useRun } from '../run/runner';
import { notify, notifyFailure } from '../state/notices';
import { currentProject, editProject } from '../state/session';
import { Button } from '../widgets/Button';
import { showDialog } from '../widgets/Dialog';
import { MissingFileDialog } from './MissingFileDialog';

async function repairFile(path: string, name: RepairName): Promise<void> {
  const bytes = fileAt(currentProject(), path)?.bytes;
  if (!bytes || !editProject((project) => withFile(project, path, applyRepair(name, bytes)))) return;
  notify(`Repaired ${path}.`, 'passing', {
    label: 'Undo',
    run: () => editProject((project) => withFile(project, path, bytes)),
  });
  await run();
}

/** The button that puts a problem right, where there is one. */
export function Remedy({ diagnostic: { file, code, missingFile, repair } }: { diagnostic: Diagnostic }): ReactNode {
  const failed = useRun(
    ({ phase, outcome }) => phase === 'idle' && outcome?.instructions && (outcome.abend ?? outcome.status),
  );
  if (code === failed) {
    return (
      <Button icon={Bug} onPress={() => void lookBack()}>
        Show me in the debugger
      </Button>
    );
  }
  if (repair) {
    return (
      <Button icon={Wrench} look="primary" onPress={() => repairFile(file, repair.name).catch(notifyFailure)}>
        {repair.label}
      </Button>
    );
  }
  if (!missingFile) return null;
  return (
    <Button icon={FilePlus} look="primary" onPress={() => showDialog(<MissingFileDialog {...missingFile} />)}>
      Paste or upload it
    </Button>
  );
}
