import type { Affected } from "../../core/tracking/impact/impact";
import type { Services } from "../services";

/** The lines to underline: those of stale notes, and those that still say what the user has just changed. */
export class AffectedLines {
  private readonly listeners = new Set<() => void>();

  constructor(private readonly services: Services) {
    const { plugin, board, impacts, edits, preferences } = services;
    const tell = () => this.listeners.forEach((listener) => listener());
    for (const store of [board, impacts, edits]) plugin.register(store.subscribe(tell));
    preferences.onChange(tell);
  }

  in(path: string): Affected[] {
    const { impacts, edits, preferences } = this.services;
    return preferences.display.underline ? [...(impacts.of(path)?.affected ?? []), ...edits.linesIn(path)] : [];
  }

  /** Calls back at once, and whenever any note's lines may have changed. */
  subscribe(listener: () => void): () => void {
    this.listeners.add(listener);
    listener();
    return () => this.listeners.delete(listener);
  }
}
