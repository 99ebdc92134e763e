import { topicClusters } from "../../core/consolidation/clustering/topic";
import type { Workspace } from "../../core/workspace/workspace";
import type { Outcome } from "../session.mjs";

export async function cluster(
  workspace: Workspace,
  scope: string | undefined,
  options: { threshold?: number },
): Promise<Outcome> {
  const clusters = await topicClusters(workspace, { scope, ...options });
  const lines = clusters.flatMap(({ theme, reason, files }) => [
    `${theme}: ${reason}`,
    ...files.map((file) => `  ${file}`),
    "",
  ]);
  return {
    json: { clusters },
    lines: lines.length > 0 ? lines : ["No notes overlap enough. A lower --threshold finds looser groups."],
  };
}
