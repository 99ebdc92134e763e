import { Notice, Platform, type App } from "obsidian";
import type { PartialSettings } from "../core/settings/settings";
import { InputError } from "../core/vault/problem";
import type { Progress } from "../core/workspace/workspace";
import { Connection } from "./connection";
import type { Device } from "./device";
import type { ObsidianFiles } from "./obsidian-files";
import type { JobResult } from "./worker/entry";
import type { JobArguments, JobName, JobValue } from "./worker/jobs";
import type { FileChanges } from "./worker/port";

/** The worker is let go after this long without a request. The next one loads the index that it saved. */
const IDLE_MS = 180_000;
/** On a phone the index holds this much text at most. */
const PHONE_TEXT_BYTES = 64_000_000;
/** Typing must not write to the disk, and so few notes are soon read again. */
const UNSAVED_NOTES = 50;
const WAITING_MS = 2000;
const MAX_NAMED_CHANGES = 2000;

/** The only jobs that are handed the model. A fault in its settings cannot hold up any other. */
const MODEL_JOBS = new Set<JobName>([
  "findClusters",
  "findDuplicates",
  "previewDuplicates",
  "gatherContext",
  "map",
  "answer",
  "condense",
  "summarize",
  "opinionOn",
  "rewriteSection",
  "testConnection",
]);

export class Cancelled extends Error {}

export interface Watch {
  readonly progress?: Progress;
  /** Aborting ends the worker at once, so a job that writes must not be given one. */
  readonly signal?: AbortSignal;
  /** Asked when its turn comes. A request that a later one has overtaken is dropped. */
  readonly isWanted?: () => boolean;
  /** Nobody asked for this just now, so no editor is saved and nothing is sent to a model. */
  readonly isUnasked?: boolean;
}

/** Runs requests in a worker, one after another. */
export class Engine {
  private connection?: Connection;
  private queue: Promise<unknown> = Promise.resolve();
  private progress?: Progress;
  private idleTimer = 0;
  private isStopped = false;
  private readonly changed = new Set<string>();

  constructor(
    private readonly app: App,
    private readonly files: ObsidianFiles,
    private readonly settings: () => PartialSettings,
    private readonly device: Device,
  ) {}

  touch(path: string): void {
    const { revisions } = this.files;
    revisions.set(path, Math.max(Date.now(), (revisions.get(path) ?? 0) + 1));
    if (this.connection) this.changed.add(path);
  }

  run<Name extends JobName>(name: Name, values: JobArguments<Name>, watch: Watch = {}): Promise<JobValue<Name>> {
    return new Promise<JobValue<Name>>((resolve, reject) => {
      const isQuiet = watch.progress !== undefined || watch.isUnasked === true || this.isStopped;
      const timer = isQuiet
        ? 0
        : window.setTimeout(() => void (this.isStopped || new Notice("Waiting for other work to finish…")), WAITING_MS);
      watch.signal?.addEventListener("abort", () => reject(new Cancelled()));
      this.queue = this.queue
        .then(() => {
          window.clearTimeout(timer);
          return this.start(name, values, watch);
        })
        .then((value) => resolve(value as JobValue<Name>), reject);
    });
  }

  private async start(
    name: JobName,
    values: unknown[],
    { progress, signal, isUnasked, isWanted }: Watch,
  ): Promise<unknown> {
    if (!isUnasked) await this.files.saveEditors();
    if (this.isStopped || signal?.aborted || isWanted?.() === false) throw new Cancelled();
    window.clearTimeout(this.idleTimer);
    if (!this.connection || this.connection.isClosed) {
      this.connection = new Connection(this.app, this.files, { progress: (...report) => this.progress?.(...report) });
    }
    const { connection } = this;
    const cancel = () => this.release();
    this.progress = progress;
    signal?.addEventListener("abort", cancel);
    try {
      const result = await connection.answer<JobResult>(
        connection.api.run(
          name,
          values,
          this.settings(),
          { isSaved: true, batch: UNSAVED_NOTES, mostText: Platform.isMobile ? PHONE_TEXT_BYTES : undefined },
          this.takeChanges(),
          MODEL_JOBS.has(name) && !isUnasked ? this.device.model : undefined,
        ),
      );
      if ("error" in result) throw new InputError(result.error, result.code);
      return result.value;
    } finally {
      signal?.removeEventListener("abort", cancel);
      if (this.connection) this.idleTimer = window.setTimeout(cancel, IDLE_MS);
    }
  }

  private takeChanges(): FileChanges | undefined {
    const paths = [...this.changed];
    this.changed.clear();
    if (paths.length > MAX_NAMED_CHANGES) return undefined;
    return paths.map((path) => {
      const file = this.app.vault.getFileByPath(path);
      return [path, file && this.files.infoOf(file)];
    });
  }

  private release(): void {
    this.connection?.close(new Cancelled());
    this.connection = undefined;
  }

  stop(): void {
    this.isStopped = true;
    window.clearTimeout(this.idleTimer);
    this.release();
  }
}
