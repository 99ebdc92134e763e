import { withoutProperties } from "../../markdown/fence";
import { textsOf } from "../../markdown/frontmatter";
import { Note } from "../../markdown/note";
import { appendProperties, addToList } from "../../markdown/property-edits";
import { trackedText } from "../../tracking/checksum";
import { regenerate, wasGenerated, type Update, type UpdateOptions } from "../../tracking/generated/regenerate";
import { keepTracked, reviseTracking, type Addition, type Revision } from "../../tracking/revise";
import { scanTracking } from "../../tracking/scan";
import { noteName } from "../../vault/paths";
import { Draft } from "../../workspace/draft";
import type { Workspace } from "../../workspace/workspace";
import { choicesIn } from "../choices/ids";
import { conflictsOf } from "../plan/plan";
import type { Source } from "../plan/source";
import { mergedProperty, mergeRecord, preservedKeys } from "../synthesis/properties";
import { draftIndex } from "../synthesis/synthesize";
import { checkNote } from "../verify/check-note";
import { upgraded } from "./first-layout";
import { recomposed, withChoices } from "./recompose";
import { lapsedWordings, reversalsIn } from "./reversals";

/** Makes a consolidated note again from its sources, into a draft. Hand edits and conflict decisions survive. */
export async function draftUpdate(
  draft: Draft,
  path: string,
  options: UpdateOptions = {},
  made?: Awaited<ReturnType<typeof recomposed>>,
): Promise<Omit<Update, "change">> {
  const { workspace } = draft;
  const note = new Note(path, await workspace.text(path));
  const { composition, body } = made ?? (await recomposed(workspace, note, options));
  const { sources, choices } = composition;
  const isEdited = choices.all.join("\n") !== choicesIn(note).all.join("\n");
  const originals = sources.map((source) => source.note);
  const generated = new Note(path, body);

  const tracker = await scanTracking(workspace, [path]);
  const tracked = tracker.statuses.get(path)?.sources ?? [];
  const recordsOf = (source: Source) => tracked.filter((one) => one.source === source.path && !one.anchor);
  const changed = sources.filter(
    (source) => recordsOf(source).length === 0 || recordsOf(source).some(({ state }) => state !== "fresh"),
  );
  // A sound note that is fresh is left alone, even if a later release would lay it out differently. One that was only
  // marked fresh, or repaired after a rename, may still lack a statement or a link.
  const isSound = () => wasGenerated(note, body) || checkNote(note, originals, [], workspace.resolver).passed;
  if (changed.length === 0 && !isEdited && isSound())
    return { path, clashes: [], hunks: [], hasHandEdits: false, needsConsent: false };
  // Missing from the base, such a wording counts as a hand edit, and so clashes with what its source says now.
  const withoutLapsed = (base: string) =>
    lapsedWordings(composition).reduce((text, words) => text.replace(words, "…"), base);
  const bases = (mine: string, base: string) => upgraded(...withNewEnding(mine, withoutLapsed(base), body), body);
  const result = {
    ...(await regenerate(draft, note, body, options, bases)),
    reversals: reversalsIn(note, generated, conflictsOf(composition.plan)),
  };
  if (result.needsConsent) return { path, ...result };

  await draft.revise(path, (text) => withNewProperties(workspace, text, sources, changed));
  if (isEdited) await draft.revise(path, (text) => withChoices(text, choices.all));
  const revisions: Revision[] = [];
  const additions: Addition[] = [];
  for (const source of changed) {
    const checksum = keepTracked(draft, trackedText(new Note(source.path, source.text)) ?? "");
    for (const of of recordsOf(source)) revisions.push({ of, to: { checksum } });
    if (recordsOf(source).length === 0)
      additions.push({ derived: path, carrier: "properties", target: source.path, anchor: "", checksum });
  }
  await reviseTracking(draft, tracker, revisions, additions);
  for (const source of sources) draft.relyOn(source.path, source.text);
  return { path, ...result };
}

const ENDING = /^(> \[!info\] Sources\n(?:> .*\n)+)\n```mermaid\n(?:(?:flowchart| {2}).*\n)+```$/m;

/** The list of sources and their map are Wellspring's. An edited plan draws another map, which is no edit to defend. */
function withNewEnding(mine: string, base: string, generated: string): [mine: string, base: string] {
  const [own, was, is] = [mine, base, generated].map((text) => ENDING.exec(text));
  const isReplaced = own && was && is && own[1] === was[1] && own[0] !== was[0] && was[0] !== is[0];
  return isReplaced ? [mine.replace(own[0], () => is[0]), base.replace(was[0], () => is[0])] : [mine, base];
}

function withNewProperties(
  workspace: Workspace,
  text: string,
  sources: readonly Source[],
  changed: readonly Source[],
): string {
  let result = text;
  for (const key of preservedKeys(workspace.settings)) {
    const value = mergedProperty(
      key,
      changed.map(({ note }) => note),
    );
    if (Array.isArray(value)) result = addToList(result, key, textsOf(value));
  }
  if (!/^consolidated_from:/m.test(text)) return result;
  return appendProperties(
    withoutProperties(result, ["consolidated_from", "consolidated_at"]),
    mergeRecord(workspace, sources),
  );
}

export async function updateConsolidated(
  workspace: Workspace,
  path: string,
  options: UpdateOptions = {},
  made?: Awaited<ReturnType<typeof recomposed>>,
): Promise<Update> {
  const draft = new Draft(workspace);
  const update = await draftUpdate(draft, path, options, made);
  if (options.add?.length && !update.needsConsent) await draftIndex(draft, undefined);
  return { ...update, change: draft.change(`Update ${noteName(path)}`) };
}
