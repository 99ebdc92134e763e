import { writable, type Readable } from "svelte/store";
import type { Lineage } from "../core/tracking/lineage";
import type { NoteStatus } from "../core/tracking/states";
import type { Problem } from "../core/vault/problem";

/** The UI thread's copy of every tracked note's state. As a store, it calls back after each batch of changes. */
export class StatusBoard implements Readable<StatusBoard>, Lineage {
  readonly statuses = new Map<string, NoteStatus>();
  /** The notes that are not plainly fresh. */
  readonly attention = new Map<string, NoteStatus>();
  problems: readonly Problem[] = [];
  isReady = false;
  private readonly dependants = new Map<string, Set<string>>();
  private hasNews = true;
  private readonly store = writable(this);
  readonly subscribe = this.store.subscribe;

  take(changes: readonly (readonly [string, NoteStatus | null])[]): void {
    for (const [path, status] of changes) {
      for (const { source } of this.statuses.get(path)?.sources ?? []) this.dependants.get(source)?.delete(path);
      for (const { source } of status?.sources ?? [])
        this.dependants.set(source, (this.dependants.get(source) ?? new Set<string>()).add(path));
      if (status) this.statuses.set(path, status);
      else this.statuses.delete(path);
      if (status && (status.state !== "fresh" || status.inCycle)) this.attention.set(path, status);
      else this.attention.delete(path);
      this.hasNews = true;
    }
  }

  publish(problems: readonly Problem[]): void {
    if (!this.hasNews && JSON.stringify(problems) === JSON.stringify(this.problems)) return;
    [this.hasNews, this.problems, this.isReady] = [false, problems, true];
    this.store.set(this);
  }

  sourcesOf(path: string): string[] {
    return (
      this.statuses
        .get(path)
        ?.sources.map(({ source }) => source)
        .filter(Boolean) ?? []
    );
  }

  dependantsOf(path: string): string[] {
    return [...(this.dependants.get(path) ?? [])];
  }
}
