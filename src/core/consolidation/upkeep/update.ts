import { withoutProperties } from "../../markdown/fence";
import { property, textsOf } from "../../markdown/frontmatter";
import { linksIn } from "../../markdown/links";
import { Note } from "../../markdown/note";
import { appendProperties, addToList } from "../../markdown/property-edits";
import { STRATEGIES } from "../../settings/settings";
import { KINDS } from "../../statements/kinds/kind";
import { trackedText } from "../../tracking/checksum";
import { regenerate, wasGenerated, type Update, type UpdateOptions } from "../../tracking/generated/regenerate";
import { keepTracked, reviseTracking, type Addition, type Revision } from "../../tracking/revise";
import { scanTracking } from "../../tracking/scan";
import { noteName } from "../../vault/paths";
import { InputError } from "../../vault/problem";
import { Draft } from "../../workspace/draft";
import { generatedKind } from "../../workspace/generated";
import type { Workspace } from "../../workspace/workspace";
import { sourcesOf } from "../consolidated-notes";
import { kindOf, sourcesFor } from "../plan/make-plan";
import { conflictsOf } from "../plan/plan";
import type { Source } from "../plan/source";
import { Composition } from "../synthesis/compose";
import { renderBody } from "../synthesis/body";
import { mergedProperty, mergeRecord, preservedKeys } from "../synthesis/properties";
import { draftIndex } from "../synthesis/synthesize";
import { checkNote } from "../verify/check-note";
import { upgraded } from "./first-layout";
import { reversalsIn } from "./reversals";

/** Makes a consolidated note again from its sources, into a draft. Hand edits and conflict decisions survive. */
export async function draftUpdate(
  draft: Draft,
  path: string,
  options: UpdateOptions = {},
): Promise<Omit<Update, "change">> {
  const { workspace } = draft;
  const note = new Note(path, await workspace.text(path));
  const said = (key: string) => textsOf(property(note.properties, key));
  if (generatedKind(note.text) !== "consolidated")
    throw new InputError(`${path} is not a consolidated note with tracked sources.`);
  if (note.frontmatter.broken)
    throw new InputError(`${path}:${note.frontmatter.broken.line}: its properties are not valid YAML.`);
  const { found, missing } = sourcesOf(workspace, note);
  if (missing.length > 0) {
    throw new InputError(
      `${path}: its source ${missing[0]} is missing, and an update would drop what it said.`,
      "NO_FILES",
      "Repair that source, or remove it.",
    );
  }
  const chosen = linksIn(said("primary")[0] ?? "").map((link) => workspace.resolver.resolve(link.path, path))[0];
  const primary = chosen && found.includes(chosen) ? chosen : undefined;
  const sources = await sourcesFor(workspace, [...found, ...(options.add ?? [])], primary);
  // The note keeps its frame and its numbering, although another source may be the newest by now.
  const placeOf = ({ path: file }: Source) => (found.includes(file) ? found.indexOf(file) : found.length);
  sources.sort((a, b) => placeOf(a) - placeOf(b));
  if (sources.some((source) => source.path === path)) throw new InputError(`${path} cannot be its own source.`);
  const strategy = STRATEGIES.find((name) => name === said("strategy")[0]) ?? "authority";
  // Whoever chose between two of its statements took its sources for notes about one thing.
  const kind =
    KINDS.find((name) => name === said("group_kind")[0]) ??
    (said("conflict_decisions").length > 0 ? "overlap" : undefined);
  const brief = {
    cluster_id: path,
    title: note.title,
    output_file: path,
    strategy,
    ...kindOf(sources, { kind }),
    primary_file: primary,
  };
  const decisions = new Map(said("conflict_decisions").map((entry) => entry.split(":") as [string, string]));
  const composition = new Composition(brief, sources, workspace, decisions);
  const { text: body } = renderBody(
    composition,
    said("format")[0] === "basic-memory" ? "basic-memory" : "obsidian",
    workspace,
  );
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
  if (changed.length === 0 && isSound())
    return { path, clashes: [], hunks: [], hasHandEdits: false, needsConsent: false };
  const result = {
    ...(await regenerate(draft, note, body, options, upgraded)),
    reversals: reversalsIn(note, generated, conflictsOf(composition.plan)),
  };
  if (result.needsConsent) return { path, ...result };

  await draft.revise(path, (text) => withNewProperties(workspace, text, sources, changed));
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
): Promise<Update> {
  const draft = new Draft(workspace);
  const update = await draftUpdate(draft, path, options);
  if (options.add?.length && !update.needsConsent) await draftIndex(draft, undefined);
  return { ...update, change: draft.change(`Update ${noteName(path)}`) };
}
