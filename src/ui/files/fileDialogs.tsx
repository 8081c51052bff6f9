import { NameDialog, showDialog } from '../widgets/Dialog';
import { createFile, freePath, newPathProblem, renamePath } from './fileActions';

export const askForNewFile = (): void =>
  showDialog(
    <NameDialog
      title="New file"
      action="Create"
      initial={freePath('NEW.asm')}
      help="Such as PAYROLL.jcl, a macro PRINT.mac, a copy book RECORD.cpy, or data/CARDS.dat in a folder."
      problemWith={newPathProblem}
      accept={createFile}
    />,
  );

export const askToRename = (path: string): void =>
  showDialog(
    <NameDialog
      title={`Rename ${path}`}
      action="Rename"
      initial={path}
      help="Put a folder before the name to move it there."
      problemWith={(name) => newPathProblem(name, path)}
      accept={(name) => renamePath(path, name)}
    />,
  );
