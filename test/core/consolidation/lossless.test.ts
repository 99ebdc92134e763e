import fc from "fast-check";
import { describe, expect, it } from "vitest";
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
