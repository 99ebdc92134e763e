import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import type { Edit } from "../core/vault/edits";
import type { Content, FileInfo, Files } from "../core/vault/files";
import { fileName, isHidden, joinPath, vaultPath } from "../core/vault/paths";
import { InputError, messageOf, type Problem } from "../core/vault/problem";
import { processes } from "./processes.mjs";

const isMissing = (error: unknown): boolean =>
  ["ENOENT", "ENOTDIR"].includes((error as NodeJS.ErrnoException).code ?? "");

const FOREIGN = /(^|[\\/])\.(obsidian|git)[^\\/]*[\\/]|^\.(obsidian|git)/i;

/** Runs file calls, which are much faster in their blocking form, behind the port's promises. */
const settled = <T,>(work: () => T): Promise<T> => new Promise((resolve) => resolve(work()));

/** A vault in a folder on disk. Symbolic links are followed only while they stay inside it. */
export class NodeFiles implements Files {
  /** The folders that could not be listed. */
  readonly problems: Problem[] = [];
  readonly processes = processes;
  readonly root: string;
  /** Files that the walk reached without a symbolic link. */
  private readonly plain = new Set<string>();

  constructor(folder: string) {
    if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
      throw new InputError(`The vault ${folder} is not a folder.`, "NO_FILES", "Give the vault's folder with --vault.");
    }
    this.root = fs.realpathSync(folder);
  }

  list(): Promise<FileInfo[]> {
    // A server lists again and again, and a file may have become a link since.
    this.plain.clear();
    this.problems.length = 0;
    return settled(() => this.walk("", true, []));
  }

  listFolder(folder: string): Promise<FileInfo[]> {
    return settled(() => {
      // Nothing is kept behind a link that leaves the vault, or in a file that has a folder's name.
      const isFolder =
        this.placeOf(folder) !== undefined &&
        fs.statSync(join(this.root, folder), { throwIfNoEntry: false })?.isDirectory();
      return isFolder ? this.walk(folder, false, []) : [];
    });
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

  obstacleTo({ path, after, trash }: Edit): string | undefined {
    try {
      let existing = this.writable(path);
      if (after === null && trash) this.writable(".trash");
      if (after !== null && fs.existsSync(existing) && !(fs.statSync(existing).mode & 0o200))
        return "the file is read-only";
      do existing = dirname(existing);
      while (!fs.existsSync(existing));
      fs.accessSync(existing, fs.constants.W_OK);
      return undefined;
    } catch (error) {
      return messageOf(error);
    }
  }

  write(path: string, bytes: Uint8Array, expected?: Uint8Array): Promise<void> {
    return settled(() => {
      const target = this.writable(path);
      const mode = fs.statSync(target, { throwIfNoEntry: false })?.mode;
      if (mode !== undefined && !(mode & 0o200)) throw new Error("the file is read-only");
      fs.mkdirSync(dirname(target), { recursive: true });
      // Written beside the file and renamed over it, so that a full disk cannot leave half a note.
      // A process id would not do as its name: in containers, every run has the same one.
      const draft = join(dirname(target), `.wellspring-${randomUUID()}.tmp`);
      try {
        fs.writeFileSync(draft, bytes, { mode, flag: "wx" });
        // The umask would otherwise take a shared note away from its group.
        if (mode !== undefined && fs.statSync(draft).mode !== mode) fs.chmodSync(draft, mode);
        if (expected && !fs.readFileSync(target).equals(expected)) throw new Error("it has changed in the meantime.");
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
      try {
        this.writable(path);
        fs.rmSync(join(this.root, path), { force: true });
      } catch (error) {
        if (!isMissing(error)) throw error;
      }
    });
  }

  removeEmptyFolder(folder: string): Promise<void> {
    // It fails if anything is in it, which is as it should be.
    return settled(() => fs.rmdirSync(join(this.root, vaultPath(folder)))).catch(() => undefined);
  }

  /** Moves the file to `.trash`, as Obsidian's own trash does. */
  trash(path: string): Promise<void> {
    return settled(() => {
      this.writable(path);
      const folder = this.writable(".trash");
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
        try {
          if (deep && entry.name !== "node_modules") this.walk(path, deep, found);
        } catch (error) {
          this.problems.push({ file: path, message: `cannot be read, so its notes are left out: ${messageOf(error)}` });
        }
        continue;
      }
      if (entry.isSymbolicLink() && !this.isOnlyName(path)) continue;
      const stats = fs.statSync(`${this.root}/${path}`, { throwIfNoEntry: false });
      if (!stats?.isFile()) continue;
      if (entry.isFile() && deep) this.plain.add(path);
      const { size, mtimeMs: modified, birthtimeMs, ctimeMs: revision } = stats;
      found.push({ path, size, modified, created: birthtimeMs || modified, revision });
    }
    return found;
  }

  /** Whether a link is the only visible name of a file. A second name would pass for a duplicate of the first. */
  private isOnlyName(link: string): boolean {
    const place = this.placeOf(link);
    return place !== undefined && isHidden(place) && !FOREIGN.test(place);
  }

  /** Where a path really leads, from the root. Undefined if that is nowhere in the vault. */
  private placeOf(path: string): string | undefined {
    try {
      return relative(this.root, this.inside(path)).replaceAll(sep, "/");
    } catch {
      return undefined;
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
    if (!FOREIGN.test(relative(this.root, real))) return real;
    throw new InputError(`${path} lies in Obsidian's or Git's own folder.`, "INVALID_PATH");
  }
}
