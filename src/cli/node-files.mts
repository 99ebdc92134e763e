import * as fs from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import type { Content, FileInfo, Files } from "../core/vault/files";
import { fileName, joinPath, vaultPath } from "../core/vault/paths";
import { InputError, messageOf } from "../core/vault/problem";

const isMissing = (error: unknown): boolean =>
  ["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "");

/** Runs file calls, which are much faster in their blocking form, behind the port's promises. */
const settled = <T,>(work: () => T): Promise<T> => new Promise((resolve) => resolve(work()));

/** A vault in a folder on disk. Symbolic links are followed only while they stay inside it. */
export class NodeFiles implements Files {
  private readonly root: string;
  /** Files that the walk reached without a symbolic link. */
  private readonly plain = new Set<string>();

  constructor(folder: string) {
    if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
      throw new InputError(`The vault ${folder} is not a folder.`, "NO_FILES", "Give the vault's folder with --vault.");
    }
    this.root = fs.realpathSync(folder);
  }

  list(): Promise<FileInfo[]> {
    return settled(() => this.walk("", true, []));
  }

  listFolder(folder: string): Promise<FileInfo[]> {
    return settled(() => (fs.existsSync(this.inside(folder)) ? this.walk(folder, false, []) : []));
  }

  read(paths: readonly string[]): Promise<Content[]> {
    return settled(() =>
      paths.map((path) => {
        try {
          return fs.readFileSync(this.plain.has(path) ? `${this.root}/${path}` : this.inside(path));
        } catch (error) {
          return isMissing(error) ? null : { error: `cannot be read: ${messageOf(error)}` };
        }
      }),
    );
  }

  write(path: string, bytes: Uint8Array): Promise<void> {
    return settled(() => {
      const target = this.writable(path);
      const mode = fs.statSync(target, { throwIfNoEntry: false })?.mode;
      if (mode !== undefined && !(mode & 0o200)) throw new Error("the file is read-only");
      fs.mkdirSync(dirname(target), { recursive: true });
      // Written beside the file and renamed over it, so that a full disk cannot leave half a note.
      const draft = join(dirname(target), `.wellspring-${process.pid}.tmp`);
      try {
        fs.writeFileSync(draft, bytes, { mode, flag: "wx" });
        fs.renameSync(draft, target);
      } catch (error) {
        fs.rmSync(draft, { force: true });
        throw error;
      }
    });
  }

  move(from: string, to: string): Promise<void> {
    return settled(() => {
      this.writable(from);
      const target = this.writable(to);
      fs.mkdirSync(dirname(target), { recursive: true });
      fs.renameSync(join(this.root, from), target);
    });
  }

  remove(path: string): Promise<void> {
    return settled(() => {
      this.writable(path);
      fs.rmSync(join(this.root, path), { force: true });
    });
  }

  /** Moves the file to `.trash`, as Obsidian's own trash does. */
  trash(path: string): Promise<void> {
    return settled(() => {
      this.writable(path);
      const folder = this.inside(".trash");
      fs.mkdirSync(folder, { recursive: true });
      let name = fileName(path);
      for (let count = 2; fs.existsSync(join(folder, name)); count++)
        name = fileName(path).replace(/(\.\w+)?$/, ` ${count}$1`);
      fs.renameSync(join(this.root, path), join(folder, name));
    });
  }

  private walk(folder: string, deep: boolean, found: FileInfo[]): FileInfo[] {
    for (const entry of fs.readdirSync(join(this.root, folder), { withFileTypes: true })) {
      if (entry.name.startsWith(".")) continue;
      const path = joinPath(folder, entry.name);
      if (entry.isDirectory()) {
        if (deep && entry.name !== "node_modules") this.walk(path, deep, found);
        continue;
      }
      if (entry.isSymbolicLink() && !this.staysInside(path)) continue;
      const stats = fs.statSync(`${this.root}/${path}`, { throwIfNoEntry: false });
      if (!stats?.isFile()) continue;
      if (entry.isFile() && deep) this.plain.add(path);
      found.push({ path, size: stats.size, modified: stats.mtimeMs, created: stats.birthtimeMs || stats.mtimeMs });
    }
    return found;
  }

  private staysInside(path: string): boolean {
    try {
      return Boolean(this.inside(path));
    } catch {
      return false;
    }
  }

  /** Where a path really leads. Throws if that is outside the vault. */
  private inside(path: string): string {
    const given = join(this.root, vaultPath(path));
    let existing = given;
    while (!fs.lstatSync(existing, { throwIfNoEntry: false })) existing = dirname(existing);
    const real = join(fs.realpathSync(existing), relative(existing, given));
    if (real === this.root || real.startsWith(this.root + sep)) return real;
    throw new InputError(`${path} is a link that leads outside the vault.`, "INVALID_PATH");
  }

  private writable(path: string): string {
    const real = this.inside(path);
    if (!/^\.(obsidian|git)/i.test(relative(this.root, real))) return real;
    throw new InputError(`${path} lies in Obsidian's or Git's own folder.`, "INVALID_PATH");
  }
}
