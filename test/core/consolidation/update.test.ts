import { describe, expect, it } from "vitest";
import { findGroups } from "../../../src/core/consolidation/clustering/methods";
import { consolidate } from "../../../src/core/use-cases/consolidate";
import { planAll, synthesizePlans } from "../../../src/core/use-cases/merge-groups";
import { mergeDuplicates } from "../../../src/core/consolidation/duplicates/merge";
import { updateConsolidated } from "../../../src/core/consolidation/upkeep/update";
import { markFresh } from "../../../src/core/tracking/actions";
import { applyChange } from "../../../src/core/vault/writer";
import { Workspace } from "../../../src/core/workspace/workspace";
import { MemoryVault } from "../../memory-vault";
import { stateOf, track } from "../tracking/tracking";
import { merge, OUTPUT } from "./merging";

const NOTES = {
  "old.md": "## A\n\nTokens expire after 1 hour.\n\n## B\n\n- red\n- green\n",
  "new.md": "## A\n\nTokens expire after 24 hours.\n\n## C\n\nShips on Monday.\n",
};
const edit = (vault, path, from, to) =>
  vault.set(path, vault.get(path).replace(from, to), vault.entries.get(path).modified);

async function update(vault, options) {
  const result = await updateConsolidated(await vault.open(), OUTPUT, options);
  await applyChange(vault, result.change);
  return result;
}

