import { checkedYaml, WORKFLOWS_SCHEMA } from "../settings/schema";
import type { Settings } from "../settings/settings";
import type { Workflow } from "../settings/workflows";
import { InputError } from "../vault/problem";
import type { Skill } from "./skill";
import { consolidate } from "./skills/consolidate";
import { context } from "./skills/context";
import { dedupe } from "./skills/dedupe";
import { explain } from "./skills/explain";
import { hierarchicalReasoning } from "./skills/hierarchical-reasoning";
import { knowledgeGraph } from "./skills/knowledge-graph";
import { obsidianMarkdown } from "./skills/obsidian-markdown";
import { track } from "./skills/track";

/** Of two skills with one score, the earlier wins. */
export const SKILLS: readonly Skill[] = [
  explain,
  track,
  dedupe,
  consolidate,
  context,
  obsidianMarkdown,
  knowledgeGraph,
  hierarchicalReasoning,
];

const steps = (...skills: Skill[]) => skills.map(({ name }) => ({ skill: name }));

const BUILT_IN: Readonly<Record<string, Workflow>> = {
  "extract-validate-format": {
    description: "Pull names and relations out of a document, check them, and write a summary",
    triggers: [
      { content_type: ["document"], artifact_type: ["summary"] },
      { content_type: ["document"], signals: ["needs_extraction", "creates_note"] },
      { artifact_type: ["summary"], signals: ["needs_extraction"] },
      { artifact_type: ["summary"], signals: ["creates_note"] },
      { content_type: ["document"], artifact_type: ["outline", "note"], signals: ["needs_extraction"] },
    ],
    steps: steps(knowledgeGraph, hierarchicalReasoning, obsidianMarkdown),
  },
  "analyze-graph-visualize": {
    description: "Break a subject into parts and draw how they relate",
    triggers: [
      { artifact_type: ["diagram", "graph"], signals: ["needs_decomposition"] },
      { artifact_type: ["diagram"], signals: ["needs_extraction"] },
      { artifact_type: ["diagram"], content_type: ["system", "notes"] },
      {
        artifact_type: ["none", "map"],
        content_type: ["system"],
        signals: ["needs_decomposition", "needs_extraction"],
        keywords: ["components", "parts", "modules", "pieces", "subsystems"],
      },
    ],
    steps: steps(hierarchicalReasoning, knowledgeGraph, obsidianMarkdown),
  },
  "research-structure-document": {
    description: "Find a subject's themes and concepts, and write them up",
    triggers: [
      { artifact_type: ["knowledge-base"] },
      { artifact_type: ["note", "map", "none"], signals: ["creates_note", "needs_extraction"] },
      { artifact_type: ["note", "map"], signals: ["creates_note", "needs_decomposition"], min_complexity: 0.6 },
      { keywords: ["research"], signals: ["creates_note"] },
    ],
    steps: steps(hierarchicalReasoning, knowledgeGraph, obsidianMarkdown),
  },
};

/** The user's workflows come first, and replace built-in ones of the same name. */
export function workflowsOf({ workflows, router }: Settings): Map<string, Workflow> {
  const own = { ...checkedYaml("The workflows setting", router.workflows_yaml, WORKFLOWS_SCHEMA), ...workflows };
  for (const [name, { steps: sequence }] of Object.entries(own)) {
    sequence.forEach(({ skill, inputs = [] }, at) => {
      const fault = (what: string) => new InputError(`The workflow ${name}, step ${at + 1}: ${what}`);
      if (!SKILLS.some((one) => one.name === skill))
        throw fault(`${skill} is not a skill. The skills are ${SKILLS.map((one) => one.name).join(", ")}.`);
      const unknown = inputs.find(
        (input) => !sequence.slice(0, at).some((step) => (step.output ?? step.skill) === input),
      );
      if (unknown) throw fault(`no earlier step has the output ${unknown}.`);
    });
  }
  const all = [...Object.entries(own), ...Object.entries(BUILT_IN).filter(([name]) => !Object.hasOwn(own, name))];
  return new Map(all.filter(([name]) => !router.disabled_workflows.includes(name)));
}
