import { InputError } from "../vault/problem";
import { NewNames } from "../workspace/new-names";
import type { Workspace } from "../workspace/workspace";
import type { Cluster } from "./clustering/cluster";
import { composeRequest } from "./plan/make-plan";
import { conflictsOf, type Conflict } from "./plan/plan";

export interface SurveyedCluster extends Cluster {
  readonly primary_file: string;
  /** The same as `primary_file`, so that `plan` can tell whether someone has chosen another. */
  readonly suggested_primary: string;
  readonly conflicts: readonly Conflict[];
}

/** Adds to each cluster the note that would lead it and the conflicts that a merge would meet. */
export async function surveyClusters(workspace: Workspace, clusters: readonly Cluster[]): Promise<SurveyedCluster[]> {
  const names = new NewNames(workspace);
  const surveyed: SurveyedCluster[] = [];
  for (const [at, cluster] of clusters.entries()) {
    workspace.progress("Looking for conflicts", at, clusters.length);
    const plan = await composeRequest(
      workspace,
      { ...cluster, title: cluster.theme, strategy: "authority" },
      names,
    ).then(
      (composition) => composition.plan,
      (error: unknown) => {
        if (!(error instanceof InputError)) throw error;
        workspace.report({ file: cluster.id, message: error.message });
      },
    );
    const lead = plan?.files[0]?.file ?? cluster.files[0] ?? "";
    surveyed.push({
      ...cluster,
      primary_file: lead,
      suggested_primary: lead,
      conflicts: plan ? conflictsOf(plan) : [],
    });
  }
  return surveyed;
}
