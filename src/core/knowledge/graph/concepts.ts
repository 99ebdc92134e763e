import type { Note } from "../../markdown/note";
import type { Resolver } from "../../vault/resolver";
import { assemble } from "./assemble";
import { Evidence } from "./evidence";
import type { Graph } from "./graph";
import { chooseOntology, ONTOLOGIES } from "./ontology";

/** A link alone stays below this, and so does one sentence about a name that is seen nowhere else. */
const LEAST_CONFIDENCE = 0.68;
const MAX_RELATIONS = 12;

/** The few typed relations that sentences of these notes clearly state, with their entities. */
export function conceptsIn(notes: readonly Note[], resolver: Resolver): Graph {
  const ontology = ONTOLOGIES[chooseOntology(notes.map(({ text }) => text))];
  const evidence = new Evidence(
    notes.map(({ path }) => path),
    resolver,
    ontology.rules,
  );
  for (const note of notes) evidence.readSentences(note);
  const graph = assemble(evidence, ontology, new Map(), 0);
  const relationships = graph.relationships
    .filter(({ type, confidence }) => type !== "RELATED_TO" && confidence >= LEAST_CONFIDENCE)
    .slice(0, MAX_RELATIONS);
  const related = new Set(relationships.flatMap(({ source, target }) => [source, target]));
  return { entities: graph.entities.filter(({ id }) => related.has(id)), relationships };
}
