import { conceptsIn } from "../../knowledge/graph/concepts";
import { chooseRelations, relationDiagram } from "../../knowledge/maps/relation-map";
import { linkTo } from "../../markdown/links";
import type { Resolver } from "../../vault/resolver";
import type { Conflict } from "../plan/plan";
import type { Source } from "../plan/source";

/** With fewer relations than this, a diagram shows nothing that the sentences do not. */
const LEAST_RELATIONS = 3;
const MOST_NODES = 12;

export function conceptMap(sources: readonly Source[], conflicts: readonly Conflict[], resolver: Resolver): string {
  const graph = conceptsIn(
    sources.map(({ note }) => note),
    resolver,
  );
  // A statement that lost a conflict must not come back as an arrow.
  const disputed = new Set(
    conflicts
      .flatMap(({ a, b, keep }) => [a, b].filter(({ file }) => keep !== file && keep !== "both"))
      .map(({ file, line }) => `${file}:${line}`),
  );
  const standing = graph.relationships.filter(({ mentions }) =>
    mentions.some(({ file, line }) => !disputed.has(`${file}:${line}`)),
  );
  const relations = chooseRelations(standing, MOST_NODES);
  if (relations.length < LEAST_RELATIONS) return "";
  const shown = new Set(relations.flatMap(({ source, target }) => [source, target]));
  const links = graph.entities.flatMap(({ id, name, note }) =>
    note && shown.has(id) ? linkTo(resolver.linkText(note), { label: name }) : [],
  );
  return [
    "## Concept map",
    relationDiagram(graph, relations, { nameOf: (path) => resolver.linkText(path) }),
    links.join(" · "),
  ]
    .filter(Boolean)
    .join("\n\n");
}
