import { Download, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ProjectRecord } from '../../workspace/store/records';
import { useSession } from '../state/session';
import { Button, IconButton } from '../widgets/Button';
import { closeDialog, Dialog } from '../widgets/Dialog';
import { mayLeave, openProject, store } from './opening';
import { deleteProject, downloadBackup } from './projectActions';
import { formatTime, useStored } from './useStored';

const survey = async (): Promise<{ records: ProjectRecord[]; persistent: boolean }> => ({
  records: await store.list(),
  persistent: (await navigator.storage?.persisted?.()) ?? false,
});

async function open(id: string): Promise<void> {
  if ((await mayLeave()) && (await openProject(id))) closeDialog();
}

async function erase({ id, manifest }: ProjectRecord): Promise<void> {
  if (confirm(`Erase "${manifest.name}" for ever?`)) await store.erase(id);
}

export function ProjectsDialog(): ReactNode {
  const [{ records = [], persistent = true } = {}, act] = useStored(survey);
  const openId = useSession((session) => session.id);
  const deleted = records.filter((record) => record.deleted);
  return (
    <Dialog title="My projects">
      <div className="form">
        <ul className="rows" aria-label="Projects">
          {records
            .filter((record) => !record.deleted)
            .map(({ id, manifest, modified }) => (
              <li key={id} aria-current={id === openId}>
                <button className="row-main" onClick={() => act(() => open(id))}>
                  <b>{manifest.name}</b>
                  <small>{formatTime(modified)}</small>
                </button>
                <IconButton
                  icon={Trash2}
                  label={`Delete ${manifest.name}`}
                  onPress={() => act(() => deleteProject(id))}
                />
              </li>
            ))}
        </ul>
        {deleted.length > 0 && (
          <>
            <h3>Deleted</h3>
            <ul className="rows" aria-label="Deleted projects">
              {deleted.map((record) => (
                <li key={record.id}>
                  <span className="row-main">{record.manifest.name}</span>
                  <Button look="quiet" onPress={() => act(() => store.setDeleted(record.id, false))}>
                    Restore
                  </Button>
                  <Button look="danger" onPress={() => act(() => erase(record))}>
                    Erase
                  </Button>
                </li>
              ))}
            </ul>
          </>
        )}
        <p className="help">
          Projects live in this browser only.{' '}
          {persistent
            ? 'Clearing its site data erases them.'
            : 'It has not promised to keep them: Safari may erase them after a week unused.'}
        </p>
        <div className="actions">
          <Button icon={Download} onPress={() => act(downloadBackup)}>
            Back up all projects
          </Button>
        </div>
      </div>
    </Dialog>
  );
}
