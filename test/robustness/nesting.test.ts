import { describe, expect, it } from "vitest";
import { Note } from "../../src/core/markdown/note";
import { merge } from "../core/consolidation/merging";

const levels = (line) => Array.from({ length: 150 }, (_, at) => line(at)).join("\n");

describe.each([
  ["lists", levels((at) => `${"  ".repeat(at)}- level ${at}`)],
  ["quotes", levels((at) => `${">".repeat(at + 1)} level ${at}`)],
  ["lists on one line", `${"- ".repeat(3000)}level 149`],
])("a note with very deep %s", (_, deep) => {
  const text = `## Deep\n\n${deep}\n\n## After\n\nStill here.\n`;

  it("keeps the headings that follow", () => {
    expect(new Note("a.md", text).sections.map(({ heading }) => heading)).toEqual(["Deep", "After"]);
  });

  it("is merged down to its last level", async () => {
    const { body } = await merge({ "a.md": text, "b.md": "## After\n\nAnd more.\n" });
    expect(body).toMatch(/level 149/);
    expect(body).toMatch(/Still here/);
  });
});
