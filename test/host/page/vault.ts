import { Events, normalizePath } from "obsidian-test-mocks/obsidian";
import { parentOf } from "./adapter";

export class TAbstractFile {
  parent = null;

  constructor(vault, path) {
    this.vault = vault;
    this.setPath(path);
  }

  setPath(path) {
    this.path = path;
    this.name = path.slice(path.lastIndexOf("/") + 1);
  }
}

export class TFile extends TAbstractFile {
  setPath(path) {
    super.setPath(path);
    const dot = this.name.lastIndexOf(".");
    this.basename = dot < 0 ? this.name : this.name.slice(0, dot);
    this.extension = dot < 0 ? "" : this.name.slice(dot + 1).toLowerCase();
  }
}

export class TFolder extends TAbstractFile {
  children = [];

  isRoot() {
    return this.path === "/";
  }
}

const isHidden = (path) => path.startsWith(".") || path.includes("/.");

/** A file, or a folder and everything below it. */
export const treeOf = (file) => [file, ...(file.children ?? []).flatMap(treeOf)];

/** The visible part of the adapter's files, with events. */
export class Vault extends Events {
  configDir = ".obsidian";
  root = new TFolder(this, "/");
  entries = new Map([["/", this.root]]);

  constructor(adapter) {
    super();
    this.adapter = adapter;
  }

  /** As in Obsidian, plugins are loaded first and see a "create" for every file. */
  load() {
    for (const path of [...this.adapter.folders, ...this.adapter.files.keys()]) {
      if (path && !isHidden(path)) this.added(path);
    }
    this.adapter.onChange = (change, path, oldPath) => {
      const known = this.entries.get(oldPath ?? path);
      if (!known) return void (change === "delete" || isHidden(path) || this.added(path));
      // At worst, a file that is renamed into a dot-folder stays in the index.
      if (change === "rename" && isHidden(path)) return;
      if (change === "delete")
        treeOf(known)
          .reverse()
          .forEach((file) => this.removed(file));
      else if (change === "rename") this.moved(known, path);
      else this.modified(known);
    };
  }

  attach(file) {
    file.parent = this.entries.get(parentOf(file.path) || "/");
    file.parent.children.push(file);
  }

  detach(file) {
    file.parent.children.remove(file);
    file.parent = null;
  }

  added(path) {
    const file = this.adapter.folders.has(path) ? new TFolder(this, path) : new TFile(this, path);
    if (file instanceof TFile) file.stat = this.adapter.statOf(path);
    this.entries.set(path, file);
    this.attach(file);
    this.trigger("create", file);
  }

  modified(file) {
    file.stat = this.adapter.statOf(file.path);
    this.trigger("modify", file);
  }

  removed(file) {
    this.entries.delete(file.path);
    this.detach(file);
    this.trigger("delete", file);
  }

  moved(top, path) {
    const from = top.path;
    const moves = treeOf(top).map((file) => [file, file.path]);
    this.detach(top);
    for (const [file, oldPath] of moves) {
      this.entries.delete(oldPath);
      file.setPath(path + oldPath.slice(from.length));
      this.entries.set(file.path, file);
    }
    this.attach(top);
    for (const [file, oldPath] of moves) this.trigger("rename", file, oldPath);
  }

  getName = () => this.adapter.getName();
  getRoot = () => this.root;
  getAbstractFileByPath = (path) => this.entries.get(path) ?? null;
  getFileByPath = (path) => (this.entries.get(path) instanceof TFile ? this.entries.get(path) : null);
  getFolderByPath = (path) => (this.entries.get(path) instanceof TFolder ? this.entries.get(path) : null);
  getAllLoadedFiles = () => [...this.entries.values()];
  getFiles = () => this.getAllLoadedFiles().filter((file) => file instanceof TFile);
  getMarkdownFiles = () => this.getFiles().filter((file) => file.extension === "md");
  getAllFolders = (includeRoot) =>
    this.getAllLoadedFiles().filter((file) => file instanceof TFolder && (includeRoot || !file.isRoot()));
  getResourcePath = (file) => this.adapter.getResourcePath(file.path);

  /** Text reads hide a byte-order mark. It stays in the file, where `readBinary` and the adapter see it. */
  textOf = (file) => this.adapter.text(file.path).replace(/^\uFEFF/, "");
  read = async (file) => this.textOf(file);
  cachedRead = async (file) => this.textOf(file);
  readBinary = (file) => this.adapter.readBinary(file.path);
  modify = (file, text, options?) => this.adapter.write(file.path, text, options);
  modifyBinary = (file, data, options?) => this.adapter.writeBinary(file.path, data, options);
  append = (file, text, options?) => this.adapter.append(file.path, text, options);
  process = (file, change, options?) => this.adapter.process(file.path, change, options);
  rename = (file, path) => this.adapter.rename(file.path, normalizePath(path));
  delete = (file) => (file instanceof TFolder ? this.adapter.rmdir(file.path, true) : this.adapter.remove(file.path));
  trash = (file) => this.delete(file);

  create = (path, text, options?) => this.make("File", path, (to) => this.adapter.write(to, text, options));
  createBinary = (path, data, options?) => this.make("File", path, (to) => this.adapter.writeBinary(to, data, options));
  createFolder = (path) => this.make("Folder", path, (to) => this.adapter.mkdir(to));

  async make(kind, givenPath, write) {
    const path = normalizePath(givenPath);
    if (await this.adapter.exists(path)) throw new Error(`${kind} already exists.`);
    await write(path);
    return this.getAbstractFileByPath(path);
  }

  static recurseChildren(folder, visit) {
    treeOf(folder).forEach((file) => visit(file));
  }
}
