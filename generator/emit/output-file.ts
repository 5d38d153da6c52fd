/** A file to write. `path` is relative to the output folder, with forward slashes. */
export interface OutputFile {
  path: string;
  text: string;
}
