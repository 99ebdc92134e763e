import { Option } from "commander";
import * as option from "../options.mjs";
import { command, program } from "../program.mjs";

const consolidation = () => import("../commands/consolidation.mjs");
const inspection = () => import("../commands/inspection.mjs");

export function declareConsolidation(): void {
  program.commandsGroup("Consolidation:");
  command(
    "consolidate [path] [output]",
    "cluster, plan, synthesize and verify",
    "consolidate Projects Merged",
    async () => (await consolidation()).consolidate,
    ...option.grouping(),
    option.strategy(),
    option.output(),
    option.format(),
    option.archive(),
    new Option("--all", "merge related notes too, and not only those about one thing"),
    new Option("--incremental", "update stale consolidated notes, and touch only clusters that changed"),
    option.since(),
    option.dryRun(),
  );
  command(
    "update <note>",
    "make a generated note again, keeping hand edits",
    "update Consolidated/Auth.md",
    async () => (await consolidation()).update,
    new Option("--add <path...>", "notes to merge in as well"),
    new Option("--overwrite", "replace hand edits that cannot be told from generated text"),
    option.dryRun(),
  );
  command(
    "cluster [path]",
    "group overlapping notes",
    "cluster --json > clusters.json",
    async () => (await import("../commands/cluster.mjs")).cluster,
    new Option("--all-conflicts", "search every cluster for conflicts, however long that takes"),
    option.outputFile(),
    ...option.grouping(),
  );
  command(
    "plan <clusters.json>",
    "plan a note for each cluster",
    "plan clusters.json --json > plans.json",
    async () => (await consolidation()).plan,
    new Option("--judge", "with --model, add its opinion to flagged conflicts"),
    option.strategy(),
    new Option("--output <folder|file.json>", "the folder for new notes, or a file for the plans"),
  );
  command(
    "synthesize <plans.json>",
    "write the planned notes",
    "synthesize plans.json",
    async () => (await consolidation()).synthesize,
    option.output(),
    option.format(),
    option.archive(),
    option.dryRun(),
  );
  command(
    "verify [path]",
    "check consolidated notes against their sources",
    "verify Consolidated",
    async () => (await inspection()).verify,
    new Option("--original <folder>", "check against the notes there, whoever merged them").conflicts("accept"),
    new Option("--accept", "take what was removed by hand for left out by choice"),
    option.dryRun(),
  );
  command(
    "changes [path]",
    "list what changed, and the clusters it touches",
    "changes --since 2026-02-04",
    async () => (await inspection()).changes,
    option.since(),
  );
  command(
    "inventory [path]",
    "describe each note",
    "inventory docs --json",
    async () => (await inspection()).inventory,
    option.outputFile(),
  );
  command(
    "relationships [path]",
    "list alike, linked and conflicting notes",
    "relationships docs",
    async () => (await inspection()).relationships,
    option.outputFile(),
    option.threshold(),
  );
  command(
    "dedupe [path]",
    "find duplicate notes, and merge them",
    "dedupe Inbox --threshold 0.7",
    async () => (await import("../commands/dedupe.mjs")).dedupe,
    option.threshold(),
    new Option("--kind <kind>", "only notes of this type, #tag or folder/"),
    new Option("--min-notes <n>", "do nothing with fewer notes").argParser(option.wholeNumber),
    new Option("--merge <note...>", "merge just these, into the first"),
    new Option("--rewrite", "with --model, rewrite what was merged as prose"),
    option.write(),
  );
}
