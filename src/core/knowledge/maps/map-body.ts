import { bodyOf } from "../../markdown/fence";
import { escapedText, quoted } from "../../markdown/inline";
import { headingAnchor, linkTo } from "../../markdown/links";
import { MAX_NODES } from "../../markdown/mermaid";
import { describeScope, type Scope } from "../../tracking/scope";
import { groupBy } from "../../lists/grouping";
import { sum } from "../../lists/totals";
import { plainText } from "../../vault/encoding";
import { noteName } from "../../vault/paths";
import { counted, percent } from "../../display/amounts";
import { InputError } from "../../vault/problem";
import type { Conventions } from "../conventions";
import { isCategory } from "../fields";
import type { Graph } from "../graph/graph";
import { OTHER_NOTES, type KeyStatement, type Outline, type OutlinedNote, type Theme } from "../outline/outline";
import type { PinnedTheme } from "./arrangement";
import { learningBody } from "./learning-body";
import {
  chooseRelations,
  coMentions,
  entityText,
  relationDiagram,
  relationList,
  themeDiagram,
  type Linker,
} from "./relation-map";

export const DEFAULT_TEMPLATE =
  "# {{title}}\n\n{{abstract}}\n\n{{diagram}}\n\n{{themes}}\n\n{{names}}\n\n{{gaps}}\n\n{{related}}\n";

const NO_GRAPH: Graph = { entities: [], relationships: [] };
const THEME_NODES = 12;
/** A smaller theme is seen at a glance. */
const FEWEST_DRAWN = 4;
const MAX_LISTED = 12;

export interface MapContent {
  readonly title: string;
  readonly scope: Scope;
  readonly paths: readonly string[];
  readonly outline: Outline;
  /** What the user has named and moved. The outline shows it already. */
  readonly pins?: readonly PinnedTheme[];
  readonly graph?: Graph;
  /** `diagram` opens with one of the whole scope. */
  readonly layout?: "diagram" | "learning";
  /** A model's words on each theme, by its title. */
  readonly descriptions?: ReadonlyMap<string, string>;
}

/** By note. The notes that fit no theme are a gap, not a doubtful theme. */
export function meanConfidence(outline: Outline): number {
  const themes = outline.themes.filter(({ title }) => title !== OTHER_NOTES);
  return (
    sum(themes, ({ confidence, files }) => confidence * files.length) / (sum(themes, ({ files }) => files.length) || 1)
  );
}

const listed = (items: readonly string[]): string =>
  items.slice(0, MAX_LISTED).join(", ") + (items.length > MAX_LISTED ? ` and ${items.length - MAX_LISTED} more` : "");
const section = (heading: string, blocks: readonly (string | false)[]): string =>
  blocks.some(Boolean) ? [`## ${heading}`, ...blocks].filter(Boolean).join("\n\n") : "";

