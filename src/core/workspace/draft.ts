import type { Change } from "../vault/edits";
import { InputError } from "../vault/problem";
import type { Workspace } from "./workspace";

/** A change in the making. Several steps can revise one file, and each sees what the earlier ones did. */
export class Draft {
  private readonly texts = new Map<string, { before: string | null; after: string | null; trash?: boolean }>();
  private readonly basis: Record<string, string> = {};
  private readonly kept: Record<string, string> = {};

  constructor(readonly workspace: Workspace) {}

  async text(path: string): Promise<string | null> {
    return (await this.entry(path)).after;
  }

  /** Like `text`, but holds nothing in memory, and takes an unreadable file for a missing one. */
  async peek(path: string): Promise<string | null> {
    const entry = this.texts.get(path);
    return entry ? entry.after : this.workspace.textIfAny(path).catch(() => null);
  }

  /** An error from `revise` is given the file's name. */
  async revise(path: string, revise: (text: string) => string): Promise<void> {
    const entry = await this.entry(path);
    try {
      entry.after = revise(entry.after ?? "");
    } catch (error) {
      if (!(error instanceof InputError) || error.message.startsWith(path)) throw error;
      throw new InputError(`${path}: ${error.message}`, error.code, error.suggestion);
    }
  }

  create(path: string, text: string): void {
    this.texts.set(path, { before: null, after: text });
  }

  async remove(path: string, trash: boolean): Promise<void> {
    const entry = await this.entry(path);
    entry.after = null;
    entry.trash = trash;
  }

  /** The change holds only while this file has this text. */
  relyOn(path: string, text: string): void {
    this.basis[path] = text;
  }

  keep(key: string, text: string): void {
    this.kept[key] = text;
  }

  change(label: string): Change {
    const edits = [...this.texts].map(([path, texts]) => ({ path, ...texts }));
    return { label, edits: edits.filter(({ before, after }) => before !== after), basis: this.basis, keep: this.kept };
  }

  private async entry(path: string) {
    let entry = this.texts.get(path);
    if (!entry) {
      const text = await this.workspace.textIfAny(path);
      this.texts.set(path, (entry = { before: text, after: text }));
    }
    return entry;
  }
}
