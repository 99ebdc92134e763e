import { findDuplicates, type DuplicateOptions } from "../../core/consolidation/duplicates/find";
import { mergeDuplicates, type DuplicatesOptions } from "../../core/consolidation/duplicates/merge";
import { rewriteGains } from "../../core/orchestration/with-model";
import { isSchedule } from "../../core/settings/triggers";
import { previewCopies } from "../../core/use-cases/edit-merge";
import { applyChange } from "../../core/vault/writer";
import type { Workspace } from "../../core/workspace/workspace";

export const DUPLICATE_JOBS = {
  isSchedule: (_: Workspace, pattern: string) => Promise.resolve(isSchedule(pattern)),

  findDuplicates: async (workspace: Workspace, options: DuplicateOptions) => ({
    ...(await findDuplicates(workspace, options)),
    problems: workspace.problems,
  }),

  previewDuplicates: (
    workspace: Workspace,
    files: string[],
    { rewrite, ...options }: Pick<DuplicatesOptions, "choices" | "keepsOnly"> & { rewrite?: boolean },
  ) => previewCopies(workspace, files, { ...options, refine: rewrite ? rewriteGains(workspace) : undefined }),

  async mergeIdentical(workspace: Workspace) {
    const { groups } = await findDuplicates(workspace);
    const { change, deleted } = await mergeDuplicates(
      workspace,
      groups.filter(({ band }) => band === "identical").map(({ files }) => files),
    );
    return { ...(await applyChange(workspace.files, change)), deleted };
  },
};
