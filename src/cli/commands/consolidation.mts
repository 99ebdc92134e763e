import { setFlagsFromString } from "node:v8";
import { KIND_NAMES } from "../../core/consolidation/clustering/policy";
import { parseClusters, parsePlans } from "../../core/consolidation/plan/plan-files";
import { conflictsOf, type Conflict } from "../../core/consolidation/plan/plan";
import type { Refusal, SynthesisOptions } from "../../core/consolidation/synthesis/synthesize";
import type { Strategy } from "../../core/settings/settings";
import { locateFile } from "../../core/tracking/actions";
import type { Update, UpdateOptions } from "../../core/tracking/generated/regenerate";
import * as pipeline from "../../core/use-cases/consolidate";
import * as steps from "../../core/use-cases/merge-groups";
import { counted } from "../../core/display/amounts";
import type { Workspace } from "../../core/workspace/workspace";
import { carryOut, diffLines, readInput, type Outcome } from "../session.mjs";
import { isJsonFile, saved } from "../steps.mjs";

const conflictLine = ({ description, a, b, resolution, model_opinion }: Conflict): string =>
  `  conflict: ${description} (${a.file}:${a.line}, ${b.file}:${b.line}). ${resolution}${model_opinion ? `. ${model_opinion}` : ""}`;

/** A failed verification exits 1, and any other refusal is bad input. */
export function exitFor(refused: readonly Refusal[]): Outcome["exit"] {
  for (const { cluster_id, reason } of refused) console.error(`refused ${cluster_id}: ${reason}`);
  return refused.length === 0 ? 0 : refused.every(({ lost }) => lost) ? 1 : 2;
}

async function written(
  workspace: Workspace,
  { change, notes, refused }: Omit<steps.Synthesized, "completeness">,
  dryRun: boolean | undefined,
): Promise<Outcome> {
  const done = await carryOut(workspace, change, !dryRun);
  const lines = notes.flatMap(({ output_file, files, conflicts, kind, carried }) => [
    `${output_file}, from ${counted(files.length, "note")} (${KIND_NAMES[kind]})`,
    ...files.map((file) => `  ${file}`),
    ...conflicts.map(conflictLine),
    ...carried.map(({ file, line }) => `  carried over whole: the block at ${file}:${line}`),
    "",
  ]);
  return {
    json: { notes, refused, ...done.json },
    lines: done.lines.length > 0 ? [...lines, ...done.lines] : ["Nothing to write."],
    exit: exitFor(refused),
  };
}

/** Text output names this many of the groups that were left alone. */
const MAX_SKIPPED = 10;

function skippedLines(skipped: Awaited<ReturnType<typeof pipeline.consolidate>>["skipped"]): string[] {
  if (skipped.length === 0) return [];
  const hasRelated = skipped.some(({ kind }) => kind === "related");
  return [
    `Left ${counted(skipped.length, "group")} unmerged:`,
    ...skipped
      .slice(0, MAX_SKIPPED)
      .map(
        ({ theme, files, kind, reason }) =>
          `  ${theme}, ${counted(files.length, "note")} (${KIND_NAMES[kind]}): ${reason}`,
      ),
    ...(skipped.length > MAX_SKIPPED ? ["  `wellspring cluster` lists them all."] : []),
    "To merge one as notes about one thing, set its `kind` to `overlap` in the output of `cluster --json`, and plan that.",
    ...(hasRelated ? ["`wellspring map` links related notes without merging them, and --all merges them."] : []),
    "",
  ];
}

export const offerLine = ({ output_file, files }: { output_file: string; files: readonly string[] }): string =>
  `offer    ${files.join(", ")} now ${files.length > 1 ? "belong" : "belongs"} with ${output_file}. Take it in with \`wellspring update NOTE --add FILE\`.`;

function updateOutcome({ path, clashes, hunks, needsConsent, hasHandEdits, reversals = [] }: Omit<Update, "change">) {
  const lines = needsConsent
    ? [
        `${path} has hand edits, and the text that was generated is not kept here. An update would change it like this:`,
        ...diffLines(hunks),
        "To accept that, run `wellspring update NOTE --overwrite`.",
      ]
    : clashes.length > 0
      ? [
          `${path}: ${counted(clashes.length, "edit")} of yours clashed with the sources. Both versions are in the note.`,
        ]
      : [];
  return {
    json: {
      output_file: path,
      clashes,
      reversals,
      hand_edits: hasHandEdits,
      needs_consent: needsConsent,
      ...(needsConsent && { hunks }),
    },
    lines: [...lines, ...reversals.map((reversal) => `${path}: ${reversal}`)],
  };
}

