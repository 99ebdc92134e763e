import type { Workspace } from "../../workspace/workspace";
import type { Graph } from "./graph";
import type { OntologyName } from "./ontology";

export interface GraphOptions {
  readonly ontology?: OntologyName;
  readonly quick?: boolean;
  readonly leastConfidence?: number;
}

export function extractGraph(_workspace: Workspace, _paths: readonly string[], _options: GraphOptions = {}): Promise<Graph> {
  return Promise.resolve({ entities: [], relationships: [] });
}
