import { writable, type Readable } from "svelte/store";
import type { NoteStatus } from "../core/tracking/states";
import type { Problem } from "../core/vault/problem";

/** The UI thread's copy of every tracked note's state. As a store, it calls back after each batch of changes. */
export class StatusBoard implements Readable<StatusBoard> {
  readonly statuses = new Map<string, NoteStatus>();
  /** The notes that are not plainly fresh. */
  readonly attention = new Map<string, NoteStatus>();
  /** The paths whose status the last batch changed. */
  lastChanged: readonly string[] = [];
  problems: readonly Problem[] = [];
  isReady = false;
  private readonly dependants = new Map<string, Set<string>>();
  private pending: string[] = [];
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
      this.pending.push(path);
    }
  }

  publish(problems: readonly Problem[]): void {
    const isSame =
      this.isReady && this.pending.length === 0 && JSON.stringify(problems) === JSON.stringify(this.problems);
    if (isSame) return;
    [this.lastChanged, this.pending, this.problems, this.isReady] = [this.pending, [], problems, true];
    this.store.set(this);
  }

  dependantsOf(path: string): string[] {
    return [...(this.dependants.get(path) ?? [])];
  }
}
