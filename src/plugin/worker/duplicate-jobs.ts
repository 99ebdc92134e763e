import { describeSettlement } from "../../core/consolidation/copies/settlement";
import { describeLeftBehind } from "../../core/consolidation/links/other-files";
import { findDuplicates, type DuplicateOptions } from "../../core/consolidation/duplicates/find";
import { mergeDuplicates } from "../../core/consolidation/duplicates/merge";
import { hunksOf } from "../../core/markdown/diff";
import { piecesOf } from "../../core/markdown/pieces";
import { rewriteGains } from "../../core/orchestration/with-model";
import { isSchedule } from "../../core/settings/triggers";
import { plainText } from "../../core/vault/encoding";
import { InputError } from "../../core/vault/problem";
import { applyChange } from "../../core/vault/writer";
import type { Workspace } from "../../core/workspace/workspace";

export const DUPLICATE_JOBS = {
  isSchedule: (_: Workspace, pattern: string) => Promise.resolve(isSchedule(pattern)),

  findDuplicates: async (workspace: Workspace, options: DuplicateOptions) => ({
    ...(await findDuplicates(workspace, options)),
    problems: workspace.problems,
  }),

  /** The first note is kept. It is shown beside the second. */
  async previewDuplicates(workspace: Workspace, files: string[], rewrite: boolean) {
    const { change, deleted, refused, settled, leftBehind } = await mergeDuplicates(workspace, [files], {
      refine: rewrite ? rewriteGains(workspace) : undefined,
    });
    if (refused[0]) throw new InputError(refused[0].reason);
    const texts = [...(await workspace.texts(files.slice(0, 2))).values()];
    const after = change.edits.find(({ path }) => path === files[0])?.after ?? "";
    const relinked = change.edits.length - files.length;
    return {
      change,
      deleted,
      relinked,
      settled: settled.map(describeSettlement),
      leftBehind: leftBehind.map(describeLeftBehind),
      sides: texts.map(piecesOf),
      hunks: hunksOf(plainText(texts[0] ?? ""), plainText(after)),
      problems: workspace.problems,
    };
  },

  async mergeIdentical(workspace: Workspace) {
    const { groups } = await findDuplicates(workspace);
    const { change, deleted } = await mergeDuplicates(
      workspace,
      groups.filter(({ band }) => band === "identical").map(({ files }) => files),
    );
    return { ...(await applyChange(workspace.files, change)), deleted };
  },
};
