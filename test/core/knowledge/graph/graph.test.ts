import { describe, expect, it } from "vitest";
import { conceptsIn } from "../../../../src/core/knowledge/graph/concepts";
import { extractGraph } from "../../../../src/core/knowledge/graph/extract";
import type { Graph } from "../../../../src/core/knowledge/graph/graph";
import { chooseOntology } from "../../../../src/core/knowledge/graph/ontology";
import { Note } from "../../../../src/core/markdown/note";
import { Resolver } from "../../../../src/core/vault/resolver";
import { MemoryVault } from "../../../memory-vault";

async function graphOf(notes: Record<string, string>, quick = true): Promise<Graph> {
  return extractGraph(await new MemoryVault(notes).open(), Object.keys(notes), { quick });
}
const relationsOf = ({ relationships }: Graph) =>
  relationships.map(({ source, type, target }) => `${source} ${type} ${target}`);
const concepts = (text: string) => relationsOf(conceptsIn([new Note("a.md", text)], new Resolver(["a.md"])));

describe("the graph of notes", () => {
  it("explains a surname by the full name, and gives each its line", async () => {
    const graph = await graphOf(
      { "a.md": "Maria Okonkwo works for Tern Labs.\n\nWe asked Okonkwo about it.\n" },
      false,
    );
    const person = graph.entities.find(({ type }) => type === "Person");
    expect(person).toMatchObject({ name: "Maria Okonkwo", aliases: ["Okonkwo"] });
    expect(person?.mentions.map(({ line }) => line)).toEqual([1, 3]);
    expect(relationsOf(graph)).toEqual(["mariaokonkwo WORKS_FOR ternlabs"]);
  }, 30_000);

  it("takes no heading, label, path or code for an entity", async () => {
    const text = "# Overview\n\nNote: see Step 1 and the TODO in `src/Main.ts`.\n\n```\nuse Redis\n```\n";
    expect((await graphOf({ "a.md": text })).entities).toEqual([]);
  });

  it("relates linked notes in any language, and names a note only where it exists", async () => {
    const graph = await graphOf({ "同期.md": "[[保管庫]]と[[暗号化]]を参照。", "保管庫.md": "本文" });
    expect(relationsOf(graph)).toContain("同期 RELATED_TO 保管庫");
    expect(graph.entities.find(({ id }) => id === "保管庫")?.note).toBe("保管庫.md");
    expect(graph.entities.find(({ id }) => id === "暗号化")).not.toHaveProperty("note");
  });

  it("reads a note's type and author from its properties", async () => {
    const graph = await graphOf({ "Tides.md": '---\ntype: book\nauthor: "[[Ines Varga]]"\n---\nGood.' });
    expect(graph.entities.find(({ name }) => name === "Tides")?.type).toBe("Document");
    expect(relationsOf(graph)).toEqual(["inesvarga AUTHORED tides"]);
  });

  it("chooses the software ontology for notes on software", () => {
    expect(chooseOntology(["The API reads the database."])).toBe("software");
    expect(chooseOntology(["Feed the starter."])).toBe("core");
    expect(chooseOntology([])).toBe("core");
  });
});

describe("the concepts of a few notes", () => {
  it("relates a subject to each item of a list", () => {
    expect(concepts("GitLab uses PostgreSQL and Redis.")).toEqual(["gitlab USES postgresql", "gitlab USES redis"]);
  });

  it.each([
    "GitLab does not use Redis.",
    "If GitLab uses Redis, stop.",
    "GitLab uses Redis?",
    "~~GitLab uses Redis.~~",
  ])("finds nothing stated in %s", (text) => {
    expect(concepts(text)).toEqual([]);
  });
});
