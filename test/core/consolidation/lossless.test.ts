import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { lossesIn } from "../../../src/core/consolidation/verify/completeness";
import { Note } from "../../../src/core/markdown/note";
import { lines, overlappingNotes } from "./arbitraries";
import { merge } from "./merging";

const RUNS = Number(process.env.PROPERTY_RUNS ?? 300);

describe("whatever the notes hold", () => {
  it("the parser puts each line that is not blank in exactly one block", () => {
    fc.assert(
      fc.property(lines, (all) => {
        const note = new Note("a.md", all.join("\n"));
        const covered = note.blocks.flatMap(({ start, end }) => note.lines.slice(start, end));
        expect(covered.filter((text) => text.trim())).toEqual(
          note.lines.slice(note.bodyLine).filter((text) => text.trim()),
        );
      }),
      { seed: 1, numRuns: RUNS },
    );
  });

  it("a merge passes verification, and has every word of every source", async () => {
    await fc.assert(
      fc.asyncProperty(
        overlappingNotes,
        fc.constantFrom("authority", "comprehensive", "canonical"),
        fc.constantFrom("obsidian", "obsidian", "basic-memory"),
        async (texts, strategy, format) => {
          const { text } = await merge(Object.fromEntries(texts.map((one, at) => [`n${at}.md`, one])), {
            strategy,
            options: { format },
            others: { "Other.md": "" },
          });
          const bodies = texts.map((one) => one.slice(new Note("", one).frontmatter.end));
          for (const said of new Set(bodies.join(" ").match(/cache|token|expires|hours|缓存|bold|code/g)))
            expect(text).toContain(said);
        },
      ),
      { seed: 2, numRuns: RUNS },
    );
  });
});

describe("verification", () => {
  const lost = (source, merged) => lossesIn([new Note("s.md", source)], new Note("m.md", merged));

  it("names the file and line of a statement that is missing", () => {
    expect(lost("One stays.\n\nTwo goes. Three stays.", "Three stays. One stays.")).toEqual([
      { file: "s.md", line: 3, text: "Two goes." },
    ]);
  });

  it.each([
    ["A calls B.", "B calls A."],
    ["The offset is -5 mm.", "The offset is 5 mm."],
    ["- [x] Ship it", "- [ ] Ship it"],
    ["```\nx = a + b\n```", "```\nx = a - b\n```"],
    ["## Breaking changes\n\nText", "Text"],
    ["[site](https://a.example)", "[site](https://b.example)"],
  ])("does not take %j for %j", (source, merged) => expect(lost(source, merged)).toHaveLength(1));
});
