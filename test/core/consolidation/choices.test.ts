import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { answered, moved, paired, renamed, toggled } from "../../../src/core/consolidation/sheet/sheet";
import { updateConsolidated } from "../../../src/core/consolidation/upkeep/update";
import { parsePlans } from "../../../src/core/consolidation/plan/plan-files";
import { previewCallouts, previewCopies, previewUpdate } from "../../../src/core/use-cases/edit-merge";
import { planAll, synthesizePlans } from "../../../src/core/use-cases/merge-groups";
import { previewMerge } from "../../../src/core/use-cases/review-merge";
import { verifyNotes } from "../../../src/core/use-cases/verify-notes";
import { applyChange } from "../../../src/core/vault/writer";
import { MemoryVault } from "../../memory-vault";
import { OUTPUT } from "./merging";

const NOTES = {
  "old.md": `# Allotment

## Rent

The yearly rent for a plot is 40 euros. Payment is due in March.

## Water

1. Unlock the pump house.
2. Open the main valve for 10 minutes.
3. Lock the pump house again.

| Tap | Litres |
|---|---|
| North tap | 200 |
| South tap | 150 |

## Compost

- Bins stand by the gate.
  - Weeds go in the left one.
- Members may help themselves to finished compost.
`,
  "new.md": `# Allotment

## Rent

The yearly rent for a plot is 55 euros. Payment is due in March.

## Water

1. Unlock the pump house.
2. Open the main valve for 20 minutes.
3. Lock the pump house again.

| Tap | Litres |
|---|---|
| North tap | 300 |
| South tap | 150 |

## Compost

Anyone with a plot can take ripe humus home.

## Bees

Two hives stand behind the hedge.
`,
};
const REQUEST = { id: "one", title: "Merged", files: Object.keys(NOTES), kind: "versions" };
const pointOn = ({ points }, words) => points.find(({ wordings }) => wordings.some(({ text }) => text.includes(words)));
const taking = (point, words) => ({ take: [point.wordings.findIndex(({ text }) => text.includes(words))] });
const rowOf = ({ outline }, name) => outline.findIndex(({ heading }) => heading === name);

/** Merges with the choices that `choose` makes on the first preview, and writes the note. */
async function edited(choose, request = {}, notes = NOTES) {
  const vault = new MemoryVault(notes);
  const preview = async (choices) =>
    previewMerge(await vault.open(), { ...REQUEST, files: Object.keys(notes), ...request, choices }, {});
  const { sheet, change, carried } = await preview(choose((await preview([])).sheet));
  await applyChange(vault, change);
  const [check] = (await verifyNotes(await vault.open())).notes;
  return { vault, sheet, carried, check, text: sheet.result.text };
}

const on = (words, answer) => (sheet) =>
  answered([], pointOn(sheet, words), typeof answer === "function" ? answer(pointOn(sheet, words)) : answer);
const edit = (vault, path, from, to) => vault.set(path, vault.get(path).replace(from, to));

async function update(vault) {
  const result = await updateConsolidated(await vault.open(), OUTPUT);
  await applyChange(vault, result.change);
  return result;
}