export async function consolidate(
  workspace: Workspace,
  scope: string | undefined,
  output: string | undefined,
  options: pipeline.ConsolidateOptions & { dryRun?: boolean },
): Promise<Outcome> {
  // With memory to spare, V8 lets its heap grow fourfold between collections, which takes a large vault past 1 GB.
  setFlagsFromString("--heap-growing-percent=100");
  const result = await pipeline.consolidate(workspace, { ...options, scope, output: output ?? options.output });
  const { json, lines, exit } = await written(workspace, result, options.dryRun);
  if (!options.dryRun && (result.notes.length > 0 || options.incremental)) await result.keepGroups();
  const { stale, offers, report, skipped } = result;
  const updates = result.updated.map(updateOutcome);
  const hints = stale.map(({ output_file }) => `stale    ${output_file}. Add --incremental to update it.`);
  return {
    json: { ...json, updated: updates.map((one) => one.json), stale, offers, skipped, report },
    lines: [
      ...skippedLines(skipped),
      ...lines,
      ...updates.flatMap((one) => one.lines),
      ...hints,
      ...offers.map(offerLine),
    ],
    exit: exit || (result.updated.some(({ needsConsent }) => needsConsent) ? 1 : 0),
  };
}

export async function update(
  workspace: Workspace,
  given: string,
  options: UpdateOptions & { dryRun?: boolean },
): Promise<Outcome> {
  const { updateGenerated } = await import("../../core/orchestration/update");
  return updated(workspace, await updateGenerated(workspace, locateFile(workspace, given), options), options.dryRun);
}

export async function updated(workspace: Workspace, result: Update, dryRun: boolean | undefined): Promise<Outcome> {
  const done = await carryOut(workspace, result.change, !dryRun);
  const { json, lines } = updateOutcome(result);
  const all = [...(dryRun && !result.needsConsent ? diffLines(result.hunks) : []), ...done.lines, ...lines];
  return {
    json: { ...json, ...done.json },
    lines: all.length > 0 ? all : ["It is up to date."],
    exit: result.needsConsent ? 1 : 0,
  };
}

export async function plan(
  workspace: Workspace,
  file: string,
  options: { strategy?: Strategy; output?: string; judge?: boolean },
): Promise<Outcome> {
  const requests = parseClusters(file, readInput(file)).map((request) => ({
    ...request,
    strategy: options.strategy ?? request.strategy,
  }));
  // `--output` names the folder for the notes, or a file for the plans.
  const [saveAs, folder] = isJsonFile(options.output ?? "") ? [options.output] : [undefined, options.output];
  const { plans, refused } = await steps.planAll(workspace, requests, folder);
  for (const conflict of options.judge ? plans.flatMap(conflictsOf).filter(({ status }) => status === "flagged") : []) {
    const { opinionOn } = await import("../../core/orchestration/with-model");
    conflict.model_opinion = await opinionOn(workspace, conflict.a.text, conflict.b.text);
  }
  const lines = plans.flatMap((one) => [
    `${one.output_file} (${one.strategy}; ${KIND_NAMES[one.kind]})`,
    ...one.sections.map(
      ({ heading, level, sources }) =>
        `${"  ".repeat(level)}${heading}: ${sources.map((source) => `${source.file}:${source.lines}`).join(", ")}`,
    ),
    ...conflictsOf(one).map(conflictLine),
    "",
  ]);
  return saved({ json: { plans, refused }, lines, exit: exitFor(refused) }, saveAs);
}

export async function synthesize(
  workspace: Workspace,
  file: string,
  options: SynthesisOptions & { dryRun?: boolean },
): Promise<Outcome> {
  return written(
    workspace,
    await steps.synthesizePlans(workspace, parsePlans(file, readInput(file)), options),
    options.dryRun,
  );
}
