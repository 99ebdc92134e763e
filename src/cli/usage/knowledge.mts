import { Option } from "commander";
import * as option from "../options.mjs";
import { command, program } from "../program.mjs";

const knowledge = () => import("../commands/knowledge.mjs");

export function declareKnowledge(): void {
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
    async () => (await import("../commands/related.mjs")).related,
  );
  command(
    "ask [request...]",
    "route a request in plain words to a skill",
    'ask "Merge my overlapping auth notes" --explain',
    async () => (await import("../commands/ask.mjs")).ask,
    new Option("--explain", "show features, scores, rules and checks"),
    new Option("--dry-run", "decide, but do not run"),
    option.write(),
    new Option("--active <note>", 'the note that "this" means'),
    new Option("--choose <name>", "use this skill or workflow, and learn from that"),
    new Option("--reset-choices", "forget earlier choices"),
  );
}
