import type { Affected } from "../../core/tracking/impact/impact";
import type { NoteImpact } from "../../core/use-cases/impact";
import { maxBy } from "../../core/lists/totals";
import { noteName } from "../../core/vault/paths";
import { counted } from "../../core/display/amounts";
import { shortened } from "../../core/display/quoting";

export const lineCount = (lines: readonly Affected[]): number => new Set(lines.map(({ line }) => line)).size;

/** "2 lines affected". Empty where no line can be named, and none can be ruled out. */
export function impactWords(impact: NoteImpact | undefined): string {
  if (impact?.isUntouched) return "Nothing that it says is affected";
  return impact?.affected.length ? `${counted(lineCount(impact.affected), "line")} affected` : "";
}

/** "2 other notes still say 1 hour". */
export function stillSaidWords(lines: readonly Affected[]): string {
  const notes = new Set(lines.map(({ file }) => file)).size;
  const [first] = lines;
  const isOneValue =
    first?.kind === "value" && lines.every(({ before, after }) => before === first.before && after === first.after);
  // A value may come with the word that qualifies it, as in "after 1 hour".
  const value = (maxBy(lines, ({ words }) => words?.length ?? 0)?.words ?? "").replace(/^\p{Ll}+ (?=\d)/u, "");
  const what = isOneValue && value ? shortened(value, 40) : `what ${noteName(first?.source ?? "")} said before`;
  return `${counted(notes, "other note")} still ${notes === 1 ? "says" : "say"} ${what}`;
}
