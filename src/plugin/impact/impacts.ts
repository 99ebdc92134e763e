import { writable, type Readable } from "svelte/store";
import type { NoteStatus } from "../../core/tracking/states";
import type { NoteImpact } from "../../core/use-cases/impact";
import type { Engine } from "../engine";
import type { StatusBoard } from "../status-board";

/** A source is saved every few seconds while someone types in it. */
const QUIET_MS = 250;

const sourcesKey = ({ sources }: NoteStatus): string =>
  sources.map(({ stored, current }) => `${stored}${current}`).join();

/** What changed sources do to the stale notes that are on show. It is worked out in the background, a note at a time. */
export class Impacts implements Readable<Impacts> {
  private readonly known = new Map<string, { key: string; impact?: NoteImpact; isOutdated?: boolean }>();
  private readonly wanted = new Set<string>();
  private timer = 0;
  private isWorking = false;
  private readonly store = writable(this);
  readonly subscribe = this.store.subscribe;

  constructor(
    private readonly board: StatusBoard,
    private readonly engine: Engine,
  ) {
    board.subscribe(() => {
      const lapsed = [...this.known].filter(([path, { key }]) => key !== this.keyOf(path));
      for (const [path] of lapsed) this.known.delete(path);
      if (lapsed.length > 0) this.store.set(this);
    });
  }

  /** Undefined until it is known. Asking is what has it worked out. */
  of(path: string): NoteImpact | undefined {
    const entry = this.known.get(path);
    if ((!entry || entry.isOutdated) && this.keyOf(path) !== undefined) {
      this.wanted.add(path);
      this.timer ||= window.setTimeout(() => void this.work(), QUIET_MS);
    }
    return entry?.impact;
  }

  /** Of the notes that have been looked at, those that no change touches. */
  untouched(): Set<string> {
    return new Set([...this.known].flatMap(([path, { impact }]) => (impact?.isUntouched ? path : [])));
  }

  /** The note itself was edited. What is known stands until the next answer, so that nothing flickers. */
  touch(path: string): void {
    const entry = this.known.get(path);
    if (!entry) return;
    entry.isOutdated = true;
    this.of(path);
  }

  private keyOf(path: string): string | undefined {
    const status = this.board.attention.get(path);
    return status?.state === "stale" ? sourcesKey(status) : undefined;
  }

  private async work(): Promise<void> {
    this.timer = 0;
    if (this.isWorking) return;
    this.isWorking = true;
    for (const path of this.wanted) {
      const key = this.keyOf(path);
      const entry = this.known.get(path);
      this.wanted.delete(path);
      if (key === undefined || (entry && !entry.isOutdated)) continue;
      const asked = { key, impact: entry?.impact };
      this.known.set(path, asked);
      // Nobody asked, so a failure is not announced. Review reports it.
      asked.impact = await this.engine.run("impact", [path], { isUnasked: true }).catch(() => undefined);
      this.store.set(this);
    }
    this.isWorking = false;
  }
}
