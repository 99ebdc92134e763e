import { escapedText, quoted } from "../../markdown/inline";
import { fitsWikilink } from "../../markdown/links";
import { flowchart, MAX_NODES } from "../../markdown/mermaid";
import { groupBy } from "../../lists/grouping";
import type { Entity, Graph, Relation } from "../graph/graph";
import type { Theme } from "../outline/outline";

export interface Linker {
  /** The shortest text that names a note in a link. */
  nameOf(path: string): string;
  link(path: string, options?: { heading?: string; label?: string }): string;
}

const relationWords = ({ type }: Relation): string => type.toLowerCase().replaceAll("_", " ");

const MAX_CO_MENTIONED = 40;

/** Prominent names that stand in one line of a note. Few sentences state a relation outright, and this is the next best evidence. */
export function coMentions({ entities }: Graph): Relation[] {
  const prominent = entities.filter(({ confidence }) => confidence >= 0.5).slice(0, MAX_CO_MENTIONED);
  const lines = groupBy(
    prominent.flatMap(({ id, mentions }) => mentions.map((mention) => ({ id, mention }))),
    ({ mention }) => `${mention.line} ${mention.file}`,
  );
  const pairs = [...lines.values()].flatMap((named) =>
    named.flatMap((one, at) =>
      named
        .slice(at + 1)
        .filter(({ id }) => id !== one.id)
        .map(({ id }) => ({ ...one, other: id })),
    ),
  );
  return [...groupBy(pairs, ({ id, other }) => `${id}\n${other}`).values()].flatMap((all) =>
    all[0]
      ? {
          source: all[0].id,
          target: all[0].other,
          type: "RELATED_TO" as const,
          confidence: 1 - 0.6 ** all.length,
          mentions: all.map(({ mention }) => mention),
        }
      : [],
  );
}

/** The surest relations that fit in one readable diagram. Stated ones come before mere links. */
export function chooseRelations(relations: readonly Relation[], mostNodes: number): Relation[] {
  const degree = new Map<string, number>();
  for (const { source, target } of relations)
    for (const id of [source, target]) degree.set(id, (degree.get(id) ?? 0) + 1);
  const reach = ({ source, target }: Relation) => Math.min(degree.get(source) ?? 0, degree.get(target) ?? 0, 9) / 10;
  const rank = (relation: Relation) =>
    Number(relation.type !== "RELATED_TO") + relation.confidence + reach(relation) / 2;
  const nodes = new Map<string, number>();
  const pairs = new Set<string>();
  return [...relations]
    .sort((a, b) => rank(b) - rank(a))
    .filter(({ source, target }) => {
      const added = [source, target].filter((id) => !nodes.has(id)).length;
      const pair = [source, target].sort().join("\n");
      // A diagram with many more lines than boxes is a tangle.
      const isCrowded = pairs.size >= mostNodes * 1.2 || [source, target].some((id) => (nodes.get(id) ?? 0) >= 5);
      if (nodes.size + added > mostNodes || isCrowded || pairs.has(pair) || source === target) return false;
      for (const id of [source, target]) nodes.set(id, (nodes.get(id) ?? 0) + 1);
      return pairs.add(pair);
    });
}

export function relationDiagram(graph: Graph, relations: readonly Relation[], linker: Pick<Linker, "nameOf">): string {
  const ids = new Set(relations.flatMap(({ source, target }) => [source, target]));
  const nodes = graph.entities
    .filter(({ id }) => ids.has(id))
    .map(({ id, name, note }) => {
      const isLink = note !== undefined && fitsWikilink(linker.nameOf(note));
      return { key: id, label: isLink ? linker.nameOf(note) : name, isLink, isRound: !isLink };
    });
  const edges = relations.map((relation) => {
    const isLoose = relation.type === "RELATED_TO";
    return {
      from: relation.source,
      to: relation.target,
      label: isLoose ? undefined : relationWords(relation),
      isDotted: isLoose,
    };
  });
  return flowchart({ nodes, edges });
}

/** For notes that state no relations: their themes, and as many of the notes as fit. */
export function themeDiagram(title: string, themes: readonly Theme[], linker: Pick<Linker, "nameOf">): string {
  const shown = themes.slice(0, MAX_NODES / 2);
  const room = Math.floor((MAX_NODES - 1) / (shown.length || 1)) - 1;
  const isOneNote = new Set(themes.flatMap(({ files }) => files)).size === 1;
  const branches = shown.map(({ title: label }, at) => ({ key: `theme ${at}`, label, isRound: true, from: "" }));
  const leaves = shown.flatMap(({ files }, at) =>
    (isOneNote ? [] : files.slice(0, room)).map((file) => {
      const label = linker.nameOf(file);
      return { key: file, label, isLink: fitsWikilink(label), from: `theme ${at}` };
    }),
  );
  const nodes = [...branches, ...leaves];
  return flowchart({
    nodes: [{ key: "", label: title.replace(/ diagram$/, ""), isRound: true }, ...nodes],
    edges: nodes.map(({ from, key }) => ({ from, to: key })),
  });
}

export const entityText = ({ name, note }: Entity, linker: Linker): string =>
  note ? linker.link(note, { label: name }) : escapedText(name);

/** The diagram's relations as plain links, which Graph view can see, each with the place that states it. */
export function relationList(graph: Graph, relations: readonly Relation[], linker: Linker): string {
  const entities = new Map(graph.entities.map((entity) => [entity.id, entity]));
  const items = relations.flatMap((relation) => {
    const [source, target, [mention]] = [
      entities.get(relation.source),
      entities.get(relation.target),
      relation.mentions,
    ];
    if (!source || !target || !mention) return [];
    const said = escapedText(relationWords(relation));
    const isKey = relation.property && relation.type !== "AUTHORED";
    const words = relation.type === "RELATED_TO" ? "is related to" : isKey ? `→ ${said}:` : said;
    return `- ${entityText(source, linker)} ${words} ${entityText(target, linker)} (${linker.link(mention.file, { label: "source" })})`;
  });
  return quoted(`[!example]- The same as links\n${items.join("\n")}`);
}
