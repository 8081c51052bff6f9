import type { FileSystem, Host } from '../../base/host';
import { MemoryFiles } from '../../base/memoryFiles';
import { fileNameOf, folderOf, joinPath, pathKey, stemOf, suffixOf } from '../../base/paths';
import { CARD } from '../../source/columns';
import { sourceLines } from '../../source/decode';
import type { SourceLine } from '../../source/line';
import type { Attributes, DataSet } from '../../system/environment';
import { isClusterPath } from '../../system/vsam/store';
import { contentOf, fileDataSet } from '../execute/dataSets';
import type { NamedDataSet } from '../jcl/definitions';

type Name = Pick<NamedDataSet, 'name' | 'member'>;

export interface Location {
  files: FileSystem;
  path: string;
}

/** Of several files with one stem, data comes first and what the tools made comes last. */
const SUFFIX_RANKS = [
  /^$/,
  /^\.(txt|dat|data)$/i,
  /^(?!\.(prn|lst|log|err|bal|sta|obj|390|json|partial|out|pdf)$)/i,
  /^\.(obj|390|out)$/i,
];

export const isTemporary = ({ name }: Name): boolean => name.startsWith('&&');

const lastQualifier = (name: string): string => name.slice(name.lastIndexOf('.') + 1);

export const dataSetName = ({ name, member }: Name): string => (member ? `${name}(${member})` : name);

/** Where a job's data sets are: a sequential one is a file, a library is a folder, and a temporary one is in memory. */
export class Catalog {
  readonly temporary = new MemoryFiles();
  /** Of the data sets that this job wrote. */
  private readonly attributes = new Map<string, Attributes>();
  /** By name: as the DD statements that made them have it. */
  private readonly allocated = new Map<string, Attributes>();
  private readonly folder: string;

  constructor(
    private readonly files: FileSystem,
    private readonly deck: string,
  ) {
    this.folder = folderOf(deck);
  }

  /** The file of that name, with any suffix. */
  fileNamed(name: string, folder = this.folder, files = this.files): string | undefined {
    const key = name.toUpperCase();
    const named = files
      .list(folder)
      .filter((entry) => !entry.endsWith('/') && [entry, stemOf(entry)].some((one) => one.toUpperCase() === key))
      .map((entry) => joinPath(folder, entry))
      .filter((path) => pathKey(path) !== pathKey(this.deck));
    const suffix = (path: string): string => (fileNameOf(path).toUpperCase() === key ? '' : suffixOf(path));
    return SUFFIX_RANKS.flatMap((rank) => named.filter((path) => rank.test(suffix(path))))[0];
  }

  /** A procedure or an INCLUDE member: in one of these libraries, or beside the deck. */
  readonly jclMember = (member: string, libraries: readonly string[]): SourceLine[] | undefined => {
    const folders = [...libraries.map((name) => this.library({ name }).path), this.folder];
    const [path] = folders.flatMap((folder) => this.fileNamed(member, folder) ?? []);
    return path === undefined ? undefined : sourceLines(path, this.files.read(path) ?? new Uint8Array(0));
  };

  /** The project as the assembler sees it, with the temporary libraries in it. */
  withTemporaries(host: Host): Host {
    const { files, temporary } = this;
    const both: FileSystem = {
      find: (path) => temporary.find(path) ?? files.find(path),
      read: (path) => temporary.read(path) ?? files.read(path),
      write: (path, bytes) => files.write(path, bytes),
      remove: (path) => files.remove(path),
      list: (folder) => files.list(folder),
    };
    return { ...host, files: both };
  }

  /** A library's folder, whether or not it exists yet. */
  library({ name }: Name): Location {
    if (isTemporary({ name })) return { files: this.temporary, path: name };
    // A deck that is itself in a library's folder finds the other libraries beside that.
    const homes = this.folder === '' ? [''] : [this.folder, folderOf(this.folder)];
    const folders = homes.flatMap((home) => [name, lastQualifier(name)].map((one) => joinPath(home, one)));
    return { files: this.files, path: folders.find((path) => this.files.list(path).length > 0) ?? folders[0] };
  }

