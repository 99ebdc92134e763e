import { piecesOf } from "../markdown/pieces";
import type { Strategy } from "../settings/settings";
import { indexVault } from "../similarity/note-index";
import type { Change } from "../vault/edits";
import { InputError, type Problem } from "../vault/problem";
import { applyChange } from "../vault/writer";
import type { Workspace } from "../workspace/workspace";
import { describeGroup, type Cluster } from "./clustering/cluster";
import { Topics } from "./clustering/topic";
import { synthesizeRequests } from "./consolidate";
import { GeneratedNotes, sourcesOf } from "./consolidated-notes";
import type { Request } from "./plan/make-plan";
import type { Conflict } from "./plan/plan";

// What the review view asks for, step by step.

export interface Candidate extends Cluster {
  /** The consolidated note that some of these notes are already in. */
  readonly mergedInto?: string;
}

export async function findClusters(
  workspace: Workspace,
  options: { scope?: string; files?: readonly string[]; threshold?: number },
) {
  const { scope = "", files, threshold = workspace.settings.similarity_threshold } = options;
  if (files) {
    const cluster: Candidate = describeGroup(await indexVault(workspace, files), files);
    return { clusters: [cluster], threshold, problems: workspace.problems };
  }
  const topics = await workspace.remember(`topics ${scope}`, () => Topics.read(workspace, scope));
  const merged = (await GeneratedNotes.read(workspace)).of("consolidated");
  const homes = new Map(
    merged.flatMap((note) => sourcesOf(workspace, note).found.map((file) => [file, note.path] as const)),
  );
  const clusters = topics.clusters(threshold).map((cluster): Candidate => ({
    ...cluster,
    mergedInto: cluster.files.map((file) => homes.get(file)).find(Boolean),
  }));
  return {
    clusters: clusters.sort((a, b) => Number(Boolean(a.mergedInto)) - Number(Boolean(b.mergedInto))),
    threshold,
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

export async function previewMerge(workspace: Workspace, request: Request): Promise<MergePreview> {
  const { change, notes, refused } = await synthesizeRequests(workspace, [request]);
  const [note] = notes;
  if (!note) throw new InputError(refused[0]?.reason ?? "There is nothing to merge.");
  const { output_file: path, files, conflicts, duplicates } = note;
  return {
    change,
    path,
    pieces: piecesOf(change.edits.find((edit) => edit.path === path)?.after ?? ""),
    lead: files[0] ?? "",
    strategy: request.strategy ?? workspace.settings.default_strategy,
    conflicts,
    duplicates,
    effect: "The originals stay as they are.",
    problems: workspace.problems.filter(({ file }) => files.includes(file)),
  };
}

/** Merges and writes in one go, since all of those notes at once would be too much to hand to the UI thread. */
export async function writeMerges(workspace: Workspace, requests: readonly Request[]) {
  const { change, notes, refused } = await synthesizeRequests(workspace, requests);
  return {
    ...(await applyChange(workspace.files, change)),
    written: notes.length,
    refused: refused.map(({ reason }) => reason),
  };
}
