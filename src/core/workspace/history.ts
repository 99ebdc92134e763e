export interface Version {
  readonly text: string;
  /** When it was committed, in milliseconds since 1970. */
  readonly time: number;
}

/** The port to version control. */
export interface History {
  /** A file's last committed texts, newest first and through renames. */
  versionsOf(path: string): Promise<readonly Version[]>;
  /** By path, the text at a revision of each file that has another now. Throws if there is no such revision. */
  changedSince(revision: string): Promise<ReadonlyMap<string, string>>;
}
