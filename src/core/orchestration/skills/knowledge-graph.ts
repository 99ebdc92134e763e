import { extractGraph } from "../../knowledge/graph/extract";
import { counted } from "../../display/amounts";
import type { Skill } from "../skill";

const SHOWN = 15;

export const knowledgeGraph: Skill = {
  name: "knowledge-graph",
  description: "Find people, organizations, technologies and concepts, and how they relate",
  triggers: {
    explicit: [
      "graph|ontology",
      "entit(?:y|ies)",
      "extract|pull out",
      "(?:people|companies|organi[sz]ations|orgs|technologies|tech|places|tools|names|vendors|teams|systems|services) … (?:mention|mentioned|appear|named|referenced|(?:come|show|turn|pop|crop)s? up)|who(?:'s| is| are| gets| all is)? (?:mentioned|named|who|appears|(?:shows|comes) up)|(?:list|all|every|which|what) (?:of )?(?:the )?(?:people|person|companies|organi[sz]ations|orgs|technologies|vendors)|who(?:'s| is)? (?:connected|linked|works with)|cast of characters",
      "relationships? (?:between|among)|connections? (?:between|among)|how … (?:relate|relates|connect|connected|related|linked)",
    ],
    implicit: [
      "concepts|key terms",
      "relat(?:e|es|ions?|ionships?)|connect(?:s|ed|ions?)|depend(?:s|encies)",
      "people|organi[sz]ations|technologies|names|mentioned",
    ],
  },

  async run(job) {
    const { ontology } = await job.conventions();
    const graph = await extractGraph(job.workspace, await job.notes(), {
      ontology,
      ...(job.attempt > 0 && { leastConfidence: 0.3 }),
    });
    const names = new Map(graph.entities.map(({ id, name }) => [id, name]));
    const stated = graph.relationships.filter(({ type }) => type !== "RELATED_TO").slice(0, SHOWN);
    return {
      graph,
      lines: [
        `${counted(graph.entities.length, "entity", "entities")} and ${counted(graph.relationships.length, "relation")}.`,
        ...graph.entities.slice(0, SHOWN).map(({ name, type }) => `  ${name}${type ? ` (${type})` : ""}`),
        ...stated.map(
          ({ source, type, target, mentions: [at] }) =>
            `  ${names.get(source)} ${type.toLowerCase().replaceAll("_", " ")} ${names.get(target)} (${at?.file}:${at?.line})`,
        ),
      ],
    };
  },

  checks({ graph }, { workspace }) {
    if (!graph) return [];
    const { min_entities, min_relations } = workspace.settings.router;
    const { entities, relationships } = graph;
    const ids = new Set(entities.map(({ id }) => id));
    const all = [...entities, ...relationships];
    const isEmpty = all.length === 0;
    const nothing = "Nothing was found to check.";
    return [
      {
        name: "entities",
        passed: entities.length >= min_entities,
        advice: `Only ${counted(entities.length, "name")} turned up. Choose more notes, or link the things that they mention.`,
      },
      {
        name: "relations",
        passed: relationships.length >= min_relations,
        advice: `Only ${counted(relationships.length, "relation")} turned up. Link the notes, or say how things relate, as in “A depends on B”.`,
      },
      {
        name: "provenance",
        passed: !isEmpty && all.every(({ mentions }) => mentions.length > 0),
        advice: isEmpty ? nothing : "Something has no place in a note.",
      },
      {
        name: "confidence on all",
        passed: all.every(({ confidence }) => confidence > 0 && confidence <= 1),
        advice: "Something has no confidence.",
      },
      {
        name: "no dangling reference",
        passed: relationships.every(({ source, target }) => ids.has(source) && ids.has(target)),
        advice: "A relation names an unknown entity.",
      },
    ];
  },
};
