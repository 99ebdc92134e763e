import { readDate, type ReadDate } from "../language/dates";
import { property, textsOf } from "../markdown/frontmatter";
import type { Note } from "../markdown/note";
import type { Problem } from "../vault/problem";

export const MODIFIED_KEYS = ["modified", "updated", "last_modified", "date"];

/** The first of these properties that holds a date. `report` hears of those that cannot be read as one. */
export function statedDate(
  note: Note,
  keys: readonly string[],
  report?: (problem: Problem) => void,
): ReadDate | undefined {
  for (const key of keys) {
    const [value] = textsOf(property(note.properties, key));
    if (value === undefined) continue;
    const date = readDate(value);
    if (typeof date === "object") return date;
    const cause = date ? "could be day first or month first" : "is not a date";
    report?.({ file: note.path, message: `${key}: ${value} ${cause}, so it was not used. Write it as 2026-02-04.` });
  }
  return undefined;
}
