#!/usr/bin/env node
import { Command, CommanderError, Option } from "commander";
import manifest from "../../manifest.json";
import { CARRIERS } from "../core/settings/settings";
import type { Workspace } from "../core/workspace/workspace";
import { envelope } from "./envelope.mjs";
import * as option from "./options.mjs";
import { runCommand, type GlobalOptions, type Outcome } from "./session.mjs";

const program = new Command("wellspring")
  .description(manifest.description)
  .version(manifest.version)
  .option("--vault <dir>", "the vault's folder", ".")
  .option("--json", "print one JSON document")
  .option("--model", "use the language model that the environment names")
  .configureHelp({ showGlobalOptions: true })
  .showHelpAfterError("Run `wellspring --help` for usage.")
  .exitOverride()
  .addHelpText(
    "after",
    `
Examples:
  wellspring --vault ~/Notes validate
  wellspring consolidate Projects --dry-run
  wellspring establish Architecture.md README.md --write

Paths start at the vault's root. Exit 0: done. 1: something is stale, or failed verification. 2: bad usage or input.`,
  );

type Handler = (workspace: Workspace, ...values: never[]) => Promise<Outcome>;
const ENVELOPED = ["analyze", "establish", "validate", "refresh"];

/** A dry run, or a command that was not given the `--write` that it needs. To `context`, that means its thread. */
function isPreview(declared: Command): boolean {
  const { dryRun, write } = declared.opts<{ dryRun?: boolean; write?: boolean }>();
  const needsWrite = declared.name() !== "context" && declared.options.some(({ long }) => long === "--write");
  return dryRun === true || (needsWrite && !write);
}

/** Declares a command. Its code is loaded only when it runs, and gets the arguments and then the options. */
function command(
  usage: string,
  description: string,
  example: string,
  load: () => Promise<Handler>,
  ...options: Option[]
): void {
  const declared = program
    .command(usage)
    .description(description)
    .addHelpText("after", `\nExample:\n  wellspring ${example}`);
  for (const one of options) declared.addOption(one);
  const name = declared.name();
  declared.action((...values: unknown[]) =>
    runCommand(
      {
        ...program.opts<GlobalOptions>(),
        github: declared.opts<GlobalOptions>().github,
        savesIndex: !isPreview(declared),
      },
      async (workspace) => (await load())(workspace, ...(values as never[])),
      ENVELOPED.includes(name) ? (error) => envelope(name, { error }) : undefined,
    ),
  );
}

const tracking = () => import("./commands/tracking.mjs");
const upkeep = () => import("./commands/upkeep.mjs");
const inspection = () => import("./commands/inspection.mjs");
const history = () => import("./commands/history.mjs");
const knowledge = () => import("./commands/knowledge.mjs");
const model = () => import("./commands/model.mjs");
const consolidation = () => import("./commands/consolidation.mjs");

program.commandsGroup("Tracking:");
command(
  "validate [path]",
  "report which derived notes are stale",
  "validate docs",
  async () => (await tracking()).validate,
  option.github(),
);
command(
  "impact [path]",
  "name the lines that a change has made wrong, and fix them",
  "impact --since origin/main",
  async () => (await import("./commands/impact.mjs")).impact,
  new Option("--since <revision>", "hold every note against what changed since a Git revision"),
  option.github(),
  option.write(),
);
command(
  "audit [path]",
  "name the figures, names and negations that no source supports",
  "audit Summary.md --against Report.md",
  async () => (await import("./commands/impact.mjs")).audit,
  new Option("--against <note...>", "read against these, and not the tracked sources"),
  option.github(),
);
command(
  "establish <source> <derived...>",
  "record that notes are made from a source",
  'establish "Auth.md#Tokens" README.md --write',
  async () => (await tracking()).establish,
  new Option("--as <carrier>", "where to record it").choices(CARRIERS),
  option.write(),
);
command(
  "refresh <derived>",
  "mark a note fresh",
  "refresh README.md --write",
  async () => (await tracking()).refresh,
  new Option("--source <path...>", "only against these sources"),
  option.write(),
);
command(
  "analyze [path]",
  "suggest which notes are made from which",
  "analyze docs",
  async () => (await upkeep()).analyze,
);
command("diff <derived>", "show what changed in a note's sources", "diff README.md", async () => (await upkeep()).diff);
command(
  "accept-cosmetic [path]",
  "mark fresh what only a linter or a rename made stale",
  "accept-cosmetic --write",
  async () => (await upkeep()).acceptCosmetic,
  option.write(),
);
command(
  "accept-untouched [path]",
  "mark fresh what says nothing that its source changed",
  "accept-untouched --write",
  async () => (await upkeep()).acceptUntouched,
  option.write(),
);
command(
  "repair",
  "follow sources and derived notes that have moved",
  "repair --write",
  async () => (await upkeep()).repair,
  new Option("--backups", "also follow a source to what looks like its backup"),
  option.write(),
);
command(
  "untrack <derived>",
  "stop tracking a note",
  "untrack README.md --write",
  async () => (await upkeep()).untrack,
  new Option("--source <path...>", "only these sources"),
  option.write(),
);

