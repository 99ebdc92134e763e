import { Option } from "commander";
import { CARRIERS } from "../../core/settings/settings";
import * as option from "../options.mjs";
import { command, program } from "../program.mjs";

const tracking = () => import("../commands/tracking.mjs");
const upkeep = () => import("../commands/upkeep.mjs");

export function declareTracking(): void {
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
    async () => (await import("../commands/impact.mjs")).impact,
    new Option("--since <revision>", "hold every note against what changed since a Git revision"),
    option.github(),
    option.write(),
  );
  command(
    "audit [path]",
    "name the figures, names and negations that no source supports",
    "audit Summary.md --against Report.md",
    async () => (await import("../commands/impact.mjs")).audit,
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
  command(
    "diff <derived>",
    "show what changed in a note's sources",
    "diff README.md",
    async () => (await upkeep()).diff,
  );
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
}
