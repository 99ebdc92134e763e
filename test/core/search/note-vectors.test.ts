import { describe, expect, it } from "vitest";
import { vectorsOfVault } from "../../../src/core/search/vectors/note-vectors";
import { MemoryVault } from "../../memory-vault";

const indexOf = async (...texts: string[]) =>
  vectorsOfVault(await new MemoryVault(Object.fromEntries(texts.map((text, at) => [`${1000 + at}.md`, text]))).open());

describe("the index of notes", () => {
  it("ignores frontmatter, addresses and line ends", async () => {
    const index = await indexOf(
      "Prune [roses](https://example.com/shop)\nin March.",
      "\uFEFF---\r\ntags: [garden]\r\n---\r\nPrune [roses](other.md)\r\nin March.",
    );
    expect(index.originalOf(1)).toBe(0);
    expect(index.cosine(0, 1)).toBeCloseTo(1);
  });

  it("reads the prose after a leading rule", async () => {
    const index = await indexOf("---\nPrune roses in March.\n\n---\n", "Prune roses in April.");
    expect(index.likeness(0, 1).shared).toBe(2);
  });

  it("does not take notes with different numbers for copies", async () => {
    expect((await indexOf("Tokens last 24 hours.", "Tokens last 48 hours.")).originalOf(1)).toBe(1);
  });

  it("finds neighbours above a floor, nearest first", async () => {
    const index = await indexOf("oak elm ash fir", "oak elm yew box", "oak elm ash yew", "oak cod eel ray", "tin zinc");
    const nearest = index.neighboursAmong(index.notesAt(index.paths), { floor: 0.2 });
    expect(nearest(0).map(({ note }) => note)).toEqual([2, 1]);
    expect(nearest(4)).toEqual([]);
  });

  it("finds each note's twin among thousands that share their other terms", async () => {
    const texts = Array.from({ length: 3000 }, (_, at) => `common words here pair${at >> 1} own${at}`);
    const index = await indexOf(...texts);
    const nearest = index.neighboursAmong(index.notesAt(index.paths), { most: 1 });
    expect(texts.filter((_, at) => nearest(at)[0]?.note !== (at ^ 1))).toEqual([]);
  });

  it("spells a group's top terms as the vault does", async () => {
    const index = await indexOf("Kubernetes policies, Kubernetes pods", "Kubernetes policies apply", "Bread rises");
    expect(index.topTerms([0, 1], 2).map(({ word }) => word)).toEqual(["Kubernetes", "policies"]);
  });
});
