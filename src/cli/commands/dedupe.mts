import { describeSettlement } from "../../core/consolidation/copies/settlement";
import { describeLeftBehind } from "../../core/consolidation/links/other-files";
import { findDuplicates, type DuplicateOptions } from "../../core/consolidation/duplicates/find";
import { mergeDuplicates } from "../../core/consolidation/duplicates/merge";
import { counted, percent } from "../../core/display/amounts";
import type { Workspace } from "../../core/workspace/workspace";
import { carryOut, type Outcome } from "../session.mjs";
import { exitFor } from "./consolidation.mjs";

interface Options extends DuplicateOptions {
  readonly write?: boolean;
  readonly merge?: string[];
  readonly rewrite?: boolean;
}

export async function dedupe(workspace: Workspace, scope: string | undefined, options: Options): Promise<Outcome> {
  const { groups, questions, threshold, total, skipped } = await findDuplicates(workspace, { ...options, scope });
  const chosen = options.merge
    ? [options.merge]
    : groups.filter(({ band }) => band !== "review").map(({ files }) => files);
  const refine = options.rewrite
    ? (await import("../../core/orchestration/with-model")).rewriteGains(workspace)
    : undefined;
  const result = options.write || options.merge ? await mergeDuplicates(workspace, chosen, { refine }) : undefined;
  const done = result && (await carryOut(workspace, result.change, options.write));
  const { merged = 0, deleted = 0 } = (options.write && result) || {};
  const lines = [
    ...groups.flatMap(({ files, band, similarity, kind, reason }) => [
      `${band}: ${kind === "person" ? "the same person" : percent(similarity)}${reason ? `. ${reason}` : ""}`,
      ...files.map((file, at) => `  ${file}${at === 0 ? " (kept)" : ""}`),
    ]),
    ...questions.map(
      ({ file, candidates }) =>
        `Who is ${file}? It could be ${candidates.join(" or ")}. Answer with --merge KEPT OTHER --write.`,
    ),
    ...(result?.settled ?? []).map((one) => `settled  ${one.file}: ${describeSettlement(one)}`),
    ...(done?.lines ?? []),
    ...(result?.leftBehind ?? []).map(describeLeftBehind),
    options.write
      ? `Merged ${counted(merged, "group")} and sent ${counted(deleted, "note")} to the trash: ${total} notes before, ${total - deleted} after.`
      : (skipped ??
        (chosen.length > 0
          ? "Add --write to merge. Groups for review are merged only with --merge."
          : `There is nothing to merge among ${counted(total, "note")}.`)),
  ];
  const refused = result?.refused ?? [];
  return {
    json: {
      groups,
      questions,
      merged,
      deleted,
      threshold,
      total_before: total,
      total_after: total - deleted,
      skipped,
      refused,
      settled: result?.settled ?? [],
      left_behind: result?.leftBehind ?? [],
      ...done?.json,
    },
    lines,
    exit: exitFor(refused),
  };
}
