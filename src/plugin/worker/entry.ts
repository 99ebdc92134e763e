import { expose, type Remote } from "comlink";
import type { Transport } from "../../core/models/client";
import { DEFAULT_SETTINGS, overlay, type PartialSettings } from "../../core/settings/settings";
import type { Watched } from "../../core/settings/triggers";
import { LiveTracking } from "../../core/tracking/live";
import type { NoteStatus } from "../../core/tracking/states";
import type { StatusChanges } from "../../core/tracking/tracker";
import { InputError, messageOf } from "../../core/vault/problem";
import { discoveryTest } from "../../core/workspace/discovery";
import type { Model } from "../../core/workspace/model";
import { readSettingsFile, Workspace, type Indexing } from "../../core/workspace/workspace";
import type { ModelAccess } from "../device";
import type { JobName } from "./jobs";
import type { FileChanges, FilePort } from "./port";
import { RemoteFiles } from "./remote-files";

/** What a worker may ask of the UI thread. */
export interface Callbacks extends FilePort, Transport {
  warn(message: string): void;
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

/** A fault in the settings file is reported where it matters. It must not stop the badges. */
const effective = async (settings: PartialSettings) =>
  overlay(overlay(DEFAULT_SETTINGS, settings), await readSettingsFile(files).catch(() => ({})));

let known: { access: string; model: Model } | undefined;

async function modelFor(access: ModelAccess): Promise<Model> {
  if (known?.access === JSON.stringify(access)) return known.model;
  const { createModel } = await import("../../core/models/client");
  const model = createModel(
    access.settings,
    { post: (request) => host.post(request), wait: (ms) => host.wait(ms), warn: (message) => void host.warn(message) },
    access.key,
  );
  known = { access: JSON.stringify(access), model };
  return model;
}

/** One script serves as two workers: one keeps the badges current, and one runs requests. */
const api = {
  connect(callbacks: Callbacks): void {
    host = callbacks as unknown as Remote<Callbacks>;
    files = new RemoteFiles(host);
  },

  async watch(settings: PartialSettings): Promise<void> {
    const isDiscovered = discoveryTest(await effective(settings));
    live = new LiveTracking(
      files,
      (await files.listAnew()).map(({ path }) => path),
      isDiscovered,
    );
  },

  notice: async (paths: string[], renames: [string, string][]) => publish(await live.notice(paths, renames)),

  readScopes: async () => publish(await live.readScopes()),

  async isSearchDue(settings: PartialSettings, before: Watched, now: Watched): Promise<boolean> {
    return (await import("../../core/settings/triggers")).isSearchDue(
      (await effective(settings)).duplicates,
      before,
      now,
    );
  },

  async run(
    name: JobName,
    values: unknown[],
    settings: PartialSettings,
    indexing: Indexing,
    changes: FileChanges | undefined,
    access?: ModelAccess,
  ): Promise<JobResult> {
    try {
      files.takeChanges(changes);
      const edited = changes?.flatMap(([path, info]) => (info && workspace?.infos.has(path) ? info : []));
      if (!edited || edited.length !== changes?.length) workspace = undefined;
      else if (edited.length > 0) workspace = workspace?.edited(edited);
      const jobs = (await import("./jobs")).JOBS as Record<
        JobName,
        (workspace: Workspace, ...values: never[]) => Promise<unknown>
      >;
      if (name in (await import("./journal-jobs")).JOURNAL_JOBS)
        return { value: await jobs[name]({ files } as unknown as Workspace, ...(values as never[])) };
      workspace = await Workspace.open(
        files,
        { settings, indexing, progress, model: access && (await modelFor(access)) },
        workspace,
      );
      return { value: await jobs[name](workspace, ...(values as never[])) };
    } catch (error) {
      const { code, suggestion } = error instanceof InputError ? error : { code: "FAILED", suggestion: "" };
      // Advice that names the command line is of no use here.
      return { error: [messageOf(error), /`wellspring|--/.test(suggestion) ? "" : suggestion].join(" ").trim(), code };
    }
  },
};

export type WorkerApi = typeof api;

expose(api);
