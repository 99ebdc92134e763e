import * as steps from "../../core/consolidation/consolidate";
import { parseClusters, parsePlans } from "../../core/consolidation/plan/plan-files";
import { conflictsOf, type Conflict } from "../../core/consolidation/plan/plan";
import type { Refusal, Synthesized } from "../../core/consolidation/synthesis/synthesize";
import type { Strategy } from "../../core/settings/settings";
import { counted } from "../../core/vault/phrases";
import type { Workspace } from "../../core/workspace/workspace";
import { carryOut, readInput, type Outcome } from "../session.mjs";

const conflictLine = ({ description, a, b, resolution }: Conflict): string =>
  `  conflict: ${description} (${a.file}:${a.line}, ${b.file}:${b.line}). ${resolution}`;

/** A failed verification exits 1, and any other refusal is bad input. */
function exitFor(refused: readonly Refusal[]): Outcome["exit"] {
  for (const { cluster_id, reason } of refused) console.error(`refused ${cluster_id}: ${reason}`);
  return refused.length === 0 ? 0 : refused.every(({ lost }) => lost) ? 1 : 2;
}

async function written(
  workspace: Workspace,
  { change, notes, refused }: Synthesized,
  dryRun: boolean | undefined,
): Promise<Outcome> {
  const done = await carryOut(workspace, change, !dryRun);
  const lines = notes.flatMap(({ output_file, files, conflicts }) => [
    `${output_file}, from ${counted(files.length, "note")}`,
    ...files.map((file) => `  ${file}`),
    ...conflicts.map(conflictLine),
    "",
  ]);
  return {
    json: { notes, refused, ...done.json },
    lines: done.lines.length > 0 ? [...lines, ...done.lines] : ["Nothing to write."],
    exit: exitFor(refused),
  };
}

export async function consolidate(
  workspace: Workspace,
  scope: string | undefined,
  options: steps.ConsolidateOptions & { dryRun?: boolean },
): Promise<Outcome> {
  return written(workspace, await steps.consolidate(workspace, { ...options, scope }), options.dryRun);
}

export async function plan(
  workspace: Workspace,
  file: string,
  options: { strategy?: Strategy; output?: string },
): Promise<Outcome> {
  const requests = parseClusters(file, readInput(file)).map((request) => ({
    ...request,
    strategy: options.strategy ?? request.strategy,
  }));
  const { plans, refused } = await steps.planAll(workspace, requests, options.output);
  const lines = plans.flatMap((one) => [
    `${one.output_file} (${one.strategy})`,
    ...one.sections.map(
      ({ heading, level, sources }) =>
        `${"  ".repeat(level)}${heading}: ${sources.map((source) => `${source.file}:${source.lines}`).join(", ")}`,
    ),
    ...conflictsOf(one).map(conflictLine),
    "",
  ]);
  return { json: { plans, refused }, lines, exit: exitFor(refused) };
}

export async function synthesize(workspace: Workspace, file: string, options: { dryRun?: boolean }): Promise<Outcome> {
  return written(workspace, await steps.synthesizePlans(workspace, parsePlans(file, readInput(file))), options.dryRun);
}
