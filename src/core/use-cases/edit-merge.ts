import { Choices } from "../consolidation/choices/choices";
import { choicesIn } from "../consolidation/choices/ids";
import { describeLeftBehind } from "../consolidation/links/other-files";
import { mergeDuplicates, type DuplicatesOptions } from "../consolidation/duplicates/merge";
import { calloutSheet } from "../consolidation/sheet/callout-sheet";
import { copySheet } from "../consolidation/sheet/copy-sheet";
import { mergeSheet } from "../consolidation/sheet/merge-sheet";
import { headingsOf, paneNote, paneOf } from "../consolidation/sheet/panes";
import type { Point, Sheet } from "../consolidation/sheet/sheet";
import { recomposed } from "../consolidation/upkeep/recompose";
import { acceptRemovals, removedByHand } from "../consolidation/upkeep/removals";
import { updateConsolidated } from "../consolidation/upkeep/update";
import { updateMap } from "../knowledge/maps/map";
import { hunksOf } from "../markdown/diff";
import { Note } from "../markdown/note";
import { piecesOf } from "../markdown/pieces";
import type { UpdateOptions } from "../tracking/generated/regenerate";
import type { Clash, ClashChoices } from "../tracking/generated/three-way";
import { lineEndOf, plainText, withoutBom } from "../vault/encoding";
import { noteName } from "../vault/paths";
import { InputError } from "../vault/problem";
import { Draft } from "../workspace/draft";
import { generatedKind } from "../workspace/generated";
import { withoutTrimmings } from "../workspace/readable";
import type { Workspace } from "../workspace/workspace";

/** Copies merged into the first of them, for the editor. */
export async function previewCopies(workspace: Workspace, files: readonly string[], options: DuplicatesOptions) {
  const made: { sheet: Sheet; before: string; after: string }[] = [];
  const { change, deleted, refused, leftBehind } = await mergeDuplicates(workspace, [files], {
    ...options,
    onMerged: (sources, { rounds }, after) =>
      made.push({ sheet: copySheet(sources, rounds, after), before: sources[0]!.text, after }),
  });
  if (!made[0]) throw new InputError(refused[0]?.reason ?? "There is nothing to merge.");
  const { sheet, before, after } = made[0];
  return {
    change,
    deleted,
    sheet,
    relinked: change.edits.filter(({ path }) => !files.includes(path)).length,
    leftBehind: leftBehind.map(describeLeftBehind),
    pieces: piecesOf(after),
    hunks: hunksOf(plainText(before), plainText(after)),
    problems: workspace.problems,
  };
}

const CLASH = /^[\w-]+ clash-/;
const sidesOf = ({ id }: Pick<Clash, "id">): string[] => [`clash-${id}-mine`, `clash-${id}-theirs`];

function clashChoices(clashes: readonly Clash[], choices: Choices): ClashChoices {
  const entries = clashes.map((clash) => {
    const ids = sidesOf(clash);
    const kept = [clash.mine, clash.theirs].filter((text, at) => text && choices.has("keep", [ids[at]!]));
    const isAnswered = choices.decides(ids);
    return [clash.id, isAnswered ? { text: choices.get("reword", ids) ?? kept.join("\n") } : undefined] as const;
  });
  return Object.fromEntries(entries);
}

/** An update's clashes come first among the points. */
function withClashes(sheet: Sheet, clashes: readonly Clash[], choices: Choices): Sheet {
  const { result } = sheet;
  let marks = [...result.marks];
  const points = clashes.map((clash): Point => {
    const ids = sidesOf(clash);
    const own = choices.get("reword", ids);
    const isAnswered = choices.decides(ids);
    const wordings = [clash.mine, clash.theirs].map((text, at) => ({
      ids: [ids[at]!],
      text: withoutTrimmings(text),
      places: [{ file: result.path, label: at ? "The sources" : "Your edit" }],
      isTaken: isAnswered ? choices.has("keep", [ids[at]!]) : at === 0,
    }));
    const shown = own ?? wordings.find(({ isTaken, text }) => isTaken && text)?.text ?? "";
    const from = shown ? result.text.indexOf(shown) : -1;
    const to = from + shown.length;
    if (from >= 0)
      marks = [...marks.filter((mark) => mark.to <= from || mark.from >= to), { from, to, point: ids[0]! }];
    return {
      id: ids[0]!,
      kind: "conflict",
      about: "You and the sources both changed this.",
      wordings,
      own,
      isAnswered,
      isOpen: !isAnswered,
    };
  });
  return {
    ...sheet,
    result: { ...result, marks: marks.sort((a, b) => a.from - b.from) },
    points: [...points, ...sheet.points],
  };
}

/** A generated note made again, for the editor. Without `choices`, those that the note has stored hold. */
export async function previewUpdate(
  workspace: Workspace,
  path: string,
  add?: readonly string[],
  choices?: readonly string[],
) {
  const note = new Note(path, await workspace.text(path));
  const given = new Choices(choices ?? choicesIn(note).all);
  const edits = given.all.filter((one) => !CLASH.test(one));
  const made = generatedKind(note.text) === "map" ? undefined : await recomposed(workspace, note, { add, edits });
  const run = (options: UpdateOptions) =>
    made ? updateConsolidated(workspace, path, { add, ...options }, made) : updateMap(workspace, path, options);
  const plain = await run({});
  const { clashes, needsConsent } = plain;
  // Where consent is needed, the change is the one that would replace the very text shown in the diff.
  const update = needsConsent
    ? await run({ overwrite: true })
    : clashes.length > 0
      ? await run({ choices: clashChoices(clashes, given) })
      : plain;
  const body = update.text ?? note.text.slice(note.frontmatter.end);
  const shown = paneNote(path, withoutTrimmings(body));
  const sheet = made
    ? mergeSheet(made.composition, body)
    : { sources: [], result: paneOf(shown, []), points: [], outline: headingsOf(shown), isMerge: false };
  const removed = made ? await removedByHand(new Draft(workspace), path) : [];
  return {
    ...update,
    needsConsent,
    choices: given.all,
    sheet: withClashes(sheet, clashes, given),
    pieces: piecesOf(body),
    removed,
  };
}

export async function acceptRemoved(workspace: Workspace, path: string) {
  const draft = new Draft(workspace);
  await acceptRemovals(draft, path);
  return draft.change(`Accept what was removed from ${noteName(path)}`);
}

/** The open callouts of a note, for the editor. A consolidated note's conflicts are settled by an update instead. */
export async function previewCallouts(workspace: Workspace, path: string, choices: readonly string[]) {
  const before = await workspace.text(path);
  const kind = generatedKind(before);
  const sheet = calloutSheet(
    paneNote(path, before),
    new Choices(choices),
    kind === "consolidated" ? ["clash"] : ["clash", "conflict", "doubt"],
  );
  const draft = new Draft(workspace);
  const isMerged = kind === "consolidated" || kind === "standalone";
  if (sheet.points.some(({ isAnswered }) => isAnswered)) {
    const known = new Set(isMerged ? (await removedByHand(draft, path)).map(({ id }) => id) : []);
    const mark = before.slice(0, before.length - withoutBom(before).length);
    await draft.revise(path, () => mark + sheet.result.text.replaceAll("\n", lineEndOf(before)));
    if (isMerged) await acceptRemovals(draft, path, ({ id }) => !known.has(id));
  }
  return { sheet, pieces: piecesOf(sheet.result.text), change: draft.change(`Settle conflicts in ${noteName(path)}`) };
}
