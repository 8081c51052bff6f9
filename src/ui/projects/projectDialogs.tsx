import { withManifest } from '../../workspace/project';
import { MAX_NAME_LENGTH } from '../../workspace/schema';
import { chooseFiles } from '../files/transfer';
import { notifyFailure } from '../state/notices';
import { currentProject, editProject, useSession } from '../state/session';
import { NameDialog, showDialog } from '../widgets/Dialog';
import { HistoryDialog } from './HistoryDialog';
import { importFolder, importZipFile, newProject } from './projectActions';
import { ProjectsDialog } from './ProjectsDialog';

function nameProblem(name: string): string | undefined {
  if (name === '') return 'A project needs a name.';
  return name.length > MAX_NAME_LENGTH ? `A name can have at most ${MAX_NAME_LENGTH} characters.` : undefined;
}

export const askForNewProject = (): void =>
  showDialog(
    <NameDialog
      title="New project"
      action="Create"
      initial="New project"
      problemWith={nameProblem}
      accept={(name) => newProject(name).catch(notifyFailure)}
    />,
  );

export const askToRenameProject = (): void =>
  showDialog(
    <NameDialog
      title="Rename this project"
      action="Rename"
      initial={currentProject().manifest.name}
      problemWith={nameProblem}
      accept={(name) => editProject((project) => withManifest(project, { name }))}
    />,
  );

export const showProjects = (): void => showDialog(<ProjectsDialog />);

export function showHistory(): void {
  const { id } = useSession.getState();
  if (id !== undefined) showDialog(<HistoryDialog id={id} />);
}

export async function chooseZip(): Promise<void> {
  await Promise.all((await chooseFiles('zip')).map(importZipFile));
}

export async function chooseFolder(): Promise<void> {
  const chosen = await chooseFiles('folder');
  if (chosen.length > 0) await importFolder(chosen);
}
