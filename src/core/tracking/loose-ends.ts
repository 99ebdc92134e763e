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
