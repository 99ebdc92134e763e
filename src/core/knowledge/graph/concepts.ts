import type { Note } from "../../markdown/note";
import type { Resolver } from "../../vault/resolver";
import type { Graph } from "./graph";

export function conceptsIn(_notes: readonly Note[], _resolver: Resolver): Graph {
  return { entities: [], relationships: [] };
}
