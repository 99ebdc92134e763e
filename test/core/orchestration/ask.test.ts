import { describe, expect, it } from "vitest";
import { ask } from "../../../src/core/orchestration/ask";
import { resetChoices } from "../../../src/core/orchestration/choices";
import { MemoryVault } from "../../memory-vault";

const NOTES = {
  "README.md": "# Readme\n\nHow to start.",
  "Auth/Tokens.md":
    "#security\nThe gateway depends on [[Sessions]]. Tokens are signed by the gateway and expire daily.",
  "Auth/Sessions.md": "Sessions are kept in Redis, and each of the tokens names a session.",
  "Papers/Attention.md": "# Attention\n\nThe model relies on attention alone to draw dependencies.",
};
const asking = async (request, options = {}, notes = {}, settings = {}) =>
  ask(await new MemoryVault({ ...NOTES, ...notes }).open(settings), request, options);
const routeOf = async (request) => {
  const { decision, workflow, skills } = await asking(request, { dryRun: true, active: "Papers/Attention.md" });
  return decision === "choose" || decision === "clarify" ? decision : (workflow ?? skills.join());
};

const EXPECTED = {
  "research-structure-document": [
    "Write a thorough note on our event pipeline with its main concepts and how they relate",
    "Help me put together a knowledge base on robotics",
    "Create an in-depth guide to our deployment process, covering the key ideas and their connections",
    "I want to build a wiki about fermentation",
    "I need a proper reference on Kubernetes built from my notes",
    "Research what I have on sleep and write it up",
  ],
  "extract-validate-format": [
    "Go through this paper and give me a structured summary",
    "Read the article and summarize its key findings",
    "Pull out the main points of this report",
  ],
  "analyze-graph-visualize": [
    "Break the billing system into components and draw their relationships",
    "Show me a diagram of how the services depend on each other",
    "Decompose our data platform and visualize the pieces",
  ],
  "obsidian-markdown": [
    "I'm studying GraphQL, help me organize my notes on it",
    "Make a map of content for this folder",
    "Write a note on merge sort",
    "Can you tidy up my notes about graph theory?",
  ],
  "hierarchical-reasoning": [
    "Use only hierarchical-reasoning on this folder",
    "What are the main themes in my vault?",
    "Just use hierarchical reasoning to merge these",
  ],
  "knowledge-graph": ["Extract the entities from this note", "Which people are mentioned in my meeting notes?"],
  track: [
    "Is my README still in step with its source?",
    "Which notes are out of date?",
    "Does the summary still match the original?",
    "Tell me about stale notes",
    "Do any of my summaries need to be updated?",
  ],
  consolidate: [
    "Merge my overlapping auth notes",
    "Combine everything about tokens into one note",
    "These reports say the same things, fold them together",
  ],
  dedupe: ["Find duplicate notes", "Merge the duplicates in my inbox", "Get rid of the conflicted copies"],
  context: ["Pack context about tokens for my LLM", "Gather what I know about sessions for ChatGPT"],
  choose: ["Something about how scattered the structure is"],
  clarify: ["Fix this typo", "asdf", "Fix this typo; asdf", "GraphQL", ""],
};

describe("routing", () => {
  it.each(Object.entries(EXPECTED).flatMap(([target, requests]) => requests.map((request) => [request, target])))(
    "takes %j to %s",
    async (request, target) => {
      expect(await routeOf(request)).toBe(target);
    },
  );

  it.each([
    ["Merge my overlapping auth notes", { kind: "folder", value: "Auth" }],
    ["Is my README still in step with its source?", { kind: "note", value: "README.md" }],
    ["Outline [[Sessions]]", { kind: "note", value: "Auth/Sessions.md" }],
    ["Map the notes with #security", { kind: "tag", value: "security" }],
    ["Outline this folder", { kind: "folder", value: "Papers" }],
    ["Summarize this paper", { kind: "note", value: "Papers/Attention.md" }],
    ["I'm studying GraphQL, help me organize my notes on it", { kind: "search", value: "GraphQL" }],
    ["Write a thorough note on our event pipeline with its main concepts", { kind: "search", value: "event pipeline" }],
    ["Break the billing system into components", { kind: "search", value: "billing system" }],
    ["Which notes are out of date?", undefined],
  ])("finds the scope of %j", async (request, scope) => {
    expect((await asking(request, { dryRun: true, active: "Papers/Attention.md" })).scope).toEqual(scope);
  });

  it("learns from choices until they are reset", async () => {
    const vault = new MemoryVault(NOTES);
    const decide = async (options) => ask(await vault.open(), "Sift my jottings", options);
    expect((await decide()).decision).toBe("clarify");
    for (let count = 0; count < 3; count++) await decide({ chosen: "hierarchical-reasoning" });
    expect(await decide()).toMatchObject({ decision: "notify", skills: ["hierarchical-reasoning"] });
    await resetChoices(vault);
    expect((await decide()).decision).toBe("clarify");
  });
});

describe("a workflow of the user's", () => {
  const yaml = (step) =>
    `workflows:\n  weekly:\n    description: Review\n    triggers:\n      - keywords: ["weekly review (c++)"]\n    steps:\n      - { skill: knowledge-graph, output: names }\n      - ${step}\n`;

  it("runs its steps, with keywords taken literally", async () => {
    const { workflow, run } = await asking(
      "Do my weekly review (c++)",
      {},
      { ".consolidator.yaml": yaml("{ skill: obsidian-markdown, inputs: [names] }") },
    );
    expect(workflow).toBe("weekly");
    expect(run.results[1].document.text).toMatch(/^entities: \d+/m);
  });

  it.each([
    ["{ skill: eval }", "eval is not a skill"],
    ["{ skill: track, inputs: [nothing] }", "no earlier step has the output nothing"],
    [
      "{ skill: track, run: process.exit() }",
      ".consolidator.yaml:8: workflows.weekly.steps.1.run is not part of a step",
    ],
  ])("is refused with the step %s", async (step, message) => {
    await expect(asking("anything", {}, { ".consolidator.yaml": yaml(step) })).rejects.toThrow(message);
  });
});

describe("running", () => {
  it("ends in a preview, and writes to no note", async () => {
    const vault = new MemoryVault(NOTES);
    const { run } = await ask(await vault.open(), "Make a map of content for the Auth folder");
    expect(run).toMatchObject({ passed: true, results: [{ document: { path: "Maps/Auth map.md" } }] });
    expect(vault.snapshot()).toEqual(NOTES);
  });

  it("never widens a topic to any one of its words", async () => {
    const { run } = await asking("Organize my notes on redis clustering");
    expect(run).toMatchObject({ passed: false, results: [], advice: [expect.stringContaining("redis clustering")] });
  });

  it("gives up after a bounded number of tries, and says what is missing", async () => {
    const { run } = await asking(
      "Extract the entities from [[README]]",
      {},
      {},
      { router: { strict: true, max_retries: 1 } },
    );
    expect(run).toMatchObject({ passed: false, attempts: 2 });
    expect(run.advice.join()).toContain("Link the notes");
  });

  it("keeps to the cap on look-ups", async () => {
    const lookups = async (router) => (await asking("Organize my vault", {}, {}, { router })).run.lookups;
    expect([await lookups({ max_lookups: 2 }), await lookups({ context: "none" })]).toEqual([2, 0]);
  });
});
