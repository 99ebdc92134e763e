import type { CachedMetadata, Plugin } from "obsidian";
import { writable, type Readable } from "svelte/store";
import { openCalloutsIn } from "../core/markdown/open-conflicts";

export interface Unsettled {
  readonly count: number;
  /** Whether merging its sources again settles them. Otherwise the callouts are all that there is to go by. */
  readonly hasSources: boolean;
}

/** Only a note that Wellspring has written or merged can hold one of its callouts. */
const isOurs = (cache: CachedMetadata | null): boolean =>
  cache?.frontmatter?.wellspring !== undefined || cache?.frontmatter?.merged_from !== undefined;

/** The notes with conflicts that wait for a decision, by path. Like every state, it follows from their text. */
export class OpenConflicts implements Readable<ReadonlyMap<string, Unsettled>> {
  readonly notes = new Map<string, Unsettled>();
  private readonly store = writable<ReadonlyMap<string, Unsettled>>(this.notes);
  readonly subscribe = this.store.subscribe;

  constructor(private readonly plugin: Plugin) {}

  async start(): Promise<void> {
    const { plugin } = this;
    const { vault, metadataCache } = plugin.app;
    plugin.registerEvent(
      metadataCache.on("changed", ({ path }, text, cache) => this.read(path, isOurs(cache) ? text : "", cache)),
    );
    plugin.registerEvent(vault.on("delete", ({ path }) => this.set(path, undefined)));
    plugin.registerEvent(
      vault.on("rename", ({ path }, oldPath) => {
        this.set(path, this.notes.get(oldPath));
        this.set(oldPath, undefined);
      }),
    );
    for (const file of vault.getMarkdownFiles()) {
      const cache = metadataCache.getFileCache(file);
      if (isOurs(cache)) this.read(file.path, await vault.cachedRead(file).catch(() => ""), cache);
    }
  }

  private read(path: string, text: string, cache: CachedMetadata | null): void {
    const callouts = text.includes("[!") ? openCalloutsIn(text.split("\n")) : [];
    const isConsolidated = cache?.frontmatter?.wellspring === "consolidated";
    const count = callouts.length + (isConsolidated ? (text.match(/^\s*- \[conflict\] /gm)?.length ?? 0) : 0);
    this.set(
      path,
      count > 0 ? { count, hasSources: isConsolidated && callouts.every(({ kind }) => kind !== "clash") } : undefined,
    );
  }

  private set(path: string, unsettled: Unsettled | undefined): void {
    if (JSON.stringify(unsettled) === JSON.stringify(this.notes.get(path))) return;
    if (unsettled) this.notes.set(path, unsettled);
    else this.notes.delete(path);
    this.store.set(this.notes);
  }
}
