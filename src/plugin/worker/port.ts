import type { FileInfo, Files } from "../../core/vault/files";

/** The vault as the UI thread lends it to a worker. The listing crosses in pages, so that no one message is large. */
export interface FilePort extends Omit<Files, "list" | "processes"> {
  resolveLinks: NonNullable<Files["resolveLinks"]>;
  removeEmptyFolder(folder: string): Promise<void>;
  listPage(page: number): FileInfo[];
}

/** What happened to some files since the worker last heard. `null` is a file that is gone. */
export type FileChanges = readonly (readonly [path: string, info: FileInfo | null])[];