program.commandsGroup("Consolidation:");
command(
  "consolidate [path]",
  "cluster, plan, synthesize and verify",
  "consolidate Projects --output Merged",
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
  async () => (await import("./commands/cluster.mjs")).cluster,
  new Option("--all-conflicts", "search every cluster for conflicts, however long that takes"),
  ...option.grouping(),
);
command(
  "plan <clusters.json>",
  "plan a note for each cluster",
  "plan clusters.json --json > plans.json",
  async () => (await consolidation()).plan,
  new Option("--judge", "with --model, add its opinion to flagged conflicts"),
  option.strategy(),
  option.output(),
);
command(
  "synthesize <plans.json>",
  "write the planned notes",
  "synthesize plans.json",
  async () => (await consolidation()).synthesize,
  option.format(),
  option.archive(),
  option.dryRun(),
);
command(
  "verify [path]",
  "check consolidated notes against their sources",
  "verify Consolidated",
  async () => (await inspection()).verify,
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
command("inventory [path]", "describe each note", "inventory docs --json", async () => (await inspection()).inventory);
command(
  "relationships [path]",
  "list alike, linked and conflicting notes",
  "relationships docs",
  async () => (await inspection()).relationships,
  option.threshold(),
);
command(
  "dedupe [path]",
  "find duplicate notes, and merge them",
  "dedupe Inbox --threshold 0.7",
  async () => (await import("./commands/dedupe.mjs")).dedupe,
  option.threshold(),
  new Option("--kind <kind>", "only notes of this type, #tag or folder/"),
  new Option("--min-notes <n>", "do nothing with fewer notes").argParser(option.wholeNumber),
  new Option("--merge <note...>", "merge just these, into the first"),
  new Option("--rewrite", "with --model, rewrite what was merged as prose"),
  option.write(),
);

program.commandsGroup("Knowledge:");
command(
  "map [path]",
  "write a map of content for a folder, a note, a tag or a search",
  "map --tag robotics",
  async () => (await knowledge()).map,
  option.deepen(),
  ...option.scope(),
  new Option("--title <text>", "the map's title"),
  new Option("--rename <theme=name...>", "give a theme another name, which updates keep"),
  new Option("--move <note=theme...>", "put a note under a theme, which may be new"),
  option.output(),
  option.dryRun(),
);
command(
  "outline [path]",
  "group notes into themes and subtopics",
  "outline Projects --trace",
  async () => (await knowledge()).outline,
  option.deepen(),
  ...option.scope(),
  new Option("--trace", "show each round of grouping"),
);
command(
  "graph [path]",
  "list entities and their relations",
  "graph Projects --json",
  async () => (await knowledge()).graph,
  ...option.scope(),
  new Option("--ontology <name>", "which types and relations to look for").choices(["core", "software"]),
);
command(
  "related <note>",
  "list the notes that repeat, contradict or touch on a note",
  "related Auth.md",
  async () => (await import("./commands/related.mjs")).related,
);
command(
  "ask [request...]",
  "route a request in plain words to a skill",
  'ask "Merge my overlapping auth notes" --explain',
  async () => (await import("./commands/ask.mjs")).ask,
  new Option("--explain", "show features, scores, rules and checks"),
  new Option("--dry-run", "decide, but do not run"),
  option.write(),
  new Option("--active <note>", 'the note that "this" means'),
  new Option("--choose <name>", "use this skill or workflow, and learn from that"),
  new Option("--reset-choices", "forget earlier choices"),
);

program.commandsGroup("Language models:");
command(
  "context <query>",
  "pack the passages that bear on a query",
  'context "How long do tokens last?" --max-tokens 2000',
  async () => (await import("./commands/context.mjs")).context,
  new Option("--max-tokens <n>", "the budget").argParser(option.wholeNumber),
  new Option("--thread <note>", "the conversation so far"),
  new Option("--folder <path>", "only this folder").conflicts("tag"),
  new Option("--tag <tag>", "only this tag"),
  new Option("--map <note>", "only the notes that this one links to"),
  new Option("--tools", "list tool notes and skills"),
  new Option("--answer", "with --model, have it answer"),
  new Option("--allow-secrets", "send it despite a warning"),
  new Option("--write", "append the query and the answer to the thread"),
);
command(
  "rewrite <note> <heading>",
  "with --model, rewrite a section as prose",
  '--model rewrite Consolidated/Auth.md "Access tokens"',
  async () => (await model()).rewrite,
  option.write(),
);
command(
  "summarize <thread>",
  "with --model, add a summary to a thread",
  "--model summarize Threads/Auth.md --write",
  async () => (await model()).summarize,
  option.write(),
);
command("test-model", "check that the model answers", "test-model", async () => (await model()).testModel);

program.commandsGroup("Safety:");
command("undo", "take back the last change", "undo --dry-run", async () => (await history()).undo, option.dryRun());
command(
  "recover",
  "finish or roll back an interrupted change",
  "recover --roll-back",
  async () => (await history()).recover,
  new Option("--finish", "write what is left"),
  new Option("--roll-back", "restore what was written"),
);

// A reader that closes the pipe early, such as `head`, is no failure.
process.stdout.on("error", () => undefined);

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error.exitCode === 0 ? 0 : 2;
  if (error.exitCode !== 0 && process.argv.includes("--json")) {
    console.log(
      JSON.stringify(
        { error: { code: "BAD_USAGE", message: error.message, suggestion: "Run `wellspring --help`." } },
        null,
        2,
      ),
    );
  }
}
