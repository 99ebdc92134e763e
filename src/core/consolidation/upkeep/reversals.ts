import type { Note } from "../../markdown/note";
import { wordsOf } from "../../language/tokens";
import { statedNoteOf } from "../../statements/stated-note";
import { CHOICE } from "../choices/choices";
import { idsOf } from "../choices/ids";
import type { Composition } from "../synthesis/compose";
import type { Conflict } from "../plan/plan";
import { foldsIn } from "../../workspace/folds";

const spelled = (text: string): string => ` ${wordsOf(text).join(" ")} `;
const supersededWords = (note: Note): string =>
  foldsIn(note.blocks, note.lines)
    .flatMap(({ block, isSuperseded, version }) => (isSuperseded ? spelled(note.slice(version ?? block)) : []))
    .join("\n");

/** Says which statements were superseded and now stand. Any edit makes a source the most recent, a typo's fix too. */
export function reversalsIn(before: Note, after: Note, conflicts: readonly Conflict[]): string[] {
  const [was, is] = [supersededWords(before), supersededWords(after)];
  return conflicts.flatMap(({ a, b, keep, resolution }) => {
    const [winner, loser] = keep === a.file ? [a, b] : [b, a];
    const words = spelled(winner.text);
    if (keep !== winner.file || !was.includes(words) || is.includes(words)) return [];
    return `“${winner.text}” was superseded, and now stands in place of “${loser.text}” ${resolution}.`;
  });
}

/** The user's own wordings whose statement has changed in its source since. */
export function lapsedWordings({ choices, sources }: Composition): string[] {
  const ids = new Set(
    choices.isEmpty ? [] : sources.flatMap(({ note }) => statedNoteOf(note).statements.flatMap(idsOf)),
  );
  return choices.all.flatMap((one) => {
    const [, verb, id = "", text = ""] = CHOICE.exec(one) ?? [];
    return verb === "reword" && !ids.has(id) ? text.split("\n", 1) : [];
  });
}
