import { expose, type Remote } from "comlink";
import { DEFAULT_SETTINGS, overlay, type PartialSettings } from "../../core/settings/settings";
import { LiveTracking } from "../../core/tracking/live";
import type { NoteStatus } from "../../core/tracking/states";
import type { StatusChanges } from "../../core/tracking/tracker";
import { InputError, messageOf } from "../../core/vault/problem";
import { discoveryTest } from "../../core/workspace/discovery";
import { readSettingsFile, Workspace } from "../../core/workspace/workspace";
import type { JobName } from "./jobs";
import type { FileChanges, FilePort } from "./port";
import { RemoteFiles } from "./remote-files";

/** What a worker may ask of the UI thread. */
export interface Callbacks extends FilePort {
  progress(step: string, done: number, total: number): void;
  statuses(changes: [string, NoteStatus | null][]): void;
}

export type JobResult = { readonly value: unknown } | { readonly error: string; readonly code: string };

const STATUSES_PER_MESSAGE = 500;
const PROGRESS_MS = 100;

let host: Remote<Callbacks>;
let files: RemoteFiles;
let live: LiveTracking;
let workspace: Workspace | undefined;
let reportedAt = 0;

function progress(step: string, done: number, total: number): void {
  if (Date.now() - reportedAt < PROGRESS_MS) return;
  reportedAt = Date.now();
  void host.progress(step, done, total);
}

async function publish(changed: StatusChanges) {
  const changes = [...changed];
  for (let at = 0; at < changes.length; at += STATUSES_PER_MESSAGE)
    await host.statuses(changes.slice(at, at + STATUSES_PER_MESSAGE));
  return live.summary();
}

/** One script serves as two workers: one keeps the badges current, and one runs requests. */
const api = {
  connect(callbacks: Callbacks): void {
    host = callbacks as unknown as Remote<Callbacks>;
    files = new RemoteFiles(host);
  },

  async watch(settings: PartialSettings): Promise<void> {
    // A fault in the settings file is reported where it matters. It must not stop the badges.
    const fromFile = await readSettingsFile(files).catch(() => ({}));
    const isDiscovered = discoveryTest(overlay(overlay(DEFAULT_SETTINGS, settings), fromFile));
    live = new LiveTracking(
      files,
      (await files.listAnew()).map(({ path }) => path),
      isDiscovered,
    );
  },

  notice: async (paths: string[], renames: [string, string][]) => publish(await live.notice(paths, renames)),

  readScopes: async () => publish(await live.readScopes()),

  async run(
    name: JobName,
    values: unknown[],
    settings: PartialSettings,
    changes: FileChanges | undefined,
  ): Promise<JobResult> {
    try {
      files.takeChanges(changes);
      if (changes?.length !== 0) workspace = undefined;
      workspace = await Workspace.open(files, { settings, progress }, workspace);
      const job = (await import("./jobs")).JOBS[name] as (
        workspace: Workspace,
        ...values: unknown[]
      ) => Promise<unknown>;
      return { value: await job(workspace, ...values) };
    } catch (error) {
      const { code, suggestion } = error instanceof InputError ? error : { code: "FAILED", suggestion: "" };
      // Advice that names the command line is of no use here.
      return { error: [messageOf(error), /`wellspring|--/.test(suggestion) ? "" : suggestion].join(" ").trim(), code };
    }
  },
};

export type WorkerApi = typeof api;

expose(api);