describe("an update", () => {
  it("keeps hand edits, properties and earlier decisions, and a second one writes nothing", async () => {
    const { id } = (await merge(NOTES)).conflicts[0];
    const { vault } = await merge(NOTES, { decisions: { [id]: "old.md" } });
    edit(vault, OUTPUT, "## B", "## Colours");
    edit(vault, OUTPUT, "- red", "- crimson");
    edit(vault, OUTPUT, "strategy:", "status: read # mine\nstrategy:");
    edit(vault, "old.md", "- green", "- green\n- blue");
    edit(vault, "new.md", "## A", "---\ntags: [x]\n---\nA new opening.\n\n## A");
    expect((await update(vault)).clashes).toEqual([]);
    for (const part of [
      "## Colours",
      "- crimson\n- green\n- blue",
      "status: read # mine",
      "A new opening.",
      "Superseded: [[new]]",
      "tags:\n  - x",
    ]) {
      expect(vault.get(OUTPUT)).toContain(part);
    }
    expect(await stateOf(vault, OUTPUT)).toBe("fresh");
    expect((await update(vault)).change.edits).toEqual([]);
    edit(vault, "new.md", "opening", "start");
    await update(vault);
    expect(vault.get(OUTPUT)).toMatch(/A new start[^]*crimson/);
  });

  it("shows a clash and never overwrites it, unless the user chooses", async () => {
    const { vault } = await merge(NOTES);
    edit(vault, OUTPUT, "Monday", "Friday, says me");
    edit(vault, "new.md", "Monday", "Tuesday");
    const { clashes, change } = await updateConsolidated(await vault.open(), OUTPUT);
    expect(change.edits[0].after).toContain(
      "Ships on Friday, says me.\n\n> [!warning] Your edit clashes with the sources\n> Ships on Tuesday.",
    );
    await update(vault, { choices: { [clashes[0].id]: "theirs" } });
    expect(vault.get(OUTPUT)).not.toMatch(/Friday|clashes/);
  });

  it("asks first if the generated text is gone, but only if the note was edited", async () => {
    for (const isEdited of [true, false]) {
      const { vault } = await merge(NOTES);
      for (const path of vault.entries.keys()) if (path.startsWith(".wellspring")) vault.entries.delete(path);
      if (isEdited) edit(vault, OUTPUT, "- red", "- crimson");
      edit(vault, "new.md", "Monday", "Tuesday");
      expect((await update(vault)).needsConsent).toBe(isEdited);
      expect(await stateOf(vault, OUTPUT)).toBe(isEdited ? "stale" : "fresh");
      await update(vault, { overwrite: true });
      expect(vault.get(OUTPUT)).toContain("Tuesday");
    }
  });

  it("keeps its frame when the older source becomes the newest, and lets that source's words stand", async () => {
    const said = (word) => `The gateway checks each token on every ${word} request that it gets.`;
    const { vault } = await merge({
      "old.md": `## B\n\nOwn.\n\n## A\n\n${said("single")}`,
      "new.md": `## A\n\n${said("single")}\n\n## B\n\nOwn.`,
    });
    vault.set("old.md", vault.get("old.md").replace("single", "separate"));
    await update(vault);
    expect(vault.get(OUTPUT)).toMatch(/## A\n\n<!--.*\n.*separate.*\n\n> \[!quote]- Superseded: \[\[new]][^]*## B/);
  });

  it("keeps the headings of an edited plan", async () => {
    const vault = new MemoryVault(NOTES);
    const { plans } = await planAll(await vault.open(), [{ id: "1", title: "Merged", files: Object.keys(NOTES) }]);
    plans[0].sections.find(({ heading }) => heading === "A").heading = "Lifetimes";
    await applyChange(vault, (await synthesizePlans(await vault.open(), plans)).change);
    edit(vault, "new.md", "Monday", "Tuesday");
    await update(vault);
    expect(vault.get(OUTPUT)).toMatch(/## Lifetimes[^]*Tuesday/);
  });

  it("takes in a note on request, but not a source that was only tracked by hand", async () => {
    const { vault } = await merge(NOTES, { others: { "Extra.md": "Extra words.", "Watched.md": "Watched words." } });
    await track(vault, "Watched.md", OUTPUT);
    await update(vault, { add: ["Extra.md"] });
    expect(vault.get(OUTPUT)).toContain("Extra words.");
    expect(vault.get(OUTPUT)).not.toContain("Watched words.");
    expect(await stateOf(vault, OUTPUT)).toBe("fresh");
  });

  it("brings in what a note lacks that was only marked fresh, but not what was deleted by hand", async () => {
    const { vault } = await merge(NOTES);
    edit(vault, OUTPUT, "- red\n", "");
    expect((await update(vault)).change.edits).toEqual([]);
    edit(vault, "new.md", "Monday.", "Monday. The code is in the safe.");
    await applyChange(vault, (await markFresh(await vault.open(), OUTPUT, {})).change);
    await update(vault);
    expect(vault.get(OUTPUT)).toContain("in the safe");
    expect(vault.get(OUTPUT)).not.toContain("- red");
    expect((await update(vault)).change.edits).toEqual([]);
  });

  it("mends its links after a source was renamed outside Obsidian and repaired", async () => {
    const { vault } = await merge(NOTES);
    await vault.move("old.md", "first.md");
    edit(vault, OUTPUT, '"[[old]]"', '"[[first]]"');
    await update(vault);
    expect(vault.get(OUTPUT)).toContain("Superseded: [[first]]");
    expect(vault.get(OUTPUT)).not.toContain("[[old");
  });

  it("says so when a conflict now goes the other way", async () => {
    const { vault } = await merge(NOTES);
    edit(vault, "new.md", "Monday", "Tuesday");
    expect((await update(vault)).reversals).toEqual([]);
    vault.set("old.md", vault.get("old.md").replace("green", "lime"));
    expect((await update(vault)).reversals).toEqual([expect.stringMatching(/1 hour.*now stands.*24 hours/)]);
  });

  it.each([false, true])(
    "does not take links that a merge of duplicates repointed for hand edits",
    async (isEdited) => {
      const { vault } = await merge(NOTES, { others: { "old 1.md": `${NOTES["old.md"]}\nFans.\n` } });
      if (isEdited) edit(vault, OUTPUT, "Monday", "Friday");
      await applyChange(vault, (await mergeDuplicates(await vault.open(), [["old 1.md", "old.md"]])).change);
      expect(await update(vault)).toMatchObject({ clashes: [], hasHandEdits: isEdited });
      expect(vault.get(OUTPUT)).toContain("Fans.");
    },
  );

  it("refuses while a source is missing", async () => {
    const { vault } = await merge(NOTES);
    vault.entries.delete("old.md");
    await expect(update(vault)).rejects.toThrow("its source old is missing");
  });
});

describe("other ways to group", () => {
  const text = "Kiln firing schedule: glaze cone stoneware bisque reduction cooling shelf pyrometer.";
  const groups = async (notes, options) =>
    (await findGroups(await new MemoryVault(notes).open(), options)).map(({ files }) => files);

  it("go by a window of time, which does not chain", async () => {
    const notes = Object.fromEntries(
      ["01", "05", "09", "12", "30"].map((day) => [`${day}.md`, `---\ndate: 2026-01-${day}\n---\nWords of day${day}`]),
    );
    expect(await groups(notes, { method: "temporal", window: "7d" })).toEqual([
      ["01.md", "05.md"],
      ["09.md", "12.md"],
    ]);
    await expect(groups(notes, { method: "temporal", window: "soon" })).rejects.toThrow("not a length of time");
  });

  it("go by folder, then by content", async () => {
    expect(
      await groups(
        { "a/1.md": text, "a/2.md": `${text} More.`, "a/3.md": "Tax returns.", "b/1.md": text },
        { method: "hierarchical" },
      ),
    ).toEqual([["a/1.md", "a/2.md"]]);
  });
});

describe("an incremental run", () => {
  const KILN = "Kiln firing schedule: glaze cone stoneware bisque reduction cooling shelf pyrometer.";
  const BREAD = "Sourdough starter flour hydration proofing crumb crust banneton levain autolyse.";

  it("reuses the last clusters after a small edit, but not once a related note arrives or the cache is damaged", async () => {
    const vault = new MemoryVault({ "a.md": KILN, "b.md": `${KILN} Slowly.`, "bread.md": BREAD });
    const run = async () => {
      const steps = [];
      const result = await consolidate(
        await Workspace.open(Object.create(vault), { progress: (step) => steps.push(step) }),
        { incremental: true, since: 0 },
      );
      await applyChange(vault, result.change);
      await result.keepGroups();
      return { isFull: steps.includes("Comparing notes"), made: result.notes.length, updated: result.updated.length };
    };
    expect(await run()).toEqual({ isFull: true, made: 1, updated: 0 });
    vault.set("a.md", `${KILN} Twice.`);
    vault.set("tax.md", "Returns are due in May.");
    expect(await run()).toEqual({ isFull: false, made: 0, updated: 1 });
    vault.set("rye.md", `${BREAD} Rye.`);
    expect(await run()).toEqual({ isFull: true, made: 1, updated: 0 });
    vault.set(".wellspring/cache/groups.json", '{"clusters":7');
    expect(await run()).toEqual({ isFull: true, made: 0, updated: 0 });
  });
});
