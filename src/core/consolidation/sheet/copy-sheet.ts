import type { Note } from "../../markdown/note";
import { addTo } from "../../lists/grouping";
import type { Round } from "../copies/merge-copies";
import { wordsIn } from "../copies/picks";
import type { Reconciliation } from "../copies/reconcile";
import { keyOfWords, linedOf, type Unit } from "../copies/units";
import type { Source } from "../plan/source";
import { headingsOf, inResultOrder, paneNote, paneOf } from "./panes";
import type { Mark, Point, Sheet } from "./sheet";

type Said = Pick<Mark, "point" | "wording">;

function aboutLine(decided: Reconciliation, versions: readonly Unit[], isSame: boolean): Pick<Point, "kind" | "about"> {
  const [first, second] = versions as [Unit, Unit?];
  const reason = decided.outcomes.get(first)?.reason;
  if (isSame && second) return { kind: "plain", about: "" };
  if (second)
    return {
      kind:
        decided.outcomes.get(first)?.lost.length || decided.copies.picks.of(...versions) ? "conflict" : "restatement",
      about: `The copies differ${reason ? `: ${reason}` : ""}.`,
    };
  const isDeleted = decided.isRemoved(first) && !decided.copies.picks.of(first);
  return { kind: "addition", about: isDeleted ? "The other copy deleted this line." : "Only one copy has this line." };
}

/** The lines of a text, each with the point that has its words. Lines with the same words are taken in turn. */
function marksIn(note: Note, byKey: ReadonlyMap<string, Said[]>): Mark[] {
  const used = new Map<string, number>();
  return linedOf(note.text).units.flatMap(({ key, line, lead, raw }) => {
    const all = byKey.get(key) ?? [];
    const turn = used.get(key) ?? 0;
    used.set(key, turn + 1);
    const [said, start] = [all[turn] ?? all.at(-1), note.offsetOf(line)];
    return said ? { from: start + lead.length, to: start + raw.length, ...said } : [];
  });
}

/** Copies for the editor: a point for each line. */
export function copySheet(copies: readonly Source[], rounds: readonly Round[], merged: string): Sheet {
  const keeper = copies[0]!.path;
  const points: Point[] = [];
  const inResult = new Map<string, Said[]>();
  const inSources = new Map(copies.map(({ path }) => [path, new Map<string, Said[]>()]));
  for (const [round, { decided }] of rounds.entries()) {
    const { ours, theirs, picks } = decided.copies;
    const { secondOf, firstOf } = decided.alignment;
    const lines = [
      ...ours.map((unit) => [unit, secondOf.get(unit) ?? []].flat()),
      ...theirs.flatMap((unit) => (firstOf.has(unit) ? [] : [[unit]])),
    ];
    for (const [index, versions] of lines.entries()) {
      const [first] = versions as [Unit];
      if (first.kind === "row" && /^[-|]+$/.test(first.key)) continue;
      const isSame = versions.every(({ key, box }) => key === first.key && box === first.box);
      const fileOf = (at: number) => (at === 0 && index < ours.length ? keeper : picks.copy);
      // What a later copy leaves as it is has its point from an earlier one.
      const isKnown = round > 0 && isSame && index < ours.length;
      const id = (isKnown && inResult.get(first.key)?.[0]?.point) || picks.idOf(first);
      versions.forEach(
        (unit, at) =>
          (round === 0 || fileOf(at) !== keeper) &&
          addTo(inSources.get(fileOf(at))!, unit.key, { point: id, wording: isSame ? 0 : at }),
      );
      if (isKnown) continue;
      const picked = picks.of(...versions);
      const raw = decided.outcomes.get(first)?.raw ?? first.raw;
      const standing = decided.isRemoved(first) ? [] : (picked ?? [raw.slice(first.lead.length)]);
      const isTaken = (unit: Unit) =>
        standing.some((words) => keyOfWords(words.replace(/ \^[\w-]+$/, "")) === keyOfWords(wordsIn(unit)));
      const groups = isSame ? [versions] : versions.map((unit) => [unit]);
      const wordings = groups.map((same) => ({
        ids: same.map((unit) => picks.idOf(unit)),
        text: wordsIn(same[0]!),
        places: same.map((unit) => ({ file: fileOf(versions.indexOf(unit)), line: unit.line + 1 })),
        isTaken: isTaken(same[0]!),
      }));
      const own = standing.length === 1 && !wordings.some((one) => one.isTaken) ? standing[0] : undefined;
      const keys =
        own === undefined ? groups.map(([unit]) => unit!.key) : linedOf(first.lead + own).units.map(({ key }) => key);
      keys.forEach((key, at) => addTo(inResult, key, { point: id, wording: own === undefined ? at : undefined }));
      const isOpen = decided.copies.recency === 0 && Boolean(decided.outcomes.get(first)?.lost.length);
      points.push({
        id,
        ...aboutLine(decided, versions, isSame),
        wordings,
        own,
        isAnswered: picked !== undefined,
        isOpen,
        isEitherOr: first.kind === "row" && first.parent?.kind !== "row",
      });
    }
  }
  const sources = copies
    .map(({ path, text }) => paneNote(path, text))
    .map((note) => paneOf(note, marksIn(note, inSources.get(note.path)!)));
  const note = paneNote(keeper, merged);
  const result = paneOf(note, marksIn(note, inResult));
  const all = [...rounds.flatMap(({ properties }) => properties), ...inResultOrder(points, sources, result)];
  return { sources, result, points: all, outline: headingsOf(note), isMerge: false };
}