  /** The file that holds a data set or a member. One that is to be written is never found by its last qualifier. */
  find(dataSet: Name, toRead = true): Location | undefined {
    const { name, member } = dataSet;
    const { files, path: library } = this.library(dataSet);
    const inLibrary = member === undefined ? undefined : this.fileNamed(member, library, files);
    if (isTemporary(dataSet)) {
      const path = member === undefined ? files.find(name) : inLibrary;
      return path === undefined ? undefined : { files, path };
    }
    const names =
      member === undefined ? [name, lastQualifier(name)] : [member, `${name}(${member})`, name, lastQualifier(name)];
    const [beside] = (toRead ? this.foldersToSearch() : [this.folder]).flatMap((folder) =>
      names.slice(0, toRead ? undefined : 1).flatMap((one) => this.fileNamed(one, folder) ?? []),
    );
    // A file beside the deck comes before a library outside the deck's folder, unless it is another job.
    const isNearer = beside !== undefined && folderOf(library) !== this.folder && !this.isJob(beside);
    const path = isNearer ? beside : (inLibrary ?? beside);
    return path === undefined ? undefined : { files, path };
  }

  /** Where it is, or where it will be once it has been written. */
  place(dataSet: Name, toRead = true): Location {
    const { files, path: library } = this.library(dataSet);
    const whole = isTemporary(dataSet) ? dataSet.name : joinPath(this.folder, dataSet.name);
    return this.find(dataSet, toRead) ?? { files, path: dataSet.member ? joinPath(library, dataSet.member) : whole };
  }

  /** The numbers of a generation data group's files, oldest first. */
  generations(group: string): number[] {
    return this.files
      .list(this.folder)
      .flatMap((entry) => {
        const [, name, number] = /^(.+)\.G(\d{4})V00(?:\.(?:TXT|DAT))?$/.exec(entry.toUpperCase()) ?? [];
        return name === group ? Number(number) : [];
      })
      .sort((a, b) => a - b);
  }

  /** The file that a user should add to supply it. */
  suggestedPath({ name, member }: Name): string {
    return joinPath(this.folder, `${member ?? lastQualifier(name)}.txt`);
  }

  dataSet(definition: NamedDataSet, given: Attributes): DataSet {
    const { status } = definition;
    const { files, path } = this.place(definition, status === 'OLD' || status === 'SHR');
    const known = this.attributes.get(pathKey(path));
    const interpret = known ? (bytes: Uint8Array) => ({ bytes, text: known.recfm?.includes('T') ?? false }) : contentOf;
    const file = fileDataSet(files, path, interpret, { ...this.allocated.get(definition.name), ...known, ...given });
    const write: DataSet['write'] = (bytes, attributes) => {
      file.write(bytes);
      if (attributes) this.attributes.set(pathKey(path), attributes);
    };
    const read: DataSet['read'] = () => file.read() ?? (status === 'OLD' || status === 'SHR' ? undefined : []);
    const { name, member } = definition;
    const isCluster = isClusterPath(path);
    const place = isCluster ? { files, path } : { files, path: joinPath(this.folder, name) };
    return {
      ...file,
      name: dataSetName(definition),
      read,
      write,
      extends: status === 'MOD' && !member,
      place,
      isCluster,
    };
  }

  /** Keeps what a new data set's DD statement says, for the steps that name it later. */
  describe(dataSet: NamedDataSet, given: Attributes): void {
    const model = dataSet.like === undefined ? undefined : this.attributesOf({ name: dataSet.like });
    this.allocated.set(dataSet.name, { ...model, ...given });
  }

  private attributesOf(dataSet: Name): Attributes {
    return { ...this.allocated.get(dataSet.name), ...this.attributes.get(pathKey(this.place(dataSet).path)) };
  }

  /** The name may be CATALOG.ENTRY, where the catalog is a program of DEFINE macros. */
  mayBeCatalogued({ name }: Name): boolean {
    const [catalog, ...rest] = name.split('.');
    return rest.length === 1 && /^\.(mlc|asm|390)$/i.test(suffixOf(this.fileNamed(catalog) ?? ''));
  }

  /** Only a file under the data set's own whole name is removed, never one that stands in for it. */
  delete(dataSet: Name): void {
    const { files, path } = this.library(dataSet);
    const whole = this.find({ name: dataSet.name }, false);
    if (whole) whole.files.remove(whole.path);
    if (isTemporary(dataSet)) for (const member of files.list(path)) files.remove(joinPath(path, member));
  }

  private isJob(path: string): boolean {
    return sourceLines(path, this.files.read(path)?.subarray(0, CARD) ?? new Uint8Array(0))[0]?.text.startsWith('//');
  }

  private foldersToSearch(): string[] {
    const inner = this.files.list(this.folder).filter((entry) => /^(data|input|inputs)\/$/i.test(entry));
    return [this.folder, ...inner.map((entry) => joinPath(this.folder, entry))];
  }
}
