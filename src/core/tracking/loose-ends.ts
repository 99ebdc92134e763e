import type { Problem } from "../vault/problem";
import { doubtOf, type Relationship } from "./freshness";
import type { NoteStatus } from "./states";
import type { Tracker } from "./tracker";

/** Notes that a source comment lists, but that do not point back. */
export function unreciprocated(tracker: Tracker): { source: string; derived: string }[] {
  return [...tracker.listing].flatMap(([source, listed]) =>
    listed
      .filter((derived) => !tracker.sourcesOf(tracker.resolver.exact(derived) ?? derived).includes(source))
      .map((derived) => ({ source, derived })),
  );
}

/** The manifest's entries whose derived note does not exist. */
export const absentDerived = ({ manifest, resolver }: Tracker) =>
  [...manifest.declarations].flatMap(([derived, entries]) =>
    resolver.exact(derived) ? [] : entries.map((entry) => ({ derived, entry })),
  );

/** Links that could mean another file, and headings that stand twice. */
export const doubtsIn = (statuses: Iterable<NoteStatus>): (Problem & { of: Relationship })[] =>
  [...statuses].flatMap(({ sources }) =>
    sources.flatMap((of) => {
      const message = doubtOf(of);
      return message ? { file: of.derived, line: of.line, message, of } : [];
    }),
  );
