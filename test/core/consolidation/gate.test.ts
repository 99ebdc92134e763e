import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkCompleteness } from "../../../src/core/consolidation/verify/completeness";
import { Reading } from "../../../src/core/consolidation/verify/reading";
import { Note } from "../../../src/core/markdown/note";
import { planAll, synthesizePlans } from "../../../src/core/use-cases/merge-groups";
import { MemoryVault } from "../../memory-vault";
import { merge } from "./merging";

const lossesIn = (sources, merged) => checkCompleteness(sources, new Reading(merged)).lost;
const lost = (source, merged) => lossesIn([new Note("s.md", source)], new Note("m.md", merged));

describe("verification", () => {
  it("names the file and line of a statement that is missing", () => {
    expect(lost("One stays.\n\nTwo goes. Three stays.", "Three stays. One stays.")).toEqual([
      { file: "s.md", line: 3, text: "Two goes.", id: expect.any(String) },
    ]);
  });

  it.each([
    ["A calls B.", "B calls A."],
    ["Water the fern.", "Never water the fern."],
    ["Water the fern.", "Water the fern only in summer."],
    ["Water the fern.", "What not to do: water the fern."],
    ["Keep it at < 5 °C.", "Keep it at > 5 °C."],
    ["A stamp costs €2.", "A stamp costs $2."],
    ["Passport ✅", "Passport ❌"],
    ["The offset is -5 mm.", "The offset is 5 mm."],
    ["Run `Make`.", "Run `make`."],
    ["- [x] Ship it", "- [ ] Ship it"],
    ["```\nx = a + b\n```", "```\nx = a - b\n```"],
    ["## Breaking changes\n\nText", "Text"],
    ["> [!tip] Go early\n> It fills up.", "> [!tip]\n> It fills up."],
    ["[site](https://a.example)", "[site](https://b.example)"],
  ])("does not take %j for %j", (source, merged) => expect(lost(source, merged)).toHaveLength(1));

  it.each([
    ["heading", "## Anna\n\nTakes 5 ml.\n\n## Ben\n\nNone.", "## Anna\n\n## Ben\n\nNone. Takes 5 ml."],
    ["label", "Bring:\n\n- Matches\n\nDo not bring:", "Bring:\n\nDo not bring:\n\n- Matches"],
    ["parent item", "- Anna\n  - 5 ml\n- Ben", "- Anna\n- Ben\n  - 5 ml"],
    ["parent item, left bare", "- Anna\n  - 5 ml", "- Anna\n- 5 ml"],
    ["table header", "| Day | Low |\n|-|-|\n| Mon | 4 |", "| Day | High |\n|-|-|\n| Mon | 4 |"],
  ])("misses a statement that has lost its %s", (_, source, merged) => expect(lost(source, merged)).toHaveLength(1));

  it.each([
    ["The Tate\nModern is free.", "The Tate Modern is free."],
    ["See [[Trips/Rome]] **first**.", "See [[#Rome|Rome]] first. [[s|⁽²⁾]]"],
    ["It is late[^1].", "Hurry. It is late[^1-2]."],
  ])("finds %j in %j", (source, merged) => expect(lost(source, merged)).toEqual([]));
});

describe("a good merge with one change", () => {
  const NOTES = {
    "old.md": `# Cabin\n\nThe cabin sleeps six adults. Firewood costs €8 a sack.\n\n## Arrival\n\n1. Open the stopcock\n2. Light the stove\n\n> [!warning] Thin ice\n> Stay off the lake when it is > 0 °C.\n\n| Shop | Distance |\n|---|---|\n| Bakery | 4 km |`,
    "new.md": `# Cabin\n\nThe cabin sleeps six adults. Firewood costs €9 a sack.\n\n## Arrival\n\n1. Open the stopcock\n2. Switch on the fridge\n3. Light the stove\n\n| Shop | Distance |\n|---|---|\n| Chemist | 11 km |`,
  };
  const sources = Object.entries(NOTES).map(([path, text]) => new Note(path, text));
  const SAID = [
    "sleeps six",
    "costs €8",
    "costs €9",
    "the stopcock",
    "the fridge",
    "Thin ice",
    "off the lake",
    "is > 0",
    "Bakery | 4",
    "Chemist | 11",
  ];
  const MUTATIONS = [
    () => "",
    (words) => words.replace(" ", " not "),
    (words) => words.split(" ").reverse().join(" "),
    (words) => `${words} or so`,
    (words) => words.replace(/[€>\d]|\w$/, "$$"),
  ];

  it("fails verification", async () => {
    const { text } = await merge(NOTES);
    expect(lossesIn(sources, new Note("m.md", text))).toEqual([]);
    const mutate = (words, mutation) => {
      const mutated = text.replaceAll(words, () => mutation(words));
      expect(lossesIn(sources, new Note("m.md", mutated))).not.toEqual([]);
    };
    fc.assert(fc.property(fc.constantFrom(...SAID), fc.constantFrom(...MUTATIONS), mutate), { seed: 3, numRuns: 150 });
  });
});

describe("an edited plan", () => {
  async function carriedOut(change) {
    const vault = new MemoryVault({ "a.md": "## Anna\n\nTakes 5 ml.", "b.md": "## Ben\n\nTakes 9 ml." });
    const { plans } = await planAll(await vault.open(), [{ id: "1", title: "Doses", files: ["a.md", "b.md"] }]);
    change(plans[0].sections);
    return synthesizePlans(await vault.open(), plans);
  }
  const named = (sections, name) => sections.find(({ heading }) => heading === name);

  it("that takes a block from its subject has it carried over whole, and says so", async () => {
    const { notes, change } = await carriedOut((sections) => {
      named(sections, "Anna").sources[0].lines = "1-1";
      named(sections, "Ben").sources.push({ file: "a.md", lines: "3-3", action: "supplementary" });
    });
    expect(notes[0].carried).toEqual([{ file: "a.md", line: 3 }]);
    expect(change.edits[0].after).toContain("> [!note] Carried over whole from [[a]]\n>\n> Takes 5 ml.");
  });

  it("that leaves out a line is refused", async () => {
    const { notes, refused } = await carriedOut((sections) => (named(sections, "Anna").sources[0].lines = "1-1"));
    expect([notes, refused[0].lost]).toEqual([
      [],
      [{ file: "a.md", line: 3, text: "Takes 5 ml.", id: expect.any(String) }],
    ]);
  });
});
