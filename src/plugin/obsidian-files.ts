import { MarkdownView, type App, type TFile } from "obsidian";
import { decode, encodingOf, plainText, sameBytes } from "../core/vault/encoding";
import type { Content, FileInfo, Files } from "../core/vault/files";
import { folderOf, isHidden, isWithin, pathKey, vaultPath } from "../core/vault/paths";
import { messageOf } from "../core/vault/problem";
import { MAX_NOTE_BYTES } from "../core/workspace/limits";

const isPlainUtf8 = (bytes: Uint8Array): boolean => encodingOf(bytes) === "utf-8" && bytes[0] !== 0xef;

const bufferOf = (bytes: Uint8Array): ArrayBuffer => bytes.slice().buffer;

/** The vault through Obsidian. Bytes go in and out untouched. Dot-files are reached through the adapter alone. */
export class ObsidianFiles implements Files {
  /** Notes that were typed in since they were last saved. */
  readonly typedIn = new Set<TFile>();

  /** When Obsidian last told of an edit to each file, which it does even if the size and the time are as before. */
  readonly revisions = new Map<string, number>();

  constructor(private readonly app: App) {}

  readonly infoOf = ({ path, stat }: TFile): FileInfo => ({
    path,
    size: stat.size,
    modified: stat.mtime,
    created: stat.ctime,
    revision: this.revisions.get(path),
  });

  list(): Promise<FileInfo[]> {
    return Promise.resolve(this.app.vault.getFiles().map(this.infoOf));
  }

  async listFolder(folder: string): Promise<FileInfo[]> {
    const { adapter } = this.app.vault;
    if (!(await adapter.exists(vaultPath(folder)))) return [];
    const infos: FileInfo[] = [];
    for (const path of (await adapter.list(folder)).files) {
      const stat = path.includes("/.") ? null : await adapter.stat(path);
      if (stat) infos.push({ path, size: stat.size, modified: stat.mtime, created: stat.ctime });
    }
    return infos;
  }

  read(paths: readonly string[]): Promise<Content[]> {
    return Promise.all(paths.map((path) => this.readOne(path)));
  }

  private async readOne(path: string): Promise<Content> {
    const { vault } = this.app;
    try {
      const file = vault.getFileByPath(vaultPath(path));
      if (file && file.stat.size > MAX_NOTE_BYTES) return { error: "is over the limit of 10 MB." };
      if (file) return new Uint8Array(await vault.readBinary(file));
      // Obsidian may not have noticed a new file yet, and it must never be taken for a free place.
      if ((await vault.adapter.stat(path))?.type !== "file") return null;
      return isHidden(path) || (await vault.adapter.exists(path, true))
        ? new Uint8Array(await vault.adapter.readBinary(path))
        : null;
    } catch (error) {
      return { error: `cannot be read: ${messageOf(error)}` };
    }
  }

  async write(path: string, bytes: Uint8Array, expected?: Uint8Array): Promise<void> {
    const { vault } = this.app;
    await this.prepare(path);
    const file = vault.getFileByPath(path);
    if (isHidden(path)) return vault.adapter.writeBinary(path, bufferOf(bytes));
    if (!file) return void (await vault.createBinary(path, bufferOf(bytes)));
    await this.assertSaved(path);
    const changed = new Error("it has changed in the meantime.");
    // `process` compares and writes in one step, which no sync can come between. It knows plain UTF-8 alone.
    if (expected && [expected, bytes].every(isPlainUtf8)) {
      const [before, after] = [decode(expected), decode(bytes)];
      let held = true;
      await vault.process(file, (text) => {
        held = text === before;
        return held ? after : text;
      });
      if (!held) throw changed;
    } else if (expected && !sameBytes(new Uint8Array(await vault.readBinary(file)), expected)) throw changed;
    else await vault.modifyBinary(file, bufferOf(bytes));
  }

  async removeEmptyFolder(path: string): Promise<void> {
    const { vault, fileManager } = this.app;
    const folder = vault.getFolderByPath(path);
    // The vault does not list dot-files, and the adapter does.
    const listed = folder && (await vault.adapter.list(path));
    if (folder && listed && listed.files.length + listed.folders.length === 0) await fileManager.trashFile(folder);
  }

  async move(from: string, to: string): Promise<void> {
    await this.prepare(to);
    await this.assertSaved(from);
    const file = this.app.vault.getFileByPath(from);
    const { vault } = this.app;
    // The vault's own rename leaves links alone. They are among the edits.
    if (file && !isHidden(to)) return vault.rename(file, to);
    // A rename into or out of a dot-folder may leave Obsidian's index as it was, where writing and removing do not.
    if (await vault.adapter.exists(to)) throw new Error(`${to} exists already.`);
    const [bytes, stat] = [await vault.adapter.readBinary(from), await vault.adapter.stat(from)];
    const times = { ctime: stat?.ctime, mtime: stat?.mtime };
    await (isHidden(to) ? vault.adapter.writeBinary(to, bytes, times) : vault.createBinary(to, bytes, times));
    await vault.adapter.remove(from);
  }

  async remove(path: string): Promise<void> {
    const { adapter } = this.app.vault;
    if (!isHidden(path)) return this.trash(path);
    this.assertOutsideConfig(path);
    if (await adapter.exists(path)) await adapter.remove(path);
  }

  async trash(path: string): Promise<void> {
    await this.assertSaved(path);
    const file = this.app.vault.getFileByPath(path);
    if (file) await this.app.fileManager.trashFile(file);
  }

  /** Saves what has been typed, so that a request starts from the text that the user sees. */
  async saveEditors(): Promise<void> {
    for (const { path } of [...this.typedIn]) await (await this.unsavedView(path))?.save();
  }

  private async unsavedView(path: string): Promise<MarkdownView | undefined> {
    const file = [...this.typedIn].find((typed) => typed.path === path);
    if (!file) return undefined;
    for (const { view } of this.app.workspace.getLeavesOfType("markdown")) {
      if (!(view instanceof MarkdownView) || view.file?.path !== path) continue;
      if (plainText(await this.app.vault.read(view.file)) !== plainText(view.getViewData())) return view;
    }
    this.typedIn.delete(file);
    return undefined;
  }

  private async assertSaved(path: string): Promise<void> {
    if (await this.unsavedView(path)) throw new Error("it is being edited. Try again in a moment.");
  }

  private assertOutsideConfig(path: string): void {
    if (isWithin(pathKey(vaultPath(path)), pathKey(this.app.vault.configDir)))
      throw new Error("it lies in Obsidian's own folder.");
  }

  private async prepare(path: string): Promise<void> {
    this.assertOutsideConfig(path);
    const { vault } = this.app;
    const folder = folderOf(path);
    if (!folder || (await vault.adapter.exists(folder))) return;
    await this.prepare(folder);
    await (isHidden(folder) ? vault.adapter.mkdir(folder) : vault.createFolder(folder));
  }
}
