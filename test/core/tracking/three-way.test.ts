import fc from "fast-check";
import { expect, it } from "vitest";
import { mergeThreeWays } from "../../../src/core/tracking/generated/three-way";

const NAMES = ["Sleep", "Food", "Cats", "Dogs", "Work"];
const section = (name) => `## ${name}\n\n- About ${name}.\n- See also.\n`;
const noteOf = (names) => ["# Map\n", ...names.map(section)].join("\n");
const EDITS = [
  (text, name) => text.replace(`## ${name}`, `## ${name} (mine)`),
  (text, name) => text.replace(`About ${name}.`, `All about ${name}.`),
  (text, name) => text.replace(section(name), `${section(name)}\nMy remark.\n\n### My heading\n\nMore.\n`),
  (text, name) => text.replace(`\n${section(name)}`, ""),
];

it("takes a hand edit along wherever its section moves", () => {
  const order = fc.shuffledSubarray(NAMES, { minLength: NAMES.length });
  fc.assert(
    fc.property(order, fc.constantFrom(...NAMES), fc.constantFrom(...EDITS), (moved, name, edit) => {
      const merged = mergeThreeWays(edit(noteOf(NAMES), name), noteOf(NAMES), noteOf(moved));
      expect(merged).toEqual({ text: edit(noteOf(moved), name), clashes: [] });
    }),
    { seed: 1 },
  );
});

it("keeps every line that the user wrote, whatever else has changed", () => {
  const edits = fc.array(fc.tuple(fc.constantFrom(...EDITS), fc.constantFrom(...NAMES)));
  fc.assert(
    fc.property(fc.shuffledSubarray([...NAMES, "Naps"]), edits, (moved, edits) => {
      const base = noteOf(NAMES);
      const mine = edits.reduce((text, [edit, name]) => edit(text, name), base);
      const { text } = mergeThreeWays(mine, base, noteOf(moved));
      for (const line of mine.split("\n").filter((line) => !base.includes(line))) expect(text).toContain(line);
    }),
    { seed: 1 },
  );
});
