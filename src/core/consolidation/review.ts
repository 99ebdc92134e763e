import { piecesOf } from "../markdown/pieces";
import type { Strategy } from "../settings/settings";
import { indexVault } from "../similarity/note-index";
import type { Change } from "../vault/edits";
import { counted } from "../vault/phrases";
import { InputError, type Problem } from "../vault/problem";
import { applyChange } from "../vault/writer";
import { generatedKind } from "../workspace/generated";
import type { Workspace } from "../workspace/workspace";
import { describeGroup } from "./clustering/cluster";
import { findGroups, type Grouping } from "./clustering/methods";
import { synthesizeRequests } from "./consolidate";
import type { Request } from "./plan/make-plan";
import type { Conflict } from "./plan/plan";
import type { SynthesisOptions } from "./synthesis/synthesize";
import { Coverage, type Candidate } from "./upkeep/coverage";

// What the review view asks for, step by step.

export async function findClusters(
  workspace: Workspace,
  { files, ...grouping }: Grouping & { files?: readonly string[] },
) {
  const coverage = await Coverage.read(workspace);
  const clusters: Candidate[] = files
    ? [describeGroup(await indexVault(workspace, files), files)]
    : (await findGroups(workspace, grouping)).map((cluster) => coverage.place(cluster));
  const isDone = ({ newcomers }: Candidate) => Number(newcomers?.length === 0);
  const { similarity_threshold, keep_originals } = workspace.settings;
  return {
    clusters: clusters.sort((a, b) => isDone(a) - isDone(b)),
    threshold: similarity_threshold,
    archive: !keep_originals,
    problems: workspace.problems,
  };
}

export interface MergePreview {
  readonly change: Change;
  readonly path: string;
  readonly pieces: readonly string[];
  readonly lead: string;
  readonly strategy: Strategy;
  readonly conflicts: readonly Conflict[];
  readonly duplicates: number;
  /** What happens to the originals, as a sentence. */
  readonly effect: string;
  readonly problems: readonly Problem[];
}

export async function previewMerge(
  workspace: Workspace,
  request: Request,
  options: SynthesisOptions,
): Promise<MergePreview> {
  const { change, notes, refused } = await synthesizeRequests(workspace, [request], options);
  const [note] = notes;
  if (!note) throw new InputError(refused[0]?.reason ?? "There is nothing to merge.");
  const { output_file: path, files, conflicts, duplicates } = note;
  const relinked = change.edits.filter(
    ({ before, after }) => before !== null && after !== null && generatedKind(before) !== "index",
  ).length;
  return {
    change,
    path,
    pieces: piecesOf(change.edits.find((edit) => edit.path === path)?.after ?? ""),
    lead: files[0] ?? "",
    strategy: request.strategy ?? workspace.settings.default_strategy,
    conflicts,
    duplicates,
    effect: note.archived
      ? `The originals move to ${workspace.settings.archive_path}, and links are updated in ${counted(relinked, "other file")}.`
      : "The originals stay as they are.",
    problems: workspace.problems.filter(({ file }) => files.includes(file)),
  };
}

/** Merges and writes in one go, since all of those notes at once would be too much to hand to the UI thread. */
export async function writeMerges(workspace: Workspace, requests: readonly Request[], options: SynthesisOptions) {
  const { change, notes, refused } = await synthesizeRequests(workspace, requests, options);
  return {
    ...(await applyChange(workspace.files, change)),
    written: notes.length,
    refused: refused.map(({ reason }) => reason),
  };
}
