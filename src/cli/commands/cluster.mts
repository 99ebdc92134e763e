import type { Grouping } from "../../core/consolidation/clustering/methods";
import { summaryOf } from "../../core/consolidation/clustering/policy";
import { listClusters } from "../../core/use-cases/find-clusters";
import { counted } from "../../core/display/amounts";
import type { Workspace } from "../../core/workspace/workspace";
import type { Outcome } from "../session.mjs";
import { inputOf, saved } from "../steps.mjs";

export async function cluster(
  workspace: Workspace,
  scope: string | undefined,
  options: Grouping & { allConflicts?: boolean; output?: string },
): Promise<Outcome> {
  const [notes, place] = await inputOf(workspace, scope);
  const clusters = await listClusters(notes, { ...options, scope: place });
  if (clusters.length === 0)
    return saved(
      { json: { clusters: [] }, lines: ["No notes overlap enough. A lower --threshold finds looser groups."] },
      options.output,
    );
  const lines = clusters.flatMap((one) => [
    `${one.theme} (${summaryOf(one)}): ${one.reason}${one.conflicts.length > 0 ? ` ${counted(one.conflicts.length, "conflict")}.` : ""}`,
    ...one.files.map((file) => `  ${file}${file === one.primary_file && one.kind !== "siblings" ? " (leads)" : ""}`),
    "",
  ]);
  const passed = clusters.filter((one) => !one.conflicts_complete).length;
  if (passed > 0)
    lines.push(
      `The ${counted(passed, "largest cluster")} went unsearched for conflicts. --all-conflicts searches them too.`,
    );
  return saved({ json: { clusters }, lines }, options.output);
}
