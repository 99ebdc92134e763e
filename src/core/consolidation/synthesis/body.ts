import { conceptsIn } from "../../knowledge/graph/concepts";
import { chooseRelations, relationDiagram } from "../../knowledge/maps/relation-map";
import { linkTo } from "../../markdown/links";
import type { Format } from "../../settings/settings";
import type { Resolver } from "../../vault/resolver";
import { basicMemoryBody } from "./basic-memory";
import type { Composition } from "./compose";

/** With fewer relations than this, a diagram shows nothing that the sentences do not. */
const LEAST_RELATIONS = 3;
const MOST_NODES = 12;

function conceptMap({ sources, merged }: Composition, resolver: Resolver): string {
  const graph = conceptsIn(
    sources.map(({ note }) => note),
    resolver,
  );
  // A statement that lost a conflict must not come back as an arrow.
  const disputed = new Set(
    merged.sections
      .flatMap(({ conflicts }) =>
        conflicts.flatMap(({ a, b, keep }) => [a, b].filter(({ file }) => keep !== file && keep !== "both")),
      )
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

/** The note below its properties. */
export const renderBody = (composition: Composition, format: Format, resolver: Resolver): string =>
  format === "basic-memory" ? basicMemoryBody(composition) : composition.body(conceptMap(composition, resolver));
