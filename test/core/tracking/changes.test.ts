import { describe, expect, it } from "vitest";
import { markFresh } from "../../../src/core/tracking/actions";
import { planRepairs } from "../../../src/core/tracking/repair";
import { acceptHarmless, changedSources } from "../../../src/core/tracking/review";
import { scanTracking } from "../../../src/core/tracking/scan";
import { analyze } from "../../../src/core/tracking/suggestions/analyze";
import { dismiss } from "../../../src/core/tracking/suggestions/dismissals";
import { validate } from "../../../src/core/tracking/validate";
import { applyChange } from "../../../src/core/vault/writer";
import { MemoryVault, NOW } from "../../memory-vault";
import { stateOf, track } from "./tracking";

async function edited(before, after, others = {}) {
  const vault = new MemoryVault({ "S.md": before, "D.md": "Text\n", ...others });
  await track(vault, "S.md", "D.md");
  vault.set("S.md", after);
  return { vault, change: (await changedSources(await vault.open(), "D.md"))[0] };
}

describe("what changed", () => {
  it("is told by section and line, with a diff by word", async () => {
    const { change } = await edited(
      "# T\n\n## Auth\n\nOne hour.\n\n## Old\n\nx\n\n## End\n",
      "# T\n\n## Auth\n\nOne day.\n\n## Old\n\nx\n\n## Caching\n\nYes.\n\n## End\n",
    );
    expect(change.summary).toEqual(["Line 5: changed 1 line in Auth", "Line 11: added section Caching"]);
    expect(change.hunks[0].pieces.filter(({ kind }) => kind !== "same")).toEqual([
      { text: "hour", kind: "removed" },
      { text: "day", kind: "added" },
      { text: "\n## Caching\n\nYes.\n", kind: "added" },
    ]);
  });

  it("gives the file's own line numbers when the source is tracked too", async () => {
    const top = '---\nderived_from: "[[X]]"\n---\n';
    expect((await edited(`${top}a\n`, `${top}a\nb\n`)).change.summary).toEqual(["Line 5: added 1 line"]);
  });

  it("says so if the earlier text is gone, and still gives the state and the days", async () => {
    const { vault } = await edited("a", "b");
    for (const path of vault.entries.keys()) if (path.startsWith(".wellspring")) vault.entries.delete(path);
    vault.set("D.md", vault.get("D.md").replace("2026-03-10", "2026-01-01"));
    vault.set("S.md", "b", NOW - 3.5 * 86_400_000);
    expect((await validate(await vault.open())).result.stale).toMatchObject([
      { days_stale: 3, earlier_text_kept: false, source_changes: [expect.stringContaining("not kept")] },
    ]);
  });

  it.each([
    ["# T\ntext\n* a\n* b", "# T\n\ntext\n\n- a\n- b\n", true],
    ["_a_ and __b__\n\n1. x\n1. y", "*a* and **b**\n\n1. x\n2. y", true],
    ["---\na: 1\nb: [x]\nupdated: 2020-01-01\n---\nT", "---\nb:\n  - x\nupdated: 2026-01-01\na: 1\n---\nT", true],
    ["See [[Old name#H]].", "See [[New#H]].", true],
    ["|a|b|\n|-|-|\n|1|2|", "| a | b |\n| --- | --- |\n| 1 | 2 |", true],
    ["See [[D]].", "See [[New]].", false],
    ["- a\n- b", "- a\n  - b", false],
    ["- [ ] a", "- [x] a", false],
    ["```\n_a_\n```", "```\n*a*\n```", false],
    ["---\nstatus: draft\n---\nT", "---\nstatus: final\n---\nT", false],
    ["1998. Moved to Leeds", "2001. Moved to Leeds", false],
    ["+ 50 euros", "- 50 euros", false],
    ["---\nphone: 07700900123\n---\nT", "---\nphone: 7700900123\n---\nT", false],
    ["---\nid: 12345678901234567890\n---\nT", "---\nid: 12345678901234567891\n---\nT", false],
    ["It is -5.", "It is 5.", false],
  ])("from %j to %j is cosmetic: %s", async (before, after, isCosmetic) => {
    const { vault, change } = await edited(before, after, { "New.md": "" });
    expect(change.isCosmetic).toBe(isCosmetic);
    expect(await stateOf(vault, "D.md")).toBe("stale");
    await applyChange(vault, (await acceptHarmless(await vault.open(), "cosmetic")).change);
    expect(await stateOf(vault, "D.md")).toBe(isCosmetic ? "fresh" : "stale");
  });

  it("is marked fresh as the user saw it, not as it is by then", async () => {
    const { vault, change } = await edited("one\n", "two\n");
    vault.set("S.md", "two\nthree\n");
    await applyChange(vault, (await markFresh(await vault.open(), "D.md", { seen: { "S.md": change.after } })).change);
    expect((await changedSources(await vault.open(), "D.md"))[0].summary).toEqual(["Line 2: added 1 line"]);
  });
});

