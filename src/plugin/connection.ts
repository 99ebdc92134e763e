import { proxy, transfer, wrap, type Remote } from "comlink";
import { Notice, type App, type TFile } from "obsidian";
import workerSource from "worker-source";
import { isHidden } from "../core/vault/paths";
import type { ObsidianFiles } from "./obsidian-files";
import { transport } from "./transport";
import type { Callbacks, WorkerApi } from "./worker/entry";

const PAGE = 2000;

let script: Blob | undefined;

/** One running worker, with the vault lent to it. */
export class Connection {
  readonly api: Remote<WorkerApi>;
  private readonly worker: Worker;
  private readonly url = URL.createObjectURL((script ??= new Blob([workerSource], { type: "text/javascript" })));
  private readonly waiting = new Set<(reason: Error) => void>();
  private listed: TFile[] = [];

  constructor(app: App, files: ObsidianFiles, listeners: Partial<Pick<Callbacks, "progress" | "statuses">>) {
    this.worker = new Worker(this.url, { name: "Wellspring" });
    this.worker.onerror = (event) => this.close(new Error(`Wellspring's background work stopped: ${event.message}`));
    this.api = wrap<WorkerApi>(this.worker);
    const callbacks: Callbacks = {
      listPage: (page) => {
        if (page === 0) this.listed = app.vault.getFiles();
        return this.listed.splice(0, PAGE).map(files.infoOf);
      },
      listFolder: (folder) => files.listFolder(folder),
      resolveLinks: (links) =>
        Promise.resolve(links.map(({ target, from }) => app.metadataCache.getFirstLinkpathDest(target, from)?.path)),
      async read(paths) {
        const contents = await files.read(paths);
        // The index is too large to copy, and nothing else holds its bytes.
        const ours = contents.flatMap((bytes, at) =>
          bytes instanceof Uint8Array && paths[at]?.endsWith(".bin") && isHidden(paths[at]) ? bytes.buffer : [],
        );
        return transfer(contents, ours);
      },
      write: (path, bytes, expected) => files.write(path, bytes, expected),
      removeEmptyFolder: (folder) => files.removeEmptyFolder(folder),
      move: (from, to) => files.move(from, to),
      remove: (path) => files.remove(path),
      trash: (path) => files.trash(path),
      ...transport,
      warn: (message) => void new Notice(message, 15_000),
      progress: () => undefined,
      statuses: () => undefined,
      ...listeners,
    };
    void this.api.connect(proxy(callbacks));
  }

  isClosed = false;

  /** A call's answer. It is rejected if the worker is closed first, since no answer can come then. */
  answer<T>(call: Promise<T>): Promise<T> {
    if (this.isClosed) return Promise.reject(new Error("Wellspring's background work has stopped."));
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      void call.then(resolve, reject).finally(() => this.waiting.delete(reject));
    });
  }

  close(reason: Error): void {
    this.isClosed = true;
    this.worker.terminate();
    URL.revokeObjectURL(this.url);
    for (const reject of this.waiting) reject(reason);
  }
}
