/** One line of a file, without its line end. A deck's source is a list of these, possibly from several files. */
export interface SourceLine {
  file: string;
  /** Counts from 1 in the file as saved. */
  line: number;
  text: string;
}
