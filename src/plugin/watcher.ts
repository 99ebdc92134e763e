import { TFile, type App, type CachedMetadata, type Plugin } from "obsidian";
import type { Watched } from "../core/settings/triggers";
import { isNote } from "../core/vault/paths";
import { messageOf } from "../core/vault/problem";
import { MANIFEST } from "../core/vault/own-files";
import { Connection } from "./connection";
import { Cancelled } from "./engine";
import type { ObsidianFiles } from "./obsidian-files";
import type { Preferences } from "./preferences";
import type { StatusBoard } from "./status-board";

const DEBOUNCE_MS = 40;
const MANIFEST_POLL_MS = 5000;
const SLICE_MS = 15;

/** Whether Obsidian's cache leaves room for tracking in a note. A note that it has not indexed yet may have some. */
function mayCarryTracking(cache: CachedMetadata | null): boolean {
  if (!cache) return true;
  const { frontmatter, sections = [], headings = [] } = cache;
  return (
    Object.keys(frontmatter ?? {}).some((key) => key.toLowerCase() === "derived_from") ||
    frontmatter?.wellspring === "map" ||
    sections.slice(0, 2).some(({ type }) => type === "thematicBreak") ||
    sections.some(({ type }) => type === "html" || (type === "yaml" && !frontmatter)) ||
    headings.some(({ heading }) => heading.includes("golden-master:"))
  );
}

/** Feeds vault events to the tracking worker, and its answers to the board. */
export class Watcher {
  private connection?: Connection;
  private readonly paths = new Set<string>();
  private renames: [string, string][] = [];
  private timer = 0;
  private queue = Promise.resolve();
  private manifestStamp = "";
  private hasSwept = false;
  private isStopped = false;
  private readonly app: App;

  constructor(
    private readonly plugin: Plugin,
    private readonly files: ObsidianFiles,
    private readonly board: StatusBoard,
    private readonly preferences: Preferences,
  ) {
    this.app = plugin.app;
  }

  /** Call once the layout is ready: before that, Obsidian announces every file as created. */
  start(onChange: (path: string) => void): void {
    const { plugin, app } = this;
    const changed = (path: string) => {
      onChange(path);
      this.touch(path);
    };
    const onFile = (file: unknown) => void (file instanceof TFile && changed(file.path));
    plugin.registerEvent(app.vault.on("create", onFile));
    plugin.registerEvent(app.vault.on("modify", onFile));
    plugin.registerEvent(app.vault.on("delete", onFile));
    plugin.registerEvent(
      app.vault.on("rename", (file, oldPath) => {
        if (!(file instanceof TFile)) return;
        this.renames.push([oldPath, file.path]);
        for (const path of [oldPath, file.path]) changed(path);
      }),
    );
    plugin.registerEvent(
      app.workspace.on("file-open", (file) => void (file && isNote(file.path) && this.touch(file.path))),
    );
    // A dot-file raises no events.
    plugin.registerInterval(window.setInterval(() => void this.checkManifest(), MANIFEST_POLL_MS));
    // Obsidian indexes what changed while it was closed only after the layout is ready.
    plugin.registerEvent(
      app.metadataCache.on(
        "changed",
        ({ path }, _, cache) => void (!this.board.statuses.has(path) && mayCarryTracking(cache) && this.touch(path)),
      ),
    );
    this.enqueue(() => this.connect());
  }

  private async connect(): Promise<void> {
    const { app, board } = this;
    const connection = new Connection(app, this.files, { statuses: (changes) => board.take(changes) });
    this.connection = connection;
    await connection.answer(connection.api.watch(this.preferences.changed));
    this.manifestStamp = await this.stampOfManifest();
    const paths = await this.notesWhere(
      (file) => this.hasSwept || mayCarryTracking(app.metadataCache.getFileCache(file)),
    );
    board.take([...board.statuses.keys()].map((path) => [path, null]));
    await this.notice([MANIFEST, ...paths], []);
  }

  touch(path: string): void {
    this.paths.add(path);
    this.timer ||= window.setTimeout(() => void this.settled(), DEBOUNCE_MS);
  }

  /** Resolves once the board shows everything that has happened so far. */
  settled(): Promise<void> {
    window.clearTimeout(this.timer);
    this.timer = 0;
    this.enqueue(async () => {
      const [paths, renames] = [[...this.paths], this.renames];
      this.paths.clear();
      this.renames = [];
      if (paths.length > 0) await this.notice(paths, renames);
    });
    return this.queue;
  }

  /** Reads every note, whatever the cache says. */
  checkAll(): Promise<void> {
    this.hasSwept = true;
    this.enqueue(async () => this.notice([MANIFEST, ...(await this.notesWhere(() => true))], []));
    return this.queue;
  }

  async checkManifest(): Promise<void> {
    const stamp = await this.stampOfManifest();
    if (stamp !== this.manifestStamp) this.touch(MANIFEST);
    this.manifestStamp = stamp;
  }

  /** Answered by the worker that is running anyway, since `.consolidator.yaml` may set the triggers. */
  async isSearchDue(before: Watched, now: Watched): Promise<boolean> {
    const { connection } = this;
    return (
      connection?.isClosed === false &&
      connection.answer<boolean>(connection.api.isSearchDue(this.preferences.changed, before, now))
    );
  }

  stop(): void {
    this.isStopped = true;
    window.clearTimeout(this.timer);
    this.connection?.close(new Cancelled());
  }

  private async stampOfManifest(): Promise<string> {
    const stat = await this.app.vault.adapter.stat(MANIFEST);
    return `${stat?.mtime} ${stat?.size}`;
  }

  private async notice(paths: string[], renames: [string, string][]): Promise<void> {
    const { connection } = this;
    if (!connection || this.isStopped) return;
    // A worker that has died, as a phone may make it, must not leave old states standing.
    if (connection.isClosed) return this.connect();
    const { problems, hasComments, hasNewScopes } = await connection.answer(connection.api.notice(paths, renames));
    this.board.publish(problems);
    if (hasNewScopes) this.board.publish((await connection.answer(connection.api.readScopes())).problems);
    // The cache cannot see a comment that ends a paragraph, so a vault that uses comments is read once in full.
    if (!this.hasSwept && (hasComments || this.preferences.settings.tracking.carrier === "comments"))
      void this.checkAll();
  }

  private enqueue(step: () => Promise<void>): void {
    this.queue = this.queue.then(step).catch((error: unknown) => {
      if (!(error instanceof Cancelled)) this.board.publish([{ file: "Wellspring", message: messageOf(error) }]);
    });
  }

  private async notesWhere(isWanted: (file: TFile) => boolean): Promise<string[]> {
    const paths: string[] = [];
    let until = performance.now() + SLICE_MS;
    for (const file of this.app.vault.getFiles()) {
      if (isNote(file.path) && isWanted(file)) paths.push(file.path);
      if (performance.now() < until) continue;
      await new Promise((resolve) => window.setTimeout(resolve));
      if (this.isStopped) break;
      until = performance.now() + SLICE_MS;
    }
    return paths;
  }
}