describe("a choice in a merge", () => {
  it.each([
    ["40 euros", "55 euros", "The yearly rent for a plot is 40 euros. Payment is due in March."],
    ["10 minutes", "20 minutes", "2. Open the main valve for 10 minutes.\n3."],
    ["| 200", "| 300", "| North tap | 200 |\n| South tap"],
  ])("puts %s in the place of %s, with no callout, and verifies", async (kept, lost, line) => {
    const { text, check } = await edited(on(kept, (point) => taking(point, kept)));
    expect(text).toContain(line);
    expect(text).not.toContain(lost);
    expect(check).toMatchObject({ passed: true, left_out: [{ file: "new.md" }] });
  });

  it("keeps both, takes the user's words, or leaves the conflict open", async () => {
    expect((await edited(on("40 euros", { take: [0, 1] }))).text).toMatch(
      /^The yearly rent.*55 euros.*\n\nThe yearly rent.*40 euros/m,
    );
    expect((await edited(on("40 euros", { text: "Rent is being agreed." }))).text).toContain(
      "Rent is being agreed. Payment is due in March.",
    );
    expect((await edited(on("40 euros", "later"))).check.conflicts_open).toHaveLength(1);
  });

  it("leaves out a step, and an item with what is nested in it", async () => {
    expect((await edited(on("Unlock", { take: [] }))).text).toContain("1. Open the main valve");
    const { text, check } = await edited(on("Bins", { take: [] }));
    expect(text).not.toMatch(/Bins|Weeds/);
    expect(check.left_out).toHaveLength(2);
  });

  it("pairs two statements that were missed, and unfolds them again", async () => {
    const pair = (sheet) => paired([], pointOn(sheet, "humus"), pointOn(sheet, "help themselves"));
    const { text, sheet } = await edited(pair);
    expect(text).toMatch(/Variant.*\n> - Members may help/);
    const unfolded = await edited((first) => answered(pair(first), pointOn(sheet, "humus"), { take: [0, 1] }));
    expect(unfolded.text).toMatch(/^- Members may help/m);
  });

  it("renames, moves and leaves out sections", async () => {
    const { text, check } = await edited((sheet) => {
      const { outline } = sheet;
      return toggled(
        moved(renamed([], outline[rowOf(sheet, "Rent")], "Fees"), outline, rowOf(sheet, "Bees"), -1),
        outline,
        rowOf(sheet, "Water"),
      );
    });
    expect(text.match(/^## .*/gm)).toEqual(["## Fees", "## Bees", "## Compost"]);
    expect(text).not.toMatch(/valve|Includes/);
    expect(check.passed).toBe(true);
  });

  it("touches one sibling, where another has the same words", async () => {
    const pet = (name) => `# ${name}\n\n## Food\n\nDry food only.\n\nIt belongs to ${name}.\n`;
    const { text } = await edited(
      on("Dry food", { take: [] }),
      { kind: "siblings" },
      { "Rex.md": pet("Rex"), "Bella.md": pet("Bella") },
    );
    expect(text.match(/Dry food/g)).toHaveLength(1);
  });

  it("loses nothing but what was chosen, whatever is chosen", async () => {
    const answer = fc.oneof(fc.constantFrom("later", { text: "My words." }), fc.record({ take: fc.subarray([0, 1]) }));
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.tuple(fc.nat(), answer), { maxLength: 8 }),
        fc.constantFrom("authority", "comprehensive", "canonical"),
        async (answers, strategy) => {
          const choose = ({ points }) =>
            answers.reduce((choices, [at, given]) => answered(choices, points[at % points.length], given), []);
          const { check, carried, sheet } = await edited(choose, { strategy });
          expect([check.passed, carried]).toEqual([true, 0]);
          for (const { wordings, isAnswered } of sheet.points)
            for (const { text, isTaken } of wordings)
              if (isTaken || !isAnswered) expect(sheet.result.text).toContain(text);
        },
      ),
      { seed: 14, numRuns: Number(process.env.PROPERTY_RUNS ?? 40) },
    );
  });
});

