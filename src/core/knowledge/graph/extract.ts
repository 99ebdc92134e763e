import { Note } from "../../markdown/note";
import type { Workspace } from "../../workspace/workspace";
import { assemble } from "./assemble";
import { Evidence } from "./evidence";
import type { Graph, Mention } from "./graph";
import { collectAddresses, withIdentities } from "./identities";
import { timesSeen } from "./judge";
import { chooseOntology, ONTOLOGIES, type OntologyName } from "./ontology";
import { tagNames } from "./tagger";

export interface GraphOptions {
  /** Chosen from the notes if it is not given. */
  readonly ontology?: OntologyName;
  /** Leaves out the English tagger, and with it many people and places. */
  readonly quick?: boolean;
  readonly leastConfidence?: number;
}

const SAMPLED_NOTES = 100;

async function ontologyOf(workspace: Workspace, paths: readonly string[]): Promise<OntologyName> {
  const stride = Math.ceil(paths.length / SAMPLED_NOTES);
  const texts = await workspace.texts(paths.filter((_, index) => index % stride === 0));
  return chooseOntology([...texts.values()]);
}

/** The names that the tagger may help with, the most used first. */
const namesToTag = ({ candidates }: Evidence): string[] =>
  [...candidates.values()]
    .filter(
      ({ name, forms }) =>
        (forms.proper ?? forms.opening ?? forms.link) && /^\p{Lu}[\p{Script=Latin}\d .'’&-]+$/u.test(name),
    )
    .sort((a, b) => timesSeen(b) - timesSeen(a))
    .map(({ name }) => name);

/** The entities that these notes name, and the relations that their sentences and links state. */
export async function extractGraph(
  workspace: Workspace,
  paths: readonly string[],
  options: GraphOptions = {},
): Promise<Graph> {
  const ordered = [...new Set(paths)].sort();
  const ontology = ONTOLOGIES[options.ontology ?? (await ontologyOf(workspace, ordered))];
  const evidence = new Evidence(ordered, workspace.resolver, ontology.rules);
  const addresses = new Map<string, Mention[]>();
  await workspace.eachText(ordered, "Finding names", (text, path) => {
    const note = new Note(path, text);
    evidence.read(note);
    collectAddresses(note, addresses);
  });
  workspace.progress("Relating names", 0, 1);
  const taggings = await tagNames(options.quick ? [] : namesToTag(evidence));
  return withIdentities(assemble(evidence, ontology, taggings, options.leastConfidence ?? 0), addresses);
}
