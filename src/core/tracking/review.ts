import { hunksOf, type Hunk } from "../markdown/diff";
import { Note } from "../markdown/note";
import { piecesOf } from "../markdown/pieces";
import type { Change } from "../vault/edits";
import { isNote } from "../vault/paths";
import { counted } from "../display/amounts";
import { Draft } from "../workspace/draft";
import { generatedKind } from "../workspace/generated";
import { withoutTrimmings } from "../workspace/readable";
import type { Workspace } from "../workspace/workspace";
import { whatChanged, type SourceChange } from "./changes/what-changed";
import type { Relationship } from "./freshness";
import { keepTracked, reviseTracking, type Revision } from "./revise";
import { Audit } from "./impact/audit";
import { Revised, type Impact } from "./impact/impact";
import { scanTracking, trackerOf } from "./scan";
import { distinctSources } from "./states";
import type { Tracker } from "./tracker";

export interface ReviewedSource extends Omit<SourceChange, "before"> {
  readonly of: Relationship;
  /** These two are unset without the earlier text. */
  readonly hunks?: readonly Hunk[];
  readonly impact?: Impact;
  /** The change is cosmetic, or touches nothing that the note says. */
  readonly isUntouched: boolean;
}

/** One source is often that of many notes. */
const revisedOf = (
  workspace: Workspace,
  { source, stored, current }: Relationship,
  { before = "", after, shift }: SourceChange,
) =>
  workspace.remember(`revised ${stored} ${current} ${shift} ${source}`, () =>
    Promise.resolve(new Revised(new Note(source, before), new Note(source, after), shift)),
  );

async function reviewed(workspace: Workspace, of: Relationship, derived: Note): Promise<ReviewedSource> {
  const change = await whatChanged(workspace, of);
  const { before, ...rest } = change;
  if (before === undefined) return { ...rest, of, isUntouched: false };
  const kind = generatedKind(derived.text);
  const impact = kind === "map" ? undefined : (await revisedOf(workspace, of, change)).impactOn(derived);
  // A generated note is to hold all that its sources say, so it needs an update whatever changed.
  const isUntouched = change.isCosmetic || (impact?.isUntouched === true && kind !== "consolidated");
  const shown = generatedKind(before) ? withoutTrimmings : (text: string) => text;
  return { ...rest, of, hunks: hunksOf(shown(before), shown(change.after), change.shift), impact, isUntouched };
}

/** What changed in each source of a note that it is stale against, or has not been checked against. */
export async function changedSources(workspace: Workspace, path: string, known?: Tracker): Promise<ReviewedSource[]> {
  const status = (known ?? (await trackerOf(workspace, [path]))).statuses.get(path);
  const changed = distinctSources(status ?? { sources: [] }).filter(
    ({ state, current }) => state !== "fresh" && current,
  );
  const derived = new Note(path, changed.length > 0 ? await workspace.text(path) : "");
  const sources: ReviewedSource[] = [];
  for (const of of changed) sources.push(await reviewed(workspace, of, derived));
  return sources;
}

/** Without a source's earlier text, the note is read against its sources as they are now. */
export async function reviewOf(workspace: Workspace, path: string) {
  const text = isNote(path) ? await workspace.text(path) : "";
  const tracker = await trackerOf(workspace, [path]);
  const sources = await changedSources(workspace, path, tracker);
  const isBlind = sources.some(({ hunks }) => !hunks) && generatedKind(text) !== "map";
  const all = isBlind ? await workspace.texts(tracker.sourcesOf(path)) : [];
  const audit = new Audit([...all].map(([source, said]) => ({ note: new Note(source, said) })));
  return {
    sources,
    pieces: piecesOf(text),
    unsupported: isBlind ? audit.unsupportedIn(new Note(path, text)) : undefined,
  };
}

/** `cosmetic` is what a linter or a rename does. `untouched` also takes in what changes nothing that a note says. */
export type Harmless = "cosmetic" | "untouched";

/** Marks fresh every relationship whose source changed harmlessly. */
export async function acceptHarmless(
  workspace: Workspace,
  which: Harmless,
  notes?: readonly string[],
): Promise<{ change: Change; accepted: { derived: string; source: string; changes: readonly string[] }[] }> {
  const tracker = await scanTracking(workspace, notes);
  const draft = new Draft(workspace);
  const revisions: Revision[] = [];
  const accepted = [];
  const wanted = notes && new Set(notes);
  const stale = [...tracker.statuses.values()]
    .flatMap(({ sources }) => sources)
    .filter(({ state, derived }) => state === "stale" && (wanted?.has(derived) ?? true));
  for (const [at, of] of stale.entries()) {
    workspace.progress("Comparing", at, stale.length);
    const { isCosmetic, after, summary } = await whatChanged(workspace, of);
    const isUntouched = async () =>
      (await reviewed(workspace, of, new Note(of.derived, await workspace.text(of.derived)))).isUntouched;
    if (!isCosmetic && (which === "cosmetic" || !(await isUntouched()))) continue;
    revisions.push({ of, to: { checksum: keepTracked(draft, after) } });
    accepted.push({ derived: of.derived, source: of.source, changes: summary });
  }
  await reviseTracking(draft, tracker, revisions);
  return {
    change: draft.change(`Accept ${counted(accepted.length, which === "cosmetic" ? "cosmetic change" : "change")}`),
    accepted,
  };
}
