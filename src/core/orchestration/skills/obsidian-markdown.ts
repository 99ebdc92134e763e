import { draftMap, titleFor } from "../../knowledge/maps/map";
import { outlineOf } from "../../knowledge/outline/reason";
import { leavesOf } from "../../markdown/blocks";
import { Note } from "../../markdown/note";
import { MAKE } from "../features";
import type { Check, Skill } from "../skill";
import type { Resolver } from "../../vault/resolver";

const cellCount = (row: string): number =>
  row
    .trim()
    .replace(/^\||\|$/g, "")
    .replace(/\\\|/g, "")
    .split("|").length;

export function markdownChecks(note: Note, resolver: Resolver): Check[] {
  const blocks = leavesOf(note.blocks);
  const rowsOf = ({ start, end }: { start: number; end: number }) => note.lines.slice(start, end);
  const dead = note.links.find(({ path, anchor }) =>
    path ? !resolver.resolve(path, note.path) : !note.linesOf(anchor),
  );
  const check = (name: string, passed: boolean, fault: string): Check => ({
    name,
    passed,
    advice: `${fault} If you use a map template, look there.`,
  });
  return [
    check("valid YAML", !note.frontmatter.broken && note.frontmatter.end > 0, "The properties are not valid YAML."),
    check("wikilinks", !dead, `The link to ${dead?.path || dead?.anchor} leads nowhere.`),
    check("callouts", !/^[> ]*>\s*\[!(?![\w-]+(\|[^\]]*)?\])/m.test(note.visible), "A callout has no type."),
    check(
      "tables",
      blocks.filter(({ kind }) => kind === "table").every((table) => new Set(rowsOf(table).map(cellCount)).size === 1),
      "A table's rows differ in length.",
    ),
    check(
      "code languages",
      blocks.every((block) => !block.fence || /[`~]\s*\w/.test(rowsOf(block)[0] ?? "")),
      "A code block names no language.",
    ),
  ];
}

export const obsidianMarkdown: Skill = {
  name: "obsidian-markdown",
  description: "Write a map of content or an outline note",
  triggers: {
    explicit: [
      "maps? of contents?|mocs?|table of contents",
      `(?:${MAKE}) … (?:note|page|map|index|hub|overview|guide)`,
      "(?:organi[sz]e|tidy|arrange|sort|structure|index|map) … (?:notes|vault|folder)|(?:notes|vault) … (?:organi[sz]ed|in order)|notes … (?:organi[sz]e|tidy|arrange|sort|structure) (?:them|these|it)",
      "^map",
    ],
    implicit: [
      "organi[sz]e|arrange|tidy|navigate|find my way",
      "overview|index|map|summary|summari[sz]e",
      "studying|learning|markdown|wikilinks",
    ],
  },

  async run(job) {
    const { workspace, features, inputs, scope = { kind: "folder", value: "" } } = job;
    const paths = await job.notes();
    const isMap = paths.length > 1 && features.artifact_type !== "note" && features.artifact_type !== "summary";
    const outline = inputs.outline ?? (await outlineOf(workspace, paths));
    const content = {
      title: titleFor(scope, isMap),
      scope,
      paths,
      outline,
      graph: inputs.graph,
      diagramFirst: features.artifact_type === "diagram",
    };
    const document = await draftMap(workspace, content, await job.conventions(), isMap ? "moc" : "note");
    return { document, lines: [`Drafted ${document.path}.`], change: () => Promise.resolve(document.change) };
  },

  checks: ({ document }, { workspace }) =>
    document ? markdownChecks(new Note(document.path, document.text), workspace.resolver) : [],
};
