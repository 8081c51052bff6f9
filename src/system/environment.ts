import type { FileSystem, Host } from '../base/host';
import type { Limits } from '../base/limits';
import type { LoadModule } from '../objects/loadModule';
import type { Diagnostic } from '../source/diagnostic';
import type { GuestText } from './guestText';
import type { Printout } from './printout';

/** A file's bytes. Text is Latin-1 with line ends; it is read a line to a record, whatever the record format. */
export interface Content {
  bytes: Uint8Array;
  text: boolean;
}

export interface Attributes {
  recfm?: string;
  lrecl?: number;
  blksize?: number;
}

/** What a DD name or a path stands for. */
export interface DataSet {
  /** Its path or its name in the JCL, for messages. */
  name: string;
  /** What the DD statement says, for whatever the program leaves open. */
  attributes: Attributes;
  /** The parts of a concatenation in turn; undefined if there is no such file. */
  read(): Content[] | undefined;
  /** Replaces it whole. Later steps of the job are told the attributes. */
  write(bytes: Uint8Array, attributes?: Attributes): void;
  /** Keeps output that a failed run left unclosed. Returns the other file it went to, if this one was not replaced. */
  writeUnfinished(bytes: Uint8Array): string | undefined;
  /** Output goes after what is there, as DISP=MOD asks. */
  extends?: boolean;
  /** Output goes to this printout instead. */
  printout?: Printout;
  /** Where a file of just its name would be. A VSAM cluster is looked for from there. */
  place?: { files: FileSystem; path: string };
  /** Its name is that of a cluster, so it is no sequential file. */
  isCluster?: boolean;
  /** Where each card stands, if it is in-stream data. */
  cards?: readonly { file: string; line: number }[];
}

/** What a built-in program can reach. */
export interface UtilityContext {
  parm: string;
  /** For one that is called as a subroutine: the bytes at an address of the parameter list. */
  argument(index: number, length: number): Uint8Array;
  setArgument(index: number, bytes: Uint8Array): void;
  environment: Environment;
  limits: Limits;
  text: GuestText;
  console(line: string): void;
  print(printout: Printout, line: string): void;
  report(diagnostic: Diagnostic): void;
}

/** A built-in program. It yields every few milliseconds' work, and returns its return code. */
export type Utility = (context: UtilityContext) => Generator<void, number>;

export type Program = { /** With its suffix, if it has one. */ fileName: string; path: string } & (
  { kind: 'module'; module: LoadModule } | { kind: 'data'; bytes: Uint8Array } | { kind: 'utility'; run: Utility }
);

/** Where LOAD, LINK or XCTL said to look. */
export type ProgramPlace = { ddName: string } | { path: string; /** From the project's root. */ isFolder?: boolean };

/** Runs one command, showing its output. It gives true if the command ended the console. */
export type CommandProcessor = (command: string, show: (line: string) => void) => Generator<void, boolean>;

/** The job step that a machine runs in. */
export interface Environment {
  host: Host;
  dataSet(ddName: string): DataSet | undefined;
  dataSetAt(path: string): DataSet;
  /** Only in a JCL step: what DSN= would give. */
  dataSetNamed?(name: string): DataSet;
  /** What to do about a DD name that nothing defines. */
  howToDefine(ddName: string): string;
  variable(name: string): string | undefined;
  /** A new console for CMDPROC, whose programs run under these limits. */
  commandProcessor(limits: Limits): CommandProcessor;
  findProgram(name: string, place?: ProgramPlace): Program | undefined;
}
