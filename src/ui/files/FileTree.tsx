import {
  ChevronRight,
  Download,
  Ellipsis,
  File,
  FileCode,
  FilePlus,
  Hammer,
  Pencil,
  Pin,
  PinOff,
  Trash2,
  Upload,
} from 'lucide-react';
import { memo, useMemo, useState } from 'react';
import type { KeyboardEvent, ReactNode } from 'react';
import {
  Button as AriaButton,
  Collection,
  ListLayout,
  Tree,
  TreeItem,
  TreeItemContent,
  Virtualizer,
} from 'react-aria-components';
import type { Key } from 'react-aria-components';
import { fileNameOf } from '../../base/paths';
import { fileRole } from '../../workspace/names';
import { fileAt, samePath, withManifest } from '../../workspace/project';
import { build } from '../run/building';
import { notifyFailure } from '../state/notices';
import { currentProject, editProject, useSession } from '../state/session';
import { openFile, useViews } from '../state/views';
import { IconButton } from '../widgets/Button';
import { Item, Menu } from '../widgets/Menu';
import { deletePath, upload } from './fileActions';
import { askForNewFile, askToRename } from './fileDialogs';
import { chooseFiles, download } from './transfer';
import { buildTree } from './tree';
import type { TreeNode } from './tree';

const ROW = { rowHeight: 28 };

function NodeActions({ node: { path, children } }: { node: TreeNode }): ReactNode {
  const isMain = useSession(({ project }) => samePath(project.manifest.main, path));
  const setMain = (): boolean => editProject((project) => withManifest(project, { main: isMain ? undefined : path }));
  return (
    <Menu trigger={<IconButton icon={Ellipsis} label={`Actions for ${path}`} />}>
      {!children && (
        <Item
          icon={isMain ? PinOff : Pin}
          label={isMain ? 'Run whichever file is open' : 'Always run this file'}
          run={setMain}
        />
      )}
      {/\.(asm|mlc|alc|hlasm)$/i.test(path) && (
        <Item icon={Hammer} label="Build" detail="Keeps its listing, object deck and module" run={() => build(path)} />
      )}
      <Item icon={Pencil} label="Rename" run={() => askToRename(path)} />
      {!children && (
        <Item
          icon={Download}
          label="Download"
          run={() => download(fileNameOf(path), fileAt(currentProject(), path)?.bytes ?? '')}
        />
      )}
      <Item icon={Trash2} label="Delete" run={() => deletePath(path)} />
    </Menu>
  );
}

function NodeIcon({ path }: { path: string }): ReactNode {
  const isMain = useSession(({ project }) => samePath(project.manifest.main, path));
  const Icon = isMain ? Pin : fileRole(path) === 'program' ? FileCode : File;
  return <Icon aria-hidden />;
}

function drawNode(node: TreeNode): ReactNode {
  return (
    <TreeItem id={node.id} className="tree-item" textValue={node.name} data-path={node.path}>
      <TreeItemContent>
        {node.children ? (
          <AriaButton slot="chevron" className="chevron">
            <ChevronRight aria-hidden />
          </AriaButton>
        ) : (
          <NodeIcon path={node.path} />
        )}
        <span className="tree-name" title={node.path}>
          {node.name}
        </span>
        <NodeActions node={node} />
      </TreeItemContent>
      <Collection items={node.children ?? []}>{drawNode}</Collection>
    </TreeItem>
  );
}

function onKeyDown({ key, target }: KeyboardEvent): void {
  const { path } = (target as HTMLElement).dataset;
  if (path !== undefined && key === 'F2') askToRename(path);
  if (path !== undefined && key === 'Delete') deletePath(path);
}

/** `paths` is one string, so that typing in a file does not redraw the tree. */
const Nodes = memo(function Nodes({ paths }: { paths: string }): ReactNode {
  const { roots, folders } = useMemo(() => buildTree(paths === '' ? [] : paths.split('\n')), [paths]);
  const active = useViews((views) => views.active);
  const [closed, setClosed] = useState<Key[]>([]);
  const choose = (id: Key | undefined = active): void => {
    if (folders.includes(String(id)))
      setClosed(closed.includes(id as Key) ? closed.filter((other) => other !== id) : [...closed, id as Key]);
    else if (id !== undefined) openFile(String(id));
  };
  return (
    <Virtualizer layout={ListLayout} layoutOptions={ROW}>
      <Tree
        className="tree"
        aria-label="Files"
        items={roots}
        selectionMode="single"
        selectedKeys={active === undefined ? [] : [active]}
        onSelectionChange={(keys) => keys !== 'all' && choose([...keys][0])}
        expandedKeys={folders.filter((id) => !closed.includes(id))}
        onExpandedChange={(open) => setClosed(folders.filter((id) => !open.has(id)))}
      >
        {drawNode}
      </Tree>
    </Virtualizer>
  );
});

export function FileTree(): ReactNode {
  const paths = useSession(({ project }) => [...project.files.values()].map(({ path }) => path).join('\n'));
  return (
    <nav className="stack" aria-label="Project files">
      <div className="tab-bar">
        <h2 className="pane-title">Files</h2>
        <IconButton icon={FilePlus} label="New file" onPress={askForNewFile} />
        <IconButton
          icon={Upload}
          label="Upload files"
          onPress={() => chooseFiles('several').then(upload).catch(notifyFailure)}
        />
      </div>
      <div className="grow" onKeyDown={onKeyDown}>
        <Nodes paths={paths} />
      </div>
    </nav>
  );
}
