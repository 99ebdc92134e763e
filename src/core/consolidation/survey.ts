import type { Kind } from "../statements/kinds/kind";
import { sum } from "../lists/totals";
import { InputError } from "../vault/problem";
import { NewNames } from "../workspace/new-names";
import type { Workspace } from "../workspace/workspace";
import type { Cluster } from "./clustering/cluster";
import { sourcesFor } from "./plan/request";
import { conflictsOf, type Conflict } from "./plan/plan";
import type { Source } from "./plan/source";
import { Composition } from "./synthesis/compose";

/** Looking for conflicts costs as much as merging. This many bytes of notes take about a third of a second. */
const BUDGET = 100_000;

export interface SurveyedCluster extends Cluster {
  readonly primary_file: string;
  /** The same as `primary_file`, so that `plan` can tell whether someone has chosen another. */
  readonly suggested_primary: string;
  /** Likewise for `kind`. */
  readonly suggested_kind: Kind;
  readonly conflicts: readonly Conflict[];
  /** False if the survey's budget did not reach this cluster. A plan always looks. */
  readonly conflicts_complete: boolean;
}

/** The smallest clusters first, so that the budget covers as many as it can. */
function affordable(workspace: Workspace, clusters: readonly Cluster[]): Set<Cluster> {
  const sized = clusters.map((cluster) => ({
    cluster,
    bytes: sum(cluster.files, (file) => workspace.infos.get(file)?.size ?? 0),
  }));
  let spent = 0;
  return new Set(
    sized
      .sort((a, b) => a.bytes - b.bytes)
      .flatMap(({ cluster, bytes }) => ((spent += bytes) <= BUDGET ? cluster : [])),
  );
}

/** Adds to each cluster the note that would lead it and the conflicts that a merge would meet: in all of them, or within a budget. */
export async function surveyClusters(
  workspace: Workspace,
  clusters: readonly Cluster[],
  all = false,
): Promise<SurveyedCluster[]> {
  const names = new NewNames(workspace);
  const chosen = all
    ? new Set(clusters)
    : affordable(
        workspace,
        clusters.filter(({ kind }) => kind !== "siblings"),
      );
  const surveyed: SurveyedCluster[] = [];
  for (const [at, cluster] of clusters.entries()) {
    workspace.progress("Looking for conflicts", at, clusters.length);
    const { id, theme, files, kind, reason } = cluster;
    let sources: Source[] = [];
    try {
      sources = await sourcesFor(workspace, files);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      workspace.report({ file: id, message: error.message });
    }
    // Notes about different things cannot disagree.
    const isComplete = kind !== "siblings" && chosen.has(cluster) && sources.length > 0;
    const heading = { cluster_id: id, title: theme, output_file: names.claim(theme), strategy: "authority" } as const;
    const conflicts = isComplete
      ? conflictsOf(new Composition({ ...heading, kind, reason }, sources, workspace).plan)
      : [];
    const lead = sources[0]?.path ?? files[0] ?? "";
    surveyed.push({
      ...cluster,
      primary_file: lead,
      suggested_primary: lead,
      suggested_kind: kind,
      conflicts,
      conflicts_complete: isComplete || kind === "siblings",
    });
  }
  return surveyed;
}
