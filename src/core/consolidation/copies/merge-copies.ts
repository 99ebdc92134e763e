import { anchorKey, headingAnchor } from "../../markdown/links";
import { Note } from "../../markdown/note";
import { addToList } from "../../markdown/property-edits";
import type { Resolver } from "../../vault/resolver";
import { Choices } from "../choices/choices";
import { Labels } from "../links/labels";
import { relinkedText } from "../links/relink";
import { recency, type Source } from "../plan/source";
import type { Point } from "../sheet/sheet";
import { ancestorOf } from "./ancestor";
import { assertKept } from "./gate";
import { mergeText } from "./merge-text";
import { withTheirNames, withTheirProperties } from "./properties";
import type { Reconciliation } from "./reconcile";
import type { Settlement } from "./settlement";

/** What taking in one copy came to. */
export interface Round {
  readonly decided: Reconciliation;
  readonly properties: readonly Point[];
}

export interface MergedCopies {
  readonly rounds: readonly Round[];
  readonly text: string;
  readonly settled: readonly Settlement[];
  /** The kept note's spelling of an anchor into one of the others. */
  anchorIn(other: Source, anchor: string): string | undefined;
  /** Throws if this text, which may have been reworked, lacks something. */
  check(text: string): void;
}

/** The first note, patched with what each of the others has changed or added. `earlier` are its past texts. */
export function mergeCopies(
  [keeper, ...others]: readonly [Source, ...Source[]],
  resolver: Resolver,
  earlier: readonly string[] = [],
  choices = new Choices(),
): MergedCopies {
  const { path } = keeper;
  const labels = new Labels([keeper, ...others]);
  const renamed = new Map(others.map((other) => [other, new Map<string, string>()]));
  const anchorIn = (source: Source, anchor: string) => {
    if (!source.note.linesOf(anchor)) return undefined;
    if (!anchor.startsWith("^")) return renamed.get(source)?.get(anchorKey(anchor)) ?? anchor;
    const id = labels.blockId(source, anchor.slice(1));
    return `^${renamed.get(source)?.get(`^${id.toLowerCase()}`) ?? id}`;
  };
  const merged = new Map([keeper, ...others].map((one) => [one.path, one]));
  const relinking = { output: path, resolver, merged, anchors: { top: "", into: anchorIn }, labels, isInPlace: true };
  const settled: Settlement[] = [];
  const rounds: Round[] = [];
  const excused = new Set<string>();
  const read = new Map([[keeper.text, path]]);
  let [text, latest] = [keeper.text, keeper];
  for (const other of [...others].sort(recency)) {
    const { note } = other;
    const theirs =
      note.text.slice(0, note.frontmatter.end) +
      relinkedText(other, note.text.slice(note.frontmatter.end), "whole", relinking);
    const newer = recency(other, latest);
    if (newer > 0) latest = other;
    if (read.has(theirs)) continue;
    read.set(theirs, other.path);
    const base = ancestorOf(keeper.text, theirs, earlier);
    const body = mergeText({ text, path }, { text: theirs, path: other.path }, newer, base, choices);
    const top = withTheirProperties(
      new Note(path, body.text),
      note,
      newer,
      base === undefined ? undefined : new Note(path, base),
      choices,
    );
    text = addToList(top.text, "merged_lines", body.unplaced);
    const { decided } = body;
    rounds.push({ decided, properties: top.points });
    for (const one of [...top.settled, ...decided.settled]) settled.push({ file: path, ...one });
    for (const { key } of decided.excused) excused.add(key);
    for (const [id, kept] of decided.aliases) renamed.get(other)!.set(`^${id}`, kept);
    const spelled = (words: string) => headingAnchor(words.replace(/^#+\s*/, ""));
    for (const [given, kept] of decided.alignment.firstOf)
      if (given.kind === "heading" && given.key !== kept.key && decided.excused.has(given))
        renamed.get(other)!.set(anchorKey(spelled(given.words)), spelled(kept.words));
  }
  const copies = [...read].map(([copy, file]) => ({ path: file, text: copy }));
  return {
    text: withTheirNames(
      text,
      keeper.note,
      others.map(({ note }) => note),
    ),
    settled,
    rounds,
    anchorIn,
    check: (final) => assertKept({ path, text: final }, copies, excused, settled),
  };
}

/** The first note as it is. Whatever only the others say goes with them. */
export const keepOnly = ([keeper]: readonly [Source, ...Source[]]): MergedCopies => ({
  text: keeper.text,
  settled: [],
  rounds: [],
  anchorIn: (_, anchor) => (keeper.note.linesOf(anchor) ? anchor : undefined),
  check: () => undefined,
});
