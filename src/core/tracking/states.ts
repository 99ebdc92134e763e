import { withAnchor } from "./carriers/declaration";
import type { Relationship } from "./freshness";

// The UI thread imports this file, so it stays clear of the parsers.

/** Worst first. */
export const STATES = [
  "stale",
  "source-missing",
  "anchor-missing",
  "malformed",
  "unconfirmed",
  "stale-upstream",
  "fresh",
] as const;
export type State = (typeof STATES)[number];

export const worstOf = (states: readonly State[]): State => STATES.find((state) => states.includes(state)) ?? "fresh";

export interface NoteStatus {
  readonly path: string;
  readonly state: State;
  readonly sources: readonly Relationship[];
  /** For a note that is stale upstream, the source through which. */
  readonly via?: string;
  readonly inCycle: boolean;
}

export const sourceKey = ({ source, anchor }: Pick<Relationship, "source" | "anchor">): string =>
  withAnchor(source, anchor);

const MAX_PATH = 20;

/** One relationship for each source. Where two carriers record the same one, the worse state counts. */
export function distinctSources({ sources }: Pick<NoteStatus, "sources">): Relationship[] {
  const worstFirst = [...sources].sort((a, b) => STATES.indexOf(a.state) - STATES.indexOf(b.state));
  const kept = new Map(worstFirst.reverse().map((one) => [sourceKey(one), one]));
  return sources.filter((one) => kept.get(sourceKey(one)) === one);
}

/** From the change down to a note that is stale upstream. A long path keeps its lower end, after an ellipsis. */
export function riskPath(statusOf: (path: string) => NoteStatus | undefined, note: string): string[] {
  const path = [note];
  let status = statusOf(note);
  for (; status?.via; status = statusOf(status.via)) {
    if (path.length >= MAX_PATH) return ["…", ...path];
    path.unshift(status.via);
  }
  const cause = status?.sources.find(({ state }) => state !== "fresh");
  return cause?.source ? [cause.source, ...path] : path;
}
