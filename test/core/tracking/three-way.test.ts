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

const jabs = (...names) => `# Jabs\n\n${names.map((name) => `- ${name}\n  - [ ] Flu jab\n`).join("")}`;

it.each([
  ["a tick", "- Anna\n  - [x] Flu jab\n"],
  ["a remark", "- Anna\n  - [ ] Flu jab\n  - Fainted last time\n"],
])("leaves %s with its list item when the items change places", (_, edited) => {
  for (const order of [
    ["Anna", "Ben"],
    ["Ben", "Anna"],
  ]) {
    const base = jabs(...order);
    const { text } = mergeThreeWays(
      base.replace("- Anna\n  - [ ] Flu jab\n", edited),
      base,
      jabs(...order.toReversed()),
    );
    expect(text).toContain(edited);
    expect(text).not.toMatch(/- Ben\n(?: {2}.*\n)*? {2}.*(?:\[x]|Fainted)/);
  }
});

it.each([
  ["one line changes", "## Carl\n\n- Takes vitamin D\n- Plays football\n"],
  ["nothing else changes", "## Carl\n\n- Takes vitamin D\n- Wears glasses\n"],
])("does not hand an addition to another heading when %s", (_, theirs) => {
  const base = "## Ben\n\n- Takes vitamin D\n- Wears glasses\n";
  const { text, clashes } = mergeThreeWays(`${base}- Allergic to nuts\n`, base, theirs);
  expect(text).toMatch(/^## Ben\n[^#]*Allergic to nuts[^]*> ## Carl/);
  expect(clashes).toHaveLength(1);
});

it("sees no clash where a rename has changed a heading on both sides", () => {
  const [base, renamed] = ["Dogs", "Hounds"].map((name) => `## [[${name}]]\n\n- One\n- Two\n`);
  expect(mergeThreeWays(`${renamed}- Mine\n`, base, renamed.replace("One", "First"))).toEqual({
    text: "## [[Hounds]]\n\n- First\n- Two\n- Mine\n",
    clashes: [],
  });
});

it("says once what the user and a source have both added", () => {
  const [mine, base, theirs] = ["- A\n- New\n- B\n", "- A\n- B\n", "- A\n- New\n- C\n"];
  expect(mergeThreeWays(mine, base, theirs)).toEqual({ text: theirs, clashes: [] });
});
