import { decode, encode } from "../src/core/vault/encoding";
import { folderOf, isHidden } from "../src/core/vault/paths";
import { Workspace } from "../src/core/workspace/workspace";

export const NOW = new Date("2026-03-10T12:00:00");
const DAY = 86_400_000;

/** A vault in memory. Notes given to the constructor are a day apart, the last one newest. */
export class MemoryVault {
  entries = new Map();
  writes = [];
  reads = [];
  trashed = [];

  constructor(notes = {}) {
    const all = Object.entries(notes);
    all.forEach(([path, text], index) => this.set(path, text, +NOW - (all.length - index) * DAY));
  }

  set(path, text, modified = +NOW) {
    this.entries.set(path, { bytes: typeof text === "string" ? encode(text) : text, modified });
  }

  get(path) {
    return this.entries.has(path) ? decode(this.entries.get(path).bytes) : undefined;
  }

  /** Every file outside `.wellspring/`, as text by path. */
  snapshot() {
    const paths = [...this.entries.keys()].filter((path) => !path.startsWith(".wellspring/"));
    return Object.fromEntries(paths.map((path) => [path, this.get(path)]));
  }

  open(settings = {}, model) {
    return Workspace.open(this, { settings, model, now: () => NOW });
  }

  infos() {
    return [...this.entries].map(([path, { bytes, modified }]) => ({
      path,
      size: bytes.length,
      modified,
      created: modified,
    }));
  }

  async list() {
    return this.infos().filter(({ path }) => !isHidden(path));
  }

  async listFolder(folder) {
    return this.infos().filter(({ path }) => folderOf(path) === folder);
  }

  async read(paths) {
    for (const path of paths) this.reads.push(path);
    return paths.map((path) => this.entries.get(path)?.bytes ?? null);
  }

  async write(path, bytes) {
    this.writes.push(path);
    this.set(path, bytes);
  }

  async move(from, to) {
    this.writes.push(to);
    this.entries.set(to, this.entries.get(from));
    this.entries.delete(from);
  }

  async remove(path) {
    this.writes.push(path);
    this.entries.delete(path);
  }

  async trash(path) {
    this.trashed.push(path);
    await this.remove(path);
  }
}
