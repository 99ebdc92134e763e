import { Note } from "../../../src/core/markdown/note";
import { describeDifference } from "../../../src/core/statements/compare/difference";
import { matchNotes } from "../../../src/core/statements/match/match-notes";
import { statedNoteOf } from "../../../src/core/statements/stated-note";

export const stated = (text, path = "a.md") => statedNoteOf(new Note(path, text));

/** What the statements of the second text are to those of the first. */
export const matchesOf = (first, second) => [...matchNotes([stated(first), stated(second, "b.md")]).values()];

export const relationOf = (first, second) => matchesOf(first, second)[0]?.relation ?? "new";

export function conflictOf(first, second) {
  const { difference } = matchesOf(first, second).find(({ relation }) => relation === "disagrees") ?? {};
  return difference && { kind: difference.kind, description: describeDifference(difference), sure: difference.isSure };
}

export const table = (header, ...rows) =>
  [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