describe("stored choices", () => {
  it("have ids that no release may change", async () => {
    const { vault } = await edited(on("Two hives", { take: [] }));
    expect(/merge_choices:\n.*/.exec(vault.get(OUTPUT))[0]).toMatchInlineSnapshot(`
      "merge_choices:
        - leave-out 1d3q6ub0vhx"
    `);
  });

  it("survive an update and a source's rename", async () => {
    const { vault } = await edited(on("40 euros", (point) => taking(point, "40")));
    await vault.move("new.md", "newer.md");
    vault.set(OUTPUT, vault.get(OUTPUT).replace('"[[new]]"', '"[[newer]]"'));
    edit(vault, "newer.md", "Two hives", "Three hives");
    await update(vault);
    expect(vault.get(OUTPUT)).toMatch(/40 euros[^]*Three hives/);
    expect(vault.get(OUTPUT)).not.toContain("55 euros");
  });

  it("ask again when the side that lost says something new", async () => {
    const { vault } = await edited(on("40 euros", (point) => taking(point, "40")));
    edit(vault, "new.md", "55 euros", "60 euros");
    await update(vault);
    expect(vault.get(OUTPUT)).toMatch(/Conflict ·[^]*40 euros[^]*60 euros/);
  });

  it("keep the user's own wording when its source changes, as a clash", async () => {
    const { vault } = await edited(on("Two hives", { text: "We keep bees." }));
    edit(vault, "new.md", "Two hives", "No hives");
    expect((await update(vault)).clashes).toMatchObject([
      { mine: "We keep bees.", theirs: "No hives stand behind the hedge." },
    ]);
    expect(vault.get(OUTPUT)).toMatch(/^We keep bees\.\n\n> \[!warning] Your edit clashes/m);
  });

  it("join two sections that are given one name", async () => {
    const { text, check } = await edited((sheet) => renamed([], sheet.outline[rowOf(sheet, "Bees")], "compost"));
    expect(text.match(/^## .*/gm)).toEqual(["## Rent", "## Water", "## Compost"]);
    expect(check.passed).toBe(true);
  });

  it("say once what two joined sections both said", async () => {
    const quote = (heading) => `# Fence\n\n## ${heading}\n\nThe new fence comes to 900 euros with labour.\n`;
    const rename = (sheet) => renamed([], sheet.outline[rowOf(sheet, "Outlay")], "Money");
    const { text, check } = await edited(rename, {}, { "a.md": quote("Outlay"), "b.md": quote("Money") });
    expect([text.match(/900 euros/g).length, check.passed]).toEqual([1, true]);
  });

  it("include a plain form, which an update keeps", async () => {
    const vault = new MemoryVault(NOTES);
    await applyChange(vault, (await previewMerge(await vault.open(), REQUEST, { format: "plain" })).change);
    edit(vault, "new.md", "Two hives", "Three hives");
    await update(vault);
    expect(vault.get(OUTPUT)).toContain("Three hives");
    expect(vault.get(OUTPUT)).not.toMatch(/<!--|\*From|⁽|mermaid/);
    expect((await verifyNotes(await vault.open())).passed).toBe(true);
  });

  it("are carried by a plan file", async () => {
    const vault = new MemoryVault(NOTES);
    const [plan] = (await planAll(await vault.open(), [REQUEST])).plans;
    const { a, b } = plan.sections.flatMap(({ conflicts }) => conflicts)[0];
    const text = JSON.stringify({ plans: [{ ...plan, choices: [`keep ${b.id}`, `leave-out ${a.id}`] }] });
    await applyChange(vault, (await synthesizePlans(await vault.open(), parsePlans("plan.json", text))).change);
    expect(vault.get(OUTPUT)).not.toContain("55 euros");
  });

  it("take in what was removed or reworded by hand, with no clash afterwards", async () => {
    const { vault } = await edited(() => []);
    edit(vault, OUTPUT, "Payment is due in March.", "Pay by spring.");
    expect((await verifyNotes(await vault.open())).passed).toBe(false);
    await applyChange(vault, (await verifyNotes(await vault.open(), "", true)).change);
    edit(vault, "new.md", "Two hives", "Three hives");
    expect((await update(vault)).clashes).toEqual([]);
    expect(vault.get(OUTPUT)).toContain("Pay by spring.");
    expect((await verifyNotes(await vault.open())).passed).toBe(true);
  });
});

describe("an update's clash", () => {
  async function clashing() {
    const { vault } = await edited(() => []);
    edit(vault, OUTPUT, "Two hives stand", "Two old hives stand");
    edit(vault, "new.md", "Two hives", "Four hives");
    return vault;
  }

  it("is settled in the editor", async () => {
    const vault = await clashing();
    const { sheet } = await previewUpdate(await vault.open(), OUTPUT);
    const { change } = await previewUpdate(
      await vault.open(),
      OUTPUT,
      [],
      answered([], sheet.points[0], { text: "Four old hives." }),
    );
    await applyChange(vault, change);
    expect(vault.get(OUTPUT)).toContain("*\n\nFour old hives.\n");
    expect(vault.get(OUTPUT)).not.toMatch(/clash/);
  });

  it("is settled later, from its callout", async () => {
    const vault = await clashing();
    await update(vault);
    const { sheet } = await previewCallouts(await vault.open(), OUTPUT, []);
    await applyChange(
      vault,
      (await previewCallouts(await vault.open(), OUTPUT, answered([], sheet.points[0], { take: [1] }))).change,
    );
    expect(vault.get(OUTPUT)).toContain("*\n\nFour hives stand behind the hedge.\n\n");
    expect(vault.get(OUTPUT)).not.toMatch(/clash|old hives/);
  });
});

describe("a choice between copies", () => {
  const OURS =
    "---\r\nstatus: draft\r\n---\r\n- The ferry leaves at 9:15 from the north pier. ^ferry\r\n- Pack sandwiches.\r\n";
  const THEIRS =
    "---\nstatus: booked\n---\n- The ferry leaves at 10:45 from the north pier.\n- Pack sandwiches.\n- Bring a map.\n";

  async function merged(choose, options = {}) {
    const vault = new MemoryVault();
    vault.set("Trip.md", OURS);
    vault.set("Trip 1.md", THEIRS);
    const preview = async (choices) =>
      previewCopies(await vault.open(), ["Trip.md", "Trip 1.md"], { choices, ...options });
    await applyChange(vault, (await preview(choose((await preview([])).sheet))).change);
    return { vault, text: vault.get("Trip.md") };
  }

  it.each([
    [{ take: [0] }, "- The ferry leaves at 9:15 from the north pier. ^ferry\r\n- Pack"],
    [{ take: [1] }, "- The ferry leaves at 10:45 from the north pier. ^ferry\r\n- Pack"],
    [{ take: [0, 1] }, "^ferry\r\n- The ferry leaves at 10:45 from the north pier.\r\n- Pack"],
    [{ text: "Ask about the ferry." }, "- Ask about the ferry. ^ferry\r\n- Pack"],
    [{ take: [] }, "---\r\n- Pack"],
  ])("%j leaves no callout", async (answer, lines) => {
    const { text } = await merged(on("ferry", answer));
    expect(text).toContain(lines);
    expect(text).not.toContain("[!");
  });

  it("settles a property, and leaves out an addition", async () => {
    const { text } = await merged((sheet) => [
      ...on("status", { take: [1] })(sheet),
      ...on("a map", { take: [] })(sheet),
    ]);
    expect(text).toContain("status: booked");
    expect(text).not.toMatch(/merged_properties|a map/);
  });

  it("keeps one as it is, and trashes the other", async () => {
    const { vault, text } = await merged(() => [], { keepsOnly: true });
    expect([text, vault.trashed]).toEqual([OURS, ["Trip 1.md"]]);
  });

  it("can be made after the other copy is gone", async () => {
    const { vault, text } = await merged(() => []);
    const { sheet } = await previewCallouts(await vault.open(), "Trip.md", []);
    await applyChange(
      vault,
      (await previewCallouts(await vault.open(), "Trip.md", answered([], sheet.points[0], { take: [1] }))).change,
    );
    expect(vault.get("Trip.md")).toBe(text.replace("9:15", "10:45").replace(/\r\n> \[![^]*/, ""));
  });
});
