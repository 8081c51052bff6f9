import { fileNameOf, folderOf, pathKey } from '../../base/paths';

export interface TreeNode {
  /** A file's path, or a folder's with `/` after it. */
  id: string;
  name: string;
  path: string;
  children?: TreeNode[];
}

/** Folders first, and each level by name. `folders` holds every folder's id. */
export function buildTree(paths: string[]): { roots: TreeNode[]; folders: string[] } {
  const contents = new Map<string, TreeNode[]>([['', []]]);
  const folders: string[] = [];
  const childrenOf = (path: string): TreeNode[] => {
    let children = contents.get(pathKey(path));
    if (!children) {
      contents.set(pathKey(path), (children = []));
      folders.push(`${path}/`);
      childrenOf(folderOf(path)).push({ id: `${path}/`, name: fileNameOf(path), path, children });
    }
    return children;
  };
  for (const path of paths) childrenOf(folderOf(path)).push({ id: path, name: fileNameOf(path), path });
  const { compare } = new Intl.Collator('en', { numeric: true });
  for (const nodes of contents.values())
    nodes.sort((a, b) => Number(!a.children) - Number(!b.children) || compare(a.name, b.name));
  return { roots: childrenOf(''), folders };
}

/** The tree as it is seen: a closed folder keeps none of its contents, so that they cost nothing to draw. */
export const pruned = (nodes: TreeNode[], open: ReadonlySet<string>): TreeNode[] =>
  nodes.map((node) =>
    node.children ? { ...node, children: open.has(node.id) ? pruned(node.children, open) : [] } : node,
  );

/** The ids of the rows, from top to bottom. */
export const rowsOf = (nodes: TreeNode[]): string[] =>
  nodes.flatMap(({ id, children = [] }) => [id, ...rowsOf(children)]);
