import { addTo } from "../../lists/grouping";
import { rounded } from "../../display/amounts";
import type { Graph } from "../graph/graph";

export interface Coherence {
  /** The mean of two shares of the entities: those with a relation, and those in the largest connected part. */
  readonly score: number;
  /** Names, in the graph's order. */
  readonly isolated_entities: string[];
  /** An isolated entity counts as one. */
  readonly components: number;
}

export function coherenceOf({ entities, relationships }: Graph): Coherence {
  const unseen = new Set(entities.map(({ id }) => id));
  const related = new Map<string, string[]>();
  for (const { source, target } of relationships) {
    if (source === target || !unseen.has(source) || !unseen.has(target)) continue;
    addTo(related, source, target);
    addTo(related, target, source);
  }
  let [components, largest] = [0, 0];
  for (const { id } of entities) {
    if (!unseen.delete(id)) continue;
    const reached = [id];
    for (const from of reached) for (const to of related.get(from) ?? []) if (unseen.delete(to)) reached.push(to);
    components++;
    if (reached.length > 1) largest = Math.max(largest, reached.length);
  }
  return {
    score: rounded((related.size + largest) / (2 * entities.length || 1)),
    isolated_entities: entities.filter(({ id }) => !related.has(id)).map(({ name }) => name),
    components,
  };
}
