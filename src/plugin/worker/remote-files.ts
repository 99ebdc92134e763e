import type { Remote } from "comlink";
import type { Content, FileInfo, Files } from "../../core/vault/files";
import type { FileChanges, FilePort } from "./port";

/** The worker's side of the port. It lists the vault once, and is told of changes after that. */
export class RemoteFiles implements Files {
  private infos?: Map<string, FileInfo>;

  constructor(private readonly port: Remote<FilePort>) {}

  async listAnew(): Promise<FileInfo[]> {
    const all: FileInfo[] = [];
    for (let page = 0, infos = await this.port.listPage(0); infos.length > 0; infos = await this.port.listPage(++page))
      all.push(...infos);
    return all;
  }

  async list(): Promise<FileInfo[]> {
    this.infos ??= new Map((await this.listAnew()).map((info) => [info.path, info]));
    return [...this.infos.values()];
  }

  /** `undefined` stands for more changes than are worth naming. */
  takeChanges(changes: FileChanges | undefined): void {
    if (!changes) this.infos = undefined;
    for (const [path, info] of changes ?? []) {
      if (info) this.infos?.set(path, info);
      else this.infos?.delete(path);
    }
  }

  listFolder = (folder: string): Promise<FileInfo[]> => this.port.listFolder(folder);
  resolveLinks: FilePort["resolveLinks"] = (links) => this.port.resolveLinks(links);
  read = (paths: readonly string[]): Promise<Content[]> => this.port.read(paths);
  write = (path: string, bytes: Uint8Array, expected?: Uint8Array): Promise<void> =>
    this.port.write(path, bytes, expected);
  removeEmptyFolder = (folder: string): Promise<void> => this.port.removeEmptyFolder(folder);
  move = (from: string, to: string): Promise<void> => this.port.move(from, to);
  remove = (path: string): Promise<void> => this.port.remove(path);
  trash = (path: string): Promise<void> => this.port.trash(path);
}
