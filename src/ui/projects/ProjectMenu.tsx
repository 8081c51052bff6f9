import {
  Download,
  FileArchive,
  FolderDown,
  FolderOpen,
  FolderPlus,
  FolderUp,
  GraduationCap,
  History,
  Pencil,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { withManifest } from '../../workspace/project';
import { MAX_NAME_LENGTH } from '../../workspace/schema';
import { startAssignment } from '../assignment/authoring';
import { chooseFiles } from '../files/transfer';
import { notifyFailure } from '../state/notices';
import { currentProject, editProject, useSession } from '../state/session';
import { NameDialog, showDialog } from '../widgets/Dialog';
import { Item, Menu, Section } from '../widgets/Menu';
import { HistoryDialog } from './HistoryDialog';
import {
  canExportFolder,
  downloadProject,
  exportFolder,
  importFolder,
  importZipFile,
  newProject,
} from './projectActions';
import { ProjectsDialog } from './ProjectsDialog';

function nameProblem(name: string): string | undefined {
  if (name === '') return 'A project needs a name.';
  return name.length > MAX_NAME_LENGTH ? `A name can have at most ${MAX_NAME_LENGTH} characters.` : undefined;
}

const askForNewProject = (): void =>
  showDialog(
    <NameDialog
      title="New project"
      action="Create"
      initial="New project"
      problemWith={nameProblem}
      accept={(name) => newProject(name).catch(notifyFailure)}
    />,
  );

const askToRenameProject = (): void =>
  showDialog(
    <NameDialog
      title="Rename this project"
      action="Rename"
      initial={currentProject().manifest.name}
      problemWith={nameProblem}
      accept={(name) => editProject((project) => withManifest(project, { name }))}
    />,
  );

export function ProjectMenu({ trigger }: { trigger: ReactNode }): ReactNode {
  const id = useSession((session) => session.id);
  const hasAssignment = useSession(({ project }) => project.manifest.assignment !== undefined);
  return (
    <Menu trigger={trigger}>
      <Section>
        <Item icon={FolderPlus} label="New project" run={askForNewProject} />
        <Item icon={FolderOpen} label="My projects" run={() => showDialog(<ProjectsDialog />)} />
        <Item
          icon={FileArchive}
          label="Import a zip"
          run={async () => Promise.all((await chooseFiles('zip')).map(importZipFile))}
        />
        <Item
          icon={FolderUp}
          label="Import a folder"
          run={() => chooseFiles('folder').then((chosen) => (chosen.length > 0 ? importFolder(chosen) : undefined))}
        />
      </Section>
      <Section title="This project">
        <Item icon={Pencil} label="Rename" run={askToRenameProject} />
        {id !== undefined && (
          <Item icon={History} label="History and deleted files" run={() => showDialog(<HistoryDialog id={id} />)} />
        )}
        <Item icon={Download} label="Download as a zip" run={downloadProject} />
        {canExportFolder && <Item icon={FolderDown} label="Save to a folder" run={exportFolder} />}
        {!hasAssignment && <Item icon={GraduationCap} label="Make an assignment of it" run={startAssignment} />}
      </Section>
    </Menu>
  );
}
