import type { Editor, TFile } from "obsidian";
import { writable, type Readable } from "svelte/store";
import type { Affected } from "../../core/tracking/impact/impact";
import { isNote } from "../../core/vault/paths";
import type { Services } from "../services";

const PAUSE_MS = 900;
/** A longer note takes too long to compare after every pause. */
const MAX_CHARACTERS = 200_000;

interface Watched {
  /** As it was opened. */
  readonly before: string;
  after: string;
  lines: readonly Affected[];
  /** Every note named so far. An edit to one of them, or an undo, has the check run again. */
  readonly named: Set<string>;
}

/** Follows the user's edits to the notes that still say what was changed. As a store, it gives their lines by source. */
export class EditWatch implements Readable<ReadonlyMap<string, readonly Affected[]>> {
  private readonly watched = new Map<TFile, Watched>();
  private readonly timers = new Map<TFile, number>();
  private readonly store = writable<ReadonlyMap<string, readonly Affected[]>>(new Map());
  readonly subscribe = this.store.subscribe;

  constructor(private readonly services: Services) {}

  start(): void {
    const { plugin, app, preferences } = this.services;
    plugin.registerEvent(app.workspace.on("file-open", (file) => void this.opened(file)));
    plugin.registerEvent(app.workspace.on("editor-change", (editor, { file }) => file && this.checkSoon(file, editor)));
    plugin.registerEvent(app.vault.on("modify", ({ path }) => this.changed(path)));
    plugin.registerEvent(app.vault.on("delete", ({ path }) => this.changed(path)));
    plugin.registerEvent(app.vault.on("rename", (_, path) => this.changed(path)));
    plugin.register(() => this.timers.forEach((timer) => window.clearTimeout(timer)));
    preferences.onChange(() => this.publish());
    void this.opened(app.workspace.getActiveFile());
  }

  linesIn(path: string): Affected[] {
    return this.found().flatMap(([, lines]) => lines.filter(({ file }) => file === path));
  }

  earlierText(source: string): string | undefined {
    return [...this.watched].find(([{ path }]) => path === source)?.[1].before;
  }

  /** Takes lines off the list at once, ahead of the next check. */
  settle(done: readonly Affected[]): void {
    const isDone = (line: Affected) => done.some(({ file, text }) => file === line.file && text === line.text);
    for (const one of this.watched.values()) one.lines = one.lines.filter((line) => !isDone(line));
    this.publish();
  }

  private found(): [string, readonly Affected[]][] {
    const all = this.services.preferences.display.still_said ? [...this.watched] : [];
    return all.filter(([, { lines }]) => lines.length > 0).map(([{ path }, { lines }]) => [path, lines]);
  }

  private publish(): void {
    this.store.set(new Map(this.found()));
  }

  /** A note whose edit still echoes elsewhere keeps its earlier text, so the user can look at the others and return. */
  private async opened(file: TFile | null): Promise<void> {
    if (!file || !isNote(file.path) || file.stat.size > MAX_CHARACTERS * 3) return;
    for (const [other, { lines }] of this.watched)
      if (other !== file && lines.length === 0 && !this.timers.has(other)) this.watched.delete(other);
    if (this.watched.has(file)) return;
    const before = await this.services.app.vault.cachedRead(file).catch(() => undefined);
    if (before !== undefined && !this.watched.has(file))
      this.watched.set(file, { before, after: before, lines: [], named: new Set() });
  }

  private changed(path: string): void {
    for (const [file, { named }] of this.watched) if (named.has(path)) this.checkSoon(file);
  }

  /** This is all that a keystroke costs. */
  private checkSoon(file: TFile, editor?: Editor): void {
    if (!this.watched.has(file) || !this.services.preferences.display.still_said) return;
    if (!editor && this.timers.has(file)) return;
    window.clearTimeout(this.timers.get(file));
    this.timers.set(
      file,
      window.setTimeout(() => void this.check(file, editor), PAUSE_MS),
    );
  }

  private async check(file: TFile, editor?: Editor): Promise<void> {
    const { app, engine, board } = this.services;
    const one = this.watched.get(file);
    // An update reloads the editor, and a merged note's sources are meant to differ from it.
    if (!one || this.services.isGenerated(file.path)) return void this.timers.delete(file);
    // An editor that has gone on to another note has saved this one.
    const open = app.workspace.activeEditor;
    const typed = editor && open?.editor === editor && open.file === file ? editor.getValue() : undefined;
    const after = typed ?? (editor ? await app.vault.cachedRead(file).catch(() => one.before) : one.after);
    const timer = this.timers.get(file);
    const isWanted = () => this.timers.get(file) === timer;
    one.after = after;
    const lines =
      after === one.before || after.length > MAX_CHARACTERS
        ? []
        : await engine
            .run("stillSaying", [file.path, one.before, after, board.dependantsOf(file.path)], {
              isUnasked: true,
              isWanted,
            })
            .catch(() => []);
    if (!isWanted()) return;
    this.timers.delete(file);
    one.lines = lines;
    for (const line of lines) one.named.add(line.file);
    this.publish();
  }
}
