import { findGroups, type Grouping } from "../../core/consolidation/clustering/methods";
import { counted } from "../../core/vault/phrases";
import type { Workspace } from "../../core/workspace/workspace";
import type { Outcome } from "../session.mjs";

export async function cluster(
  workspace: Workspace,
  scope: string | undefined,
  options: Grouping & { allConflicts?: boolean },
): Promise<Outcome> {
  const groups = await findGroups(workspace, { ...options, scope });
  if (groups.length === 0)
    return { json: { clusters: [] }, lines: ["No notes overlap enough. A lower --threshold finds looser groups."] };
  const clusters = await (
    await import("../../core/consolidation/survey")
  ).surveyClusters(workspace, groups, options.allConflicts);
  const lines = clusters.flatMap(({ theme, reason, files, primary_file, conflicts }) => [
    `${theme}: ${reason}${conflicts.length > 0 ? ` ${counted(conflicts.length, "conflict")}.` : ""}`,
    ...files.map((file) => `  ${file}${file === primary_file ? " (leads)" : ""}`),
    "",
  ]);
  const passed = clusters.filter((one) => !one.conflicts_complete).length;
  if (passed > 0)
    lines.push(
      `The ${counted(passed, "largest cluster")} went unsearched for conflicts. --all-conflicts searches them too.`,
    );
  return { json: { clusters }, lines };
}
