import type { Edit } from "./edits";

export interface FileInfo {
  readonly path: string;
  readonly size: number;
  /** Milliseconds since 1970. */
  readonly modified: number;
  readonly created: number;
  /** Differs after an edit that keeps the size and the time, where the host can tell. */
  readonly revision?: number;
}

/** A file's bytes, `null` where there is no file, or why it cannot be read. */
export type Content = Uint8Array | null | { readonly error: string };

/** The port to a vault. Paths start at its root and use `/`. */
export interface Files {
  /** Every file outside dot-folders. */
  list(): Promise<FileInfo[]>;
  /** The files directly inside one folder, which may be a dot-folder. */
  listFolder(folder: string): Promise<FileInfo[]>;
  /** Takes many paths, because each call may cross a thread. */
  read(paths: readonly string[]): Promise<Content[]>;
  /** The file that each link means, where the host has its own rules for that. */
  resolveLinks?(links: readonly { target: string; from: string }[]): Promise<(string | undefined)[]>;
  /** Why an edit to this file would fail, where the host can tell beforehand. */
  obstacleTo?(edit: Edit): string | undefined;
  /** Creates missing folders. A failed write leaves the old bytes in place. It fails unless the file is as `expected`. */
  write(path: string, bytes: Uint8Array, expected?: Uint8Array): Promise<void>;
  /** Does nothing if anything is in it. */
  removeEmptyFolder?(folder: string): Promise<void>;
  /** Where the host has processes: a name for this one, and whether a named one runs, if it can tell. */
  readonly processes?: { readonly own: string; lives(name: string): boolean | undefined };
  /** Renames a file without touching links to it. */
  move(from: string, to: string): Promise<void>;
  /** Deletes for good. A missing file is no error. */
  remove(path: string): Promise<void>;
  /** Deletes the way that the user has chosen for notes. */
  trash(path: string): Promise<void>;
}
