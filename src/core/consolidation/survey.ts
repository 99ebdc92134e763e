import { InputError } from "../vault/problem";
import { NewNames } from "../workspace/new-names";
import type { Workspace } from "../workspace/workspace";
import type { Cluster } from "./clustering/cluster";
import { layoutOf, sourcesFor } from "./plan/make-plan";
import { conflictsOf, type Conflict } from "./plan/plan";
import type { Source } from "./plan/source";
import { Composition } from "./synthesis/compose";

/** Looking for conflicts costs as much as merging, so a survey reads only this much of a cluster, and two notes at least. */
const MAX_CHARACTERS = 60_000;

export interface SurveyedCluster extends Cluster {
  readonly primary_file: string;
  /** The same as `primary_file`, so that `plan` can tell whether someone has chosen another. */
  readonly suggested_primary: string;
  readonly conflicts: readonly Conflict[];
  /** False if only the most authoritative notes were compared. A plan compares them all. */
  readonly conflicts_complete: boolean;
}

function withinBounds(sources: readonly Source[]): Source[] {
  let characters = 0;
  return sources.filter(({ text }, at) => (characters += text.length) <= MAX_CHARACTERS || at < 2);
}

/** Adds to each cluster the note that would lead it and the conflicts that a merge would meet. */
export async function surveyClusters(workspace: Workspace, clusters: readonly Cluster[]): Promise<SurveyedCluster[]> {
  const names = new NewNames(workspace);
  const surveyed: SurveyedCluster[] = [];
  for (const [at, cluster] of clusters.entries()) {
    workspace.progress("Looking for conflicts", at, clusters.length);
    const { id, theme, files } = cluster;
    let sources: Source[] = [];
    try {
      sources = withinBounds(await sourcesFor(workspace, files));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      workspace.report({ file: id, message: error.message });
    }
    const layout = layoutOf(sources, {
      cluster_id: id,
      title: theme,
      output_file: names.claim(theme),
      strategy: "authority",
    });
    const conflicts = sources.length > 1 ? conflictsOf(new Composition(layout, sources, workspace).plan) : [];
    const lead = sources[0]?.path ?? files[0] ?? "";
    surveyed.push({
      ...cluster,
      primary_file: lead,
      suggested_primary: lead,
      conflicts,
      conflicts_complete: sources.length === files.length,
    });
  }
  return surveyed;
}
