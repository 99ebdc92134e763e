import { describe, expect, it } from "vitest";
import { coherenceOf } from "../../../../src/core/knowledge/outline/coherence";
import { outlineOf } from "../../../../src/core/knowledge/outline/reason";
import { MemoryVault } from "../../../memory-vault";

const NOTES = {
  "Rye bread.md": "Rye bread needs a sour dough, dark flour and a slow oven.",
  "Flat bread.md": "Flat bread is a thin dough of flour and water from a hot oven.",
  "Bread rolls.md": "Bread rolls rise when the dough has strong flour and the oven has steam.",
  "Telescope mounts.md": "A telescope mount follows stars and planets across the night sky.",
  "Telescope mirrors.md": "A telescope mirror gathers light from faint stars in the night sky.",
  "Telescope filters.md": "A telescope filter dims bright planets and stars against the sky.",
};

async function outline(notes, paths = Object.keys(notes)) {
  return outlineOf(await new MemoryVault(notes).open(), paths);
}
const titles = (groups) => groups.map(({ title }) => title);

describe("an outline of many notes", () => {
  it("names clear groups after what their titles share, with confidence", async () => {
    const { themes, convergence } = await outline(NOTES);
    expect(titles(themes).sort()).toEqual(["Bread", "Telescope"]);
    expect(convergence).toBe(1);
    for (const theme of themes) expect(theme.confidence).toBeGreaterThan(0.7);
  });

  it("is the same in whatever order the notes are given", async () => {
    expect(await outline(NOTES, Object.keys(NOTES).reverse())).toEqual(await outline(NOTES));
  });

  it("prefers the name of a folder, without its number", async () => {
    const filed = Object.entries(NOTES).map(([path, text]) => [
      `${/bread/i.test(path) ? "01 Baking" : "02 Astronomy"}/${path}`,
      text,
    ]);
    expect(titles((await outline(Object.fromEntries(filed))).themes)).toEqual(["Baking", "Astronomy"]);
  });

  it("puts empty and unrelated notes last, and calls them isolated", async () => {
    const { themes, gaps } = await outline({ ...NOTES, "Empty.md": "", "Tax.md": "Receipts go to the accountant." });
    expect(themes.at(-1)).toMatchObject({ title: "Other notes", files: ["Empty.md", "Tax.md"] });
    expect(gaps.isolated_notes).toEqual(["Empty.md", "Tax.md"]);
  });

  it("lists missing notes, but neither attachments nor links in code", async () => {
    const { gaps } = await outline({ "A.md": "[[Plan 1.2]] ![[x.png]] `[[Code]]`", "B.md": "[[plan 1.2]] [[A]]" });
    expect(gaps.missing_notes).toEqual([{ name: "Plan 1.2", linked_from: ["A.md", "B.md"] }]);
  });

  it("groups Chinese notes", async () => {
    const { themes } = await outline({
      "数据库备份.md": "数据库备份每天运行，保存所有表格和索引。",
      "数据库迁移.md": "数据库迁移会修改表格和索引的结构。",
      "咖啡烘焙.md": "咖啡烘焙的温度决定风味和香气。",
      "咖啡冲泡.md": "咖啡冲泡的温度影响风味和香气。",
    });
    expect(themes.map(({ files }) => files.length)).toEqual([2, 2]);
    expect(titles(themes)).toContain("咖啡");
  });

  it("has no themes when nothing can be read", async () => {
    expect((await outline({}, ["Gone.md"])).themes).toEqual([]);
  });
});

describe("an outline of one note", () => {
  it("follows its headings, and passes over status lines and code", async () => {
    const text =
      "# Kiln\n\n## Firing\n\n### Bisque\n\nStatus: done for this year.\n\n```\nrun the kiln now.\n```\n\nA bisque firing hardens the clay.\n\n## Glazes\n";
    const { themes, gaps } = await outline({ "Kiln.md": text });
    expect(titles(themes)).toEqual(["Firing", "Glazes"]);
    expect(themes[0].subtopics[0].notes[0].statements).toEqual([
      { text: "A bisque firing hardens the clay.", line: 13, heading: "Bisque" },
    ]);
    expect(gaps.thin_themes).toEqual(["Glazes"]);
  });
});

describe("a graph's coherence", () => {
  it("falls with isolated entities, and ignores a dangling relation", () => {
    const entities = ["a", "b", "c", "d"].map((id) => ({ id, name: id.toUpperCase() }));
    const relationships = [
      { source: "a", target: "b" },
      { source: "c", target: "gone" },
    ];
    expect(coherenceOf({ entities, relationships })).toEqual({
      score: 0.5,
      isolated_entities: ["C", "D"],
      components: 3,
    });
  });
});
