import { Notice, type App, type PaneType, type Plugin } from "obsidian";
import { writable } from "svelte/store";
import type { Change } from "../core/vault/edits";
import { pendingIds } from "../core/vault/journal";
import { isHidden } from "../core/vault/paths";
import { messageOf } from "../core/vault/problem";
import type { Applied } from "../core/vault/writer";
import { Device } from "./device";
import { Cancelled, Engine } from "./engine";
import { EditWatch } from "./impact/edit-watch";
import { Impacts } from "./impact/impacts";
import { NoteNames } from "./note-names";
import { ObsidianFiles } from "./obsidian-files";
import { OpenConflicts } from "./open-conflicts";
import { Preferences } from "./preferences";
import { StatusBoard } from "./status-board";
import { Watcher } from "./watcher";
import type { JobValue } from "./worker/jobs";
import { viewType, type ViewName, type ViewStates } from "./view-states";

/** What the views and commands share. */
export class Services {
  readonly app: App;
  readonly preferences: Preferences;
  readonly device: Device;
  readonly files: ObsidianFiles;
  readonly engine: Engine;
  readonly watcher: Watcher;
  readonly board = new StatusBoard();
  readonly names: NoteNames;
  readonly conflicts: OpenConflicts;
  /** False until the user does something, so that a restored sidebar reads nothing at start-up. */
  readonly isInUse = writable(false);
  readonly impacts: Impacts;
  readonly edits = new EditWatch(this);
  readonly activePath = writable<string | undefined>();
  /** Set while a view opens because the user asked for it. */
  isShowing = false;
  /** How many groups of duplicates wait for review. */
  readonly proposals = writable(0);
  /** A change that was begun and never ended. */
  readonly interrupted = writable<JobValue<"interrupted">>();

  constructor(readonly plugin: Plugin) {
    this.app = plugin.app;
    this.preferences = new Preferences(plugin);
    this.device = new Device(this.app);
    this.files = new ObsidianFiles(this.app);
    this.engine = new Engine(this.app, this.files, () => this.preferences.changed, this.device);
    this.watcher = new Watcher(plugin, this.files, this.board, this.preferences);
    this.names = new NoteNames(plugin);
    this.conflicts = new OpenConflicts(plugin);
    this.impacts = new Impacts(this.board, this.engine);
    plugin.register(() => this.engine.stop());
    plugin.register(() => this.watcher.stop());
  }

  /** Call once the layout is ready. */
  start(): void {
    const { plugin, app } = this;
    const followActive = () => this.activePath.set(app.workspace.getActiveFile()?.path);
    plugin.registerEvent(app.workspace.on("file-open", followActive));
    plugin.registerEvent(app.vault.on("rename", followActive));
    plugin.registerEvent(
      app.workspace.on("editor-change", (_, { file }) => void (file && this.files.typedIn.add(file))),
    );
    followActive();
    this.watcher.start((path) => {
      this.engine.touch(path);
      this.impacts.touch(path);
    });
    this.edits.start();
    this.names.start();
    void this.conflicts.start();
    for (const type of ["pointerdown", "keydown"] as const)
      plugin.registerDomEvent(activeDocument, type, () => this.isInUse.set(true), { capture: true, once: true });
    this.attempt(async () => {
      if (!(await this.checkInterrupted())) return;
      new Notice("A change to your notes was interrupted. Finish it or roll it back in the sidebar.");
      await this.showSidebar();
    });
  }

  /** Runs something that the user asked for, and tells them if it fails. */
  attempt(work: () => Promise<unknown>): void {
    work().catch((error: unknown) => {
      if (!(error instanceof Cancelled)) new Notice(messageOf(error), 10_000);
    });
  }

  async apply(change: Change): Promise<void> {
    await this.afterWriting(this.engine.run("apply", [change]));
  }

  /** Waits for a job that writes, and then for the badges to follow. */
  async afterWriting<T extends Applied | undefined>(writing: Promise<T>): Promise<T> {
    try {
      const applied = await writing;
      for (const path of applied?.files.filter(isHidden) ?? []) this.watcher.touch(path);
      await this.watcher.settled();
      return applied;
    } finally {
      await this.checkInterrupted();
    }
  }

  async checkInterrupted(): Promise<boolean> {
    const isPending = (await pendingIds(this.files)).length > 0;
    this.interrupted.set(isPending ? await this.engine.run("interrupted", []) : undefined);
    return isPending;
  }

  /** Says what was done, with a button that takes it back while it is still the last change. */
  announce(message: string): void {
    const entry = this.engine.run("lastEntry", []).catch(() => undefined);
    const fragment = createFragment();
    fragment.createSpan({ text: message });
    fragment.createEl("button", { text: "Undo", cls: "wellspring-notice-button" }).onclick = () =>
      this.attempt(async () => this.undo(await entry));
    new Notice(fragment, 8000);
  }

  async undo(entry: string | undefined): Promise<void> {
    const undone = await this.afterWriting(this.engine.run("undo", [entry]));
    new Notice(undone ? `Undone: ${undone.label}` : "There is nothing to undo.");
  }

  /** Whether Wellspring can make this note again from its sources. */
  isGenerated(path: string): boolean {
    const file = this.app.vault.getFileByPath(path);
    const kind: unknown = file && this.app.metadataCache.getFileCache(file)?.frontmatter?.wellspring;
    return kind === "consolidated" || kind === "map";
  }

  /** `line` counts from 1. */
  async openNote(path: string, { line, pane }: { line?: number; pane?: PaneType | boolean } = {}): Promise<void> {
    const file = this.app.vault.getFileByPath(path);
    if (!file) throw new Error(`There is no note at ${path}.`);
    await this.app.workspace.getLeaf(pane).openFile(file, line ? { eState: { line: line - 1 } } : {});
  }

  async showSidebar(): Promise<void> {
    await this.app.workspace.ensureSideLeaf(viewType("sidebar"), "right", { reveal: true });
  }

  /** Opens a full-size view, in its old tab if it has one. */
  async show<Name extends ViewName>(name: Name, state: ViewStates[Name]): Promise<void> {
    const { workspace } = this.app;
    const leaf = workspace.getLeavesOfType(viewType(name))[0] ?? workspace.getLeaf("tab");
    this.isShowing = true;
    await leaf
      .setViewState({ type: viewType(name), state: { ...state }, active: true })
      .finally(() => (this.isShowing = false));
    await workspace.revealLeaf(leaf);
  }
}
