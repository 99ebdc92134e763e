import { describeGroups } from "../consolidation/clustering/cluster";
import { judgeGroup } from "../consolidation/clustering/judge";
import { findGroups, type Grouping } from "../consolidation/clustering/methods";
import { surveyClusters, type SurveyedCluster } from "../consolidation/survey";
import { isDue } from "../consolidation/clustering/policy";
import { Coverage, type PlacedCluster } from "../consolidation/upkeep/coverage";
import { vectorsOfVault } from "../search/vectors/note-vectors";
import type { Workspace } from "../workspace/workspace";

/** The groups at a path, each with its leading note and its conflicts. */
export async function listClusters(
  workspace: Workspace,
  options: Grouping & { allConflicts?: boolean },
): Promise<SurveyedCluster[]> {
  return surveyClusters(workspace, await findGroups(workspace, options), options.allConflicts);
}

export interface Proposal extends PlacedCluster {
  /** Whether a request to merge all groups takes it in. */
  readonly isDue: boolean;
}

/** The groups to review, those that are done last. With `files`, the one group that the user chose. */
export async function proposeMerges(
  workspace: Workspace,
  { files, ...grouping }: Grouping & { files?: readonly string[] },
) {
  const coverage = await Coverage.read(workspace);
  const chosen = files && [...new Set(files)];
  const candidates: PlacedCluster[] = chosen
    ? describeGroups(await vectorsOfVault(workspace, chosen), [await judgeGroup(workspace, chosen)])
    : (await findGroups(workspace, grouping)).map((cluster) => coverage.place(cluster));
  const isDone = ({ newcomers }: PlacedCluster) => Number(newcomers?.length === 0);
  const clusters = candidates
    .map((one): Proposal => ({ ...one, isDue: !one.mergedInto && (chosen !== undefined || isDue(one.kind, grouping)) }))
    .sort((a, b) => isDone(a) - isDone(b));
  const { similarity_threshold, keep_originals } = workspace.settings;
  return { clusters, threshold: similarity_threshold, archive: !keep_originals, problems: workspace.problems };
}
