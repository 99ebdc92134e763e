const encoder = new TextEncoder();
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

export const parentOf = (path) => path.slice(0, Math.max(0, path.lastIndexOf("/")));
const trimmed = (path) => path.replace(/^\/+|\/+$/g, "");
const isWithin = (path, folder) => path === folder || path.startsWith(`${folder}/`);
const failure = (code, path) => Object.assign(new Error(`${code}: '${path}'`), { code });

/** The disk: every file as bytes, dot-files included. */
export class Adapter {
  files = new Map();
  folders = new Set([""]);
  /** The vault listens here, as Obsidian's watches the disk. */
  onChange: (change: string, path: string, oldPath?: string) => void = () => {};

  /** Takes the output of `packFiles`. */
  constructor(packed: ArrayBuffer) {
    let offset = 4 + new DataView(packed).getUint32(0);
    for (const [path, size, mtime] of JSON.parse(decoder.decode(packed.slice(4, offset)))) {
      this.files.set(path, { bytes: new Uint8Array(packed, offset, size), ctime: mtime, mtime });
      this.makeFolders(parentOf(path));
      offset += size;
    }
  }

  makeFolders(path) {
    if (this.folders.has(path)) return;
    if (this.files.has(path)) throw failure("EEXIST", path);
    this.makeFolders(parentOf(path));
    this.folders.add(path);
    this.onChange("create", path);
  }

  entry(path) {
    const entry = this.files.get(trimmed(path));
    if (!entry) throw failure("ENOENT", path);
    return entry;
  }

  text(path) {
    return decoder.decode(this.entry(path).bytes);
  }

  statOf(path) {
    const { bytes, ctime, mtime } = this.entry(path);
    return { ctime, mtime, size: bytes.length };
  }

  store(path, bytes, options) {
    if (!this.folders.has(parentOf(path))) throw failure("ENOENT", path);
    if (this.folders.has(path)) throw failure("EISDIR", path);
    const old = this.files.get(path);
    const mtime = options?.mtime ?? Math.max(Date.now(), (old?.mtime ?? 0) + 1);
    this.files.set(path, { bytes, mtime, ctime: options?.ctime ?? old?.ctime ?? mtime });
    this.onChange(old ? "modify" : "create", path);
  }

  getName = () => "Vault";
  getResourcePath = (path) => URL.createObjectURL(new Blob([this.entry(path).bytes]));
  exists = async (path) => this.files.has(trimmed(path)) || this.folders.has(trimmed(path));
  read = async (path) => this.text(path);
  readBinary = async (path) => this.entry(path).bytes.slice().buffer;
  write = async (path, text, options?) => this.store(trimmed(path), encoder.encode(text), options);
  writeBinary = async (path, data, options?) => this.store(trimmed(path), new Uint8Array(data).slice(), options);
  append = (path, text, options?) => this.write(path, (this.files.has(path) ? this.text(path) : "") + text, options);
  mkdir = async (path) => this.makeFolders(trimmed(path));

  async process(path, change, options?) {
    const before = this.text(path);
    const after = change(before);
    if (after !== before) await this.write(path, after, options);
    return after;
  }

  async stat(path) {
    if (this.folders.has(trimmed(path))) return { type: "folder", ctime: 0, mtime: 0, size: 0 };
    return this.files.has(trimmed(path)) ? { type: "file", ...this.statOf(path) } : null;
  }

  async list(path) {
    const folder = trimmed(path);
    if (!this.folders.has(folder)) throw failure("ENOENT", path);
    const children = (paths) => [...paths].filter((child) => child && parentOf(child) === folder);
    return { files: children(this.files.keys()), folders: children(this.folders) };
  }

  async remove(path) {
    if (!this.files.delete(path)) throw failure("ENOENT", path);
    this.onChange("delete", path);
  }

  async rmdir(path, recursive) {
    const { files, folders } = await this.list(path);
    if (!recursive && files.length + folders.length > 0) throw failure("ENOTEMPTY", path);
    for (const file of files) await this.remove(file);
    for (const folder of folders) await this.rmdir(folder, true);
    this.folders.delete(path);
    this.onChange("delete", path);
  }

  async rename(from, to) {
    if (from === to) return;
    if (await this.exists(to)) throw new Error("Destination file already exists!");
    if (!(await this.exists(from)) || !this.folders.has(parentOf(to))) throw failure("ENOENT", `${from}' -> '${to}`);
    const moved = (path) => to + path.slice(from.length);
    for (const path of [...this.folders].filter((path) => isWithin(path, from))) {
      this.folders.delete(path);
      this.folders.add(moved(path));
    }
    for (const path of [...this.files.keys()].filter((path) => isWithin(path, from))) {
      this.files.set(moved(path), this.files.get(path));
      this.files.delete(path);
    }
    this.onChange("rename", to, from);
  }
}
