import { draftMap, titleFor, type MapDraft } from "../../knowledge/maps/map";
import { outlineOf } from "../../knowledge/outline/reason";
import { extractGraph } from "../../knowledge/graph/extract";
import { draftSimpleNote } from "../../knowledge/simple-note";
import { gatherConventions } from "../../knowledge/conventions";
import { notesIn } from "../../tracking/scope";
import { leavesOf } from "../../markdown/blocks";
import { Note } from "../../markdown/note";
import { MAKE } from "../features";
import type { Check, Job, Skill } from "../skill";
import { topicIn } from "../topic";
import { shortened } from "../../display/quoting";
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

function simpleNote({ workspace, request, scope }: Job): Promise<MapDraft> {
  const [, asked = request, words = ""] =
    /^(.*?)(?::| saying(?: that)?| that says| (?:down|note) that) (.+)$/i.exec(request) ?? [];
  const named =
    /\b(?:called|titled|named) (?:["“']([^"”]+)["”']|(.+?)(?= in (?:the |my )?\S+(?: folder)?$|[,.!?]|$))/i.exec(asked);
  const title = named?.[1] ?? named?.[2] ?? topicIn(asked)?.topic ?? (shortened(words, 40) || "Untitled");
  const folder = scope?.kind === "folder" && /\b(?:in|under)\b/i.test(asked) ? scope.value : "";
  return draftSimpleNote(workspace, title.charAt(0).toUpperCase() + title.slice(1), words, folder);
}

async function mapNote(job: Job): Promise<MapDraft> {
  const { workspace, features, inputs, scope = { kind: "folder", value: "" } } = job;
  const artifact = features.artifact_type;
  const layout = artifact === "learning-note" ? "learning" : artifact === "diagram" ? "diagram" : undefined;
  // Someone may be learning what no note is about yet.
  const paths = layout === "learning" ? await notesIn(workspace, scope) : await job.notes();
  const isMap = paths.length > 1 && artifact !== "note" && artifact !== "summary" && layout !== "learning";
  const outline = inputs.outline ?? (await outlineOf(workspace, paths));
  const graph = inputs.graph ?? (layout && (await extractGraph(workspace, paths)));
  const content = {
    title: titleFor(scope, layout ?? (isMap ? "map" : "outline")),
    scope,
    paths,
    outline,
    graph,
    layout,
  } as const;
  const conventions = await (paths.length > 0 ? job.conventions() : gatherConventions(workspace, paths));
  return draftMap(workspace, content, conventions, isMap ? "moc" : "note");
}

export const obsidianMarkdown: Skill = {
  name: "obsidian-markdown",
  description: "Write a note: a map of content, a diagram, a learning note or a simple one",
  triggers: {
    explicit: [
      "maps? of contents?|mocs?|table of contents",
      `(?:${MAKE}) … (?:note|page|map|index|hub|overview|guide)`,
      "(?:organi[sz]e|tidy|arrange|sort|structure|index|map) … (?:notes|vault|folder)|(?:notes|vault) … (?:organi[sz]ed|in order)|notes … (?:organi[sz]e|tidy|arrange|sort|structure) (?:them|these|it)",
      "^map|(?:index|overview|hub|landing) (?:note|page)|written overview|write(?: me)? … (?:overview|documentation)",
    ],
    implicit: [
      "organi[sz]e|arrange|tidy|navigate|find my way",
      "overview|index|map|summary|summari[sz]e",
      "studying|learning|markdown|wikilinks",
    ],
    artifacts: ["learning-note", "simple-note", "diagram"],
  },

  async run(job) {
    const document = await (job.features.artifact_type === "simple-note" ? simpleNote(job) : mapNote(job));
    return { document, lines: [`Drafted ${document.path}.`], change: () => Promise.resolve(document.change) };
  },

  checks: ({ document }, { workspace }) =>
    document ? markdownChecks(new Note(document.path, document.text), workspace.resolver) : [],
};
