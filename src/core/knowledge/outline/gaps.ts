import { groupBy, unique } from "../../lists/grouping";
import { byCodePoint, pathKey, withoutExtension } from "../../vault/paths";
import type { Gaps } from "./outline";
import type { Profile } from "./profiles";

export function missingNotes(profiles: readonly Profile[]): Gaps["missing_notes"] {
  const links = profiles.flatMap(({ file, missing }) =>
    missing.map((target) => ({ file, name: withoutExtension(target) })),
  );
  return [...groupBy(links, ({ name }) => pathKey(name)).values()]
    .map((same) => ({ name: same[0]!.name, linked_from: unique(same.map(({ file }) => file)) }))
    .sort((a, b) => b.linked_from.length - a.linked_from.length || byCodePoint(a.name, b.name));
}