/** A map below its properties. Every word is the user's, a count, or one of these few labels. */
export function mapBody(content: MapContent, conventions: Conventions, linker: Linker): string {
  if (content.layout === "learning") return learningBody(content, linker);
  const { title, scope, paths, outline, graph = NO_GRAPH } = content;
  const { themes, gaps } = outline;
  const isOneNote = paths.length === 1;
  // A category is the theme's heading already.
  const relationships = graph.relationships.filter(({ property = "" }) => !isCategory({ key: property }));
  const diagramOf = (files: readonly string[] | undefined, most: number) => {
    const own = new Set(files);
    const homes = new Map(graph.entities.map(({ id, note }) => [id, note]));
    const isHere = (id: string) => !files || own.has(homes.get(id) ?? files[0] ?? "");
    const stated = (files ? relationships : [...graph.relationships, ...coMentions(graph)]).filter(
      ({ mentions, source, target }) =>
        !files || (mentions.some(({ file }) => own.has(file)) && isHere(source) && isHere(target)),
    );
    const relations = chooseRelations(stated, most);
    return relations.length < (files ? FEWEST_DRAWN - 1 : 2)
      ? ""
      : `${relationDiagram(graph, relations, linker)}\n\n${relationList(graph, relations, linker)}`;
  };
  const statementText = (file: string, { text, heading }: KeyStatement) =>
    [escapedText(text), (heading ?? isOneNote) && linker.link(file, { heading, label: "→" })].filter(Boolean).join(" ");
  const said = new Set<string>();
  const isUnsaid = ({ text }: KeyStatement) => !said.has(text) && said.add(text);
  const itemsOf = ({ file, statements, facts = [] }: OutlinedNote): string[] => {
    const texts = statements.filter(isUnsaid).map((one) => statementText(file, one));
    if (isOneNote)
      return texts.map((text) => `- ${text.replace(/^([-+]|\d+[.)]) /, (mark) => mark.replace(/[-+.)]/, "\\$&"))}`);
    const about =
      (facts.length > 0 ? ` (${escapedText(facts.join("; "))})` : "") +
      (texts.length > 0 ? `: ${texts.join(" ")}` : "");
    return [`- ${linker.link(file)}${about}`];
  };
  const themeText = ({ title: name, files, terms, subtopics, confidence, declared_by }: Theme) => {
    const lists = subtopics.flatMap(({ title: subtitle, notes }) => {
      const items = notes.flatMap(itemsOf).join("\n");
      return !items ? [] : subtitle === name ? items : `### ${escapedText(subtitle)}\n\n${items}`;
    });
    const isInferred = !isOneNote && !declared_by && terms.length > 0;
    return section(escapedText(name), [
      isInferred &&
        quoted(
          `[!info]- ${counted(files.length, "note")}, ${percent(confidence)} confidence\nShared terms: ${escapedText(terms.join(", "))}`,
        ),
      content.descriptions?.has(name) === true &&
        quoted(`[!note] Written by a language model\n${escapedText(content.descriptions.get(name) ?? "")}`),
      !isOneNote && name !== OTHER_NOTES && files.length >= FEWEST_DRAWN && diagramOf(files, THEME_NODES),
      ...lists,
    ]);
  };
  const written = themes.map((theme) => ({ theme, text: themeText(theme) })).filter(({ text }) => text);

  const own = new Set(paths);
  const prominent = graph.entities.filter(
    ({ confidence, mentions }) =>
      confidence >= 0.6 && (isOneNote || new Set(mentions.map(({ file }) => file)).size > 1),
  );
  const withNote = prominent.filter(
    ({ name, note }) => note && (isOneNote ? !own.has(note) : !themes.some((theme) => theme.title === name)),
  );
  const withoutNote = groupBy(
    prominent.filter(({ note, type, confidence }) => !note && type && type !== "Document" && confidence >= 0.75),
    ({ type }) => type,
  );
  const contents = written.map(
    ({ theme }) =>
      `- ${linkTo("", { anchor: headingAnchor(escapedText(theme.title)), label: theme.title })}${isOneNote ? "" : ` (${theme.files.length})`}`,
  );
  const summary = isOneNote
    ? `An outline of ${linker.link(paths[0] ?? "")}`
    : `${counted(paths.length, "note")} from ${escapedText(describeScope(scope))}, in ${counted(themes.length, "theme")}`;
  const parts: Readonly<Record<string, string>> = {
    title: escapedText(title),
    abstract: quoted(`[!abstract] ${summary}\n${contents.join("\n")}`),
    diagram:
      content.layout === "diagram"
        ? diagramOf(undefined, MAX_NODES) || themeDiagram(title, themes, linker)
        : isOneNote
          ? diagramOf(undefined, MAX_NODES)
          : "",
    themes: written.map(({ text }) => text).join("\n\n"),
    names: section("Key names", [
      withNote.length > 0 &&
        `**With a note:** ${withNote
          .slice(0, MAX_LISTED * 2)
          .map((entity) => entityText(entity, linker))
          .join(", ")}`,
      withoutNote.size > 0 && "**Without a note yet:**",
      [...withoutNote]
        .map(
          ([type, entities]) =>
            `- ${type}: ${entities
              .slice(0, MAX_LISTED)
              .map(
                ({ name, mentions }) => `${escapedText(name)} ${linker.link(mentions[0]?.file ?? "", { label: "→" })}`,
              )
              .join(", ")}`,
        )
        .join("\n"),
    ]),
    gaps: section("Gaps", [
      [
        gaps.isolated_notes.length > 0 &&
          `- **Isolated notes:** ${listed(gaps.isolated_notes.map((file) => linker.link(file)))}`,
        gaps.missing_notes.length > 0 &&
          `- **Linked to, but missing:** ${listed(gaps.missing_notes.map(({ name, linked_from }) => `${escapedText(name)} (from ${linker.link(linked_from[0] ?? "")})`))}`,
        ...(graph.questions ?? [])
          .slice(0, MAX_LISTED)
          .map(
            ({ name, candidates, mentions }) =>
              `- **Who is ${escapedText(name)}** in ${linker.link(mentions[0]?.file ?? "")}? ${escapedText(candidates.join(" or "))}`,
          ),
        gaps.thin_themes.length > 0 && `- **Thin themes:** ${escapedText(listed(gaps.thin_themes))}`,
      ]
        .filter(Boolean)
        .join("\n"),
    ]),
    related: section("Related maps", [
      conventions.relatedMaps.map((path) => `- ${linker.link(path, { label: noteName(path) })}`).join("\n"),
    ]),
  };
  const template = conventions.template === undefined ? DEFAULT_TEMPLATE : bodyOf(plainText(conventions.template));
  const filled = template.replace(
    /\{\{\s*(\w+)\s*\}\}(\n*)/g,
    (whole, name: string, gap: string) =>
      (Object.hasOwn(parts, name) ? parts[name] && `${parts[name]}${gap}` : whole) ?? "",
  );
  if (!/\{\{\s*themes\s*\}\}/.test(template))
    throw new InputError(
      "The map template has no {{themes}}.",
      "BAD_INPUT",
      "Put {{themes}} where the notes should be listed.",
    );
  return `${filled.trim()}\n`;
}