describe("a repair", () => {
  const repair = async (vault) => {
    const workspace = await vault.open();
    const { repairs, change } = await planRepairs(workspace, await scanTracking(workspace));
    await applyChange(vault, await change());
    return repairs;
  };

  it.each(["properties", "comments", "manifest"])("finds a renamed source by its checksum, in %s", async (carrier) => {
    const vault = new MemoryVault({ "S.md": "# S\n\nBody\n", "D.md": "Text\n" });
    await track(vault, "S.md", "D.md", carrier);
    await vault.move("S.md", "new/Spec.md");
    expect(await repair(vault)).toMatchObject([{ to: "new/Spec.md", found_by: "checksum" }]);
    expect(await stateOf(vault, "D.md")).toBe("fresh");
  });

  it("does not choose between two copies", async () => {
    const vault = new MemoryVault({ "S.md": "Body\n", "Copy.md": "Body\n", "D.md": "Text\n" });
    await track(vault, "S.md", "D.md");
    await vault.move("S.md", "Other.md");
    expect(await repair(vault)).toEqual([]);
  });

  it.each(["comments", "manifest"])("follows a moved derived note, in %s", async (carrier) => {
    const vault = new MemoryVault({ "S.md": "# S\n\nBody\n", "D.md": "Text\n" });
    await track(vault, "S.md", "D.md", carrier);
    await vault.move("D.md", "x/D.md");
    await repair(vault);
    expect((await validate(await vault.open())).result).toMatchObject({
      fresh: [{ derived: "x/D.md" }],
      missing: [],
      unreciprocated: [],
    });
  });

  it("follows a reworded heading, and leaves the note stale", async () => {
    const vault = new MemoryVault({ "S.md": "## Old\n\nBody\n", "D.md": "Text\n" });
    await track(vault, "S.md#Old", "D.md");
    vault.set("S.md", "## New\n\nBody\n");
    expect(await repair(vault)).toMatchObject([{ to: "S.md#New" }]);
    expect(await stateOf(vault, "D.md")).toBe("stale");
  });
});

describe("suggestions", () => {
  const prose = (name, count) =>
    Array.from({ length: count }, (_, at) => `${name}${"abcdefghij"[at % 10]}${at}`).join(" ");

  it("find a short summary inside a long source, until it is dismissed", async () => {
    const vault = new MemoryVault({
      "Long.md": `${prose("x", 900)}\n\n${prose("y", 60)}`,
      "Short.md": `${prose("y", 60)}\n\nOwn words.`,
      "Other.md": prose("z", 90),
    });
    expect((await analyze(await vault.open())).suggestions).toMatchObject([
      { source: "Long.md", derived: ["Short.md"], confidence: "high" },
    ]);
    await dismiss(vault, "sources", [["Short.md", "Long.md"]]);
    expect((await analyze(await vault.open())).suggestions).toEqual([]);
  });

  it("are not fooled by a shared template", async () => {
    const filled = (name) => [`${name}.md`, `## Agenda\n\n${prose("form", 50)}\n\n## Notes\n\n${prose(name, 40)}`];
    expect(
      (await analyze(await new MemoryVault(Object.fromEntries(["ann", "bob", "cat"].map(filled))).open())).suggestions,
    ).toEqual([]);
  });
});
