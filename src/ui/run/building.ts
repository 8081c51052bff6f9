import { fileNameOf } from '../../base/paths';
import { programSettings } from '../../workspace/project';
import { notify } from '../state/notices';
import { currentProject } from '../state/session';
import { showOutput } from '../state/views';
import { appendConsole, clearConsole } from './consoleLog';
import { engine, holdingEngine } from './runner';
import { WrittenFiles } from './writtenFiles';

/** Assembles and links a source file, and keeps the listing, the object deck and the load module beside it. */
export const build = (file: string): Promise<void> =>
  holdingEngine('building', async () => {
    const project = currentProject();
    const { dialect, options = [] } = programSettings(project.manifest, file);
    const words = dialect === 'assist' ? ['assist', ...options] : options;
    const { status, messages, files } = await engine.call((api) => api.build(file, words));
    const written = new WrittenFiles(project);
    written.commit(files);
    clearConsole();
    appendConsole(messages, 'program');
    if (messages.length > 0) showOutput('console');
    const names = [...written.paths].map(fileNameOf).join(', ') || 'nothing';
    notify(`${status === 0 ? 'Built' : `Return code ${status} from`} ${file}. It wrote ${names}.`);
  });
