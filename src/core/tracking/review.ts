import { hunksOf, type Hunk } from "../markdown/diff";
import { piecesOf } from "../markdown/pieces";
import type { Change } from "../vault/edits";
import { isNote } from "../vault/paths";
import { counted } from "../vault/phrases";
import { Draft } from "../workspace/draft";
import type { Workspace } from "../workspace/workspace";
import { whatChanged, type SourceChange } from "./changes/what-changed";
import type { Relationship } from "./freshness";
import { keepTracked, reviseTracking, type Revision } from "./revise";
import { scanTracking } from "./scan";
import { distinctSources } from "./states";

export interface ReviewedSource extends Omit<SourceChange, "before"> {
  readonly of: Relationship;
  /** Unset without the earlier text. */
  readonly hunks?: readonly Hunk[];
}

/** What changed in each source of a note that it is stale against, or has not been checked against. */
export async function changedSources(workspace: Workspace, path: string): Promise<ReviewedSource[]> {
  const status = (await scanTracking(workspace, [path])).statuses.get(path);
  const sources: ReviewedSource[] = [];
  for (const of of distinctSources(status ?? { sources: [] })) {
    if (of.state === "fresh" || !of.current) continue;
    const { before, ...change } = await whatChanged(workspace, of);
    sources.push({
      ...change,
      of,
      hunks: before === undefined ? undefined : hunksOf(before, change.after, change.shift),
    });
  }
  return sources;
}

export async function reviewOf(workspace: Workspace, path: string) {
  const text = isNote(path) ? await workspace.text(path) : "";
  return { sources: await changedSources(workspace, path), pieces: piecesOf(text) };
}

/** Marks fresh every relationship whose source changed only as a linter or a rename changes it. */
export async function acceptCosmetic(
  workspace: Workspace,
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
    if (!isCosmetic) continue;
    revisions.push({ of, to: { checksum: keepTracked(draft, after) } });
    accepted.push({ derived: of.derived, source: of.source, changes: summary });
  }
  await reviseTracking(draft, tracker, revisions);
  return { change: draft.change(`Accept ${counted(accepted.length, "cosmetic change")}`), accepted };
}
