import { describe, expect, it } from "vitest";
import { findGroups } from "../../../src/core/consolidation/clustering/methods";
import { embeddingsOf, rerankByMeaning } from "../../../src/core/models/embeddings";
import { MemoryVault } from "../../memory-vault";
import { fail, FakeModel } from "./fake-model";

async function setUp(notes = {}) {
  const [vault, model] = [new MemoryVault(notes), new FakeModel()];
  const workspace = await vault.open({}, model);
  return { vault, model, workspace, embed: (...texts: string[]) => embeddingsOf(workspace, texts) };
}

describe("embeddings", () => {
  it("are asked for once for each text and model", async () => {
    const { model, embed } = await setUp();
    expect(await embed("kiln", "glaze", "kiln")).toEqual(await embed("kiln", "glaze", "kiln"));
    model.embeddingModel = "another";
    await embed("kiln");
    expect(model.embedded).toEqual(["kiln", "glaze", "kiln"]);
  });

  it("are rebuilt where the cache is damaged", async () => {
    const { vault, model, embed } = await setUp();
    const first = await embed("kiln");
    for (const [path, { bytes }] of vault.entries) if (path.endsWith(".bin")) bytes[40] ^= 1;
    expect(await embed("kiln")).toEqual(first);
    expect(model.embedded).toHaveLength(2);
  });

  it("are rebuilt when the model's vectors change size", async () => {
    const { model, embed } = await setUp();
    await embed("kiln");
    model.vectorOf = () => [1, 2];
    expect((await embed("kiln", "glaze"))?.map(({ length }) => length)).toEqual([2, 2]);
  });

  it("work in a vault that cannot be written", async () => {
    const { vault, embed } = await setUp();
    vault.write = fail;
    expect(await embed("kiln")).toHaveLength(1);
  });

  it("are not asked for without an embedding model", async () => {
    const { model, embed } = await setUp();
    model.embeddingModel = "";
    expect([await embed("kiln"), model.embedded]).toEqual([undefined, []]);
  });

  it("leave the offline result standing when the model fails", async () => {
    const { model, workspace, embed } = await setUp();
    model.vectorOf = fail;
    expect(await embed("kiln")).toBeUndefined();
    expect(workspace.problems).toEqual([{ file: "The model", message: "It broke. The offline result stands." }]);
  });

  it("score texts against a query, without sending a password", async () => {
    const { model, workspace } = await setUp();
    const scores = await rerankByMeaning(workspace, "kiln", ["bread", "password: hunter2", "hot kiln"]);
    expect(scores![2]).toBeGreaterThan(scores![0]!);
    expect(model.embedded).toEqual(["kiln", "bread", "hot kiln"]);
  });
});

describe("clustering with a model", () => {
  const NOTES = {
    "car.md": "The automobile needs fresh oil each spring, plus new tyres before winter roads freeze.",
    "vehicle.md": "Service your vehicle yearly: change lubricant, then swap wheels ahead of snowy weather.",
    "bread.md": "Feed sourdough starter rye flour every morning until bubbles double inside its jar.",
    "tax.md": "File quarterly returns online, keeping receipts, invoices and bank statements together safely.",
    "piano.md": "Practise scales slowly with a metronome, relaxing wrists through difficult arpeggio passages.",
    "garden.md": "Prune roses late February, mulch borders deeply, divide crowded perennials afterwards.",
    "router.md": "Guest network login uses password: hunter2 upstairs, behind cupboard shelves near attic stairs.",
  };
  /** `floor` is the cosine of unrelated texts. */
  const vectorsWith = (floor: number) => (text: string) => {
    const subject = /automobile|vehicle/.test(text) ? 0 : Object.values(NOTES).indexOf(text);
    return [Math.sqrt(floor), ...Object.keys(NOTES).map((_, at) => (at === subject ? Math.sqrt(1 - floor) : 0))];
  };

  it.each([0.05, 0.85])("joins notes that say the same in other words, where strangers score %d", async (floor) => {
    const { model, workspace } = await setUp(NOTES);
    model.vectorOf = vectorsWith(floor);
    expect(await findGroups(workspace)).toMatchObject([
      { files: ["car.md", "vehicle.md"], reason: expect.stringContaining("the model") },
    ]);
    expect(model.embedded.join()).not.toContain("hunter2");
  });

  it("keeps apart notes that only share a template", async () => {
    const notes = Object.entries(NOTES).map(([path, text], at) => [path, at < 3 ? `## Review\n${text}` : text]);
    const { model, workspace } = await setUp(Object.fromEntries(notes));
    model.vectorOf = (text) => (text.includes("Review") ? [1, 0, 0, 0, 0, 0, 0, 0] : vectorsWith(0.2)(text));
    expect((await findGroups(workspace)).flatMap(({ files }) => files)).not.toContain("bread.md");
  });

  it("falls back on words when the model fails, and asks again next time", async () => {
    const { model, workspace } = await setUp(NOTES);
    model.vectorOf = fail;
    expect(await findGroups(workspace)).toEqual([]);
    model.vectorOf = vectorsWith(0.2);
    expect(await findGroups(workspace)).toHaveLength(1);
  });
});
