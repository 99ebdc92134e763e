import { describe, expect, it } from "vitest";
import { updateMap } from "../../../src/core/knowledge/maps/map";
import { ask } from "../../../src/core/orchestration/ask";
import { establish } from "../../../src/core/tracking/actions";
import { applyChange } from "../../../src/core/vault/writer";
import { MemoryVault } from "../../memory-vault";

const hive =
  "Check the hive each week in spring. The queen lays up to 2000 eggs a day. Feed syrup when stores run low.";
const NOTES = {
  "Bees/Hive care.md": `# Hive care\n\n${hive} See [[Varroa]].`,
  "Bees/Hive notes.md": `# Hive notes\n\n${hive} Wear a veil.`,
  "Bees/Swarms.md": "# Swarms\n\nA crowded hive swarms in May. Give the colony more room early.",
  "Honey.md": "# Honey\n\n## Storage\n\nHoney keeps for years in a sealed jar at 18 degrees.",
};
const asking = async (request, vault = new MemoryVault(NOTES), options = {}) =>
  ask(await vault.open(), request, options);
const linesOf = ({ run }) => run.results.flatMap(({ lines }) => lines).join("\n");
const textOf = ({ run }) => run.results.at(-1).document.text;

describe("named notes", () => {
  it.each([
    ["Merge Hive care and Swarms", undefined],
    ["mrege hive care with swarms", undefined],
    ["Combine [[Hive care]], Swarms.md", undefined],
    ["Merge this with Swarms", "Bees/Hive care.md"],
  ])("are the scope of %j, exactly", async (request, active) => {
    const { run } = await asking(request, undefined, { active });
    expect(run.results[0].data.clusters).toMatchObject([{ files: ["Bees/Hive care.md", "Bees/Swarms.md"] }]);
  });

  it.each(["Merge Hive care and Wasp traps", "Merge [[Wasp traps]] with Swarms"])("must exist: %j", async (request) => {
    const { run } = await asking(request);
    expect(run).toMatchObject({ results: [], advice: [expect.stringMatching(/no note named .*Wasp traps/)] });
  });
});

describe("answers", () => {
  it("names what is made from a note, through other notes too, and what a note is made from", async () => {
    const vault = new MemoryVault(NOTES);
    for (const [source, derived] of [
      ["Bees/Hive care.md", "Bees/Swarms.md"],
      ["Bees/Swarms.md", "Honey.md"],
    ])
      await applyChange(vault, (await establish(await vault.open(), source, [derived])).change);
    expect(linesOf(await asking("Which notes depend on Hive care?", vault))).toBe(
      "Made from Bees/Hive care.md:\n  Bees/Swarms.md\n  Honey.md (through Bees/Swarms.md)",
    );
    expect(linesOf(await asking("What does Swarms depend on?", vault))).toBe(
      "Bees/Swarms.md is made from:\n  Bees/Hive care.md",
    );
  });

  it("suggests sources when asked to set up tracking", async () => {
    expect((await asking("Set up tracking")).run.results[0].view.name).toBe("suggestions");
  });

  it("cites the passage that answers a question, or says that there is none", async () => {
    expect(linesOf(await asking("How long does honey keep?"))).toBe(
      "Honey › Storage (Honey.md:5)\n  Honey keeps for years in a sealed jar at 18 degrees.",
    );
    expect(linesOf(await asking("Who won the regatta?"))).toContain("No note matches");
  });

  it("explains the last request, in no words of its own code", async () => {
    const vault = new MemoryVault(NOTES);
    await asking("Find duplicates in the Bees folder", vault);
    for (const request of ["Why did you choose that?", "why did you pick that one"]) {
      const lines = linesOf(await asking(request, vault));
      expect(lines).toMatch(/You asked: “Find duplicates in the Bees folder”[^]*because it says[^]*the folder Bees/);
      expect(lines).not.toContain("dedupe");
    }
  });
});

describe("notes that it drafts", () => {
  it("makes a learning note whose ticks survive an update", async () => {
    const vault = new MemoryVault(NOTES);
    const { path, text, change } = (await asking("I'm learning about hives")).run.results[0].document;
    expect(text).toMatch(/# Learning hives[^]*- \[ ] \[\[Swarms]][^]*## Gaps\n\n- \[ ] Varroa[^]*## Progress/);
    await applyChange(vault, change);
    vault.set(path, text.replace("- [ ] Work through", "- [x] Work through"));
    vault.set("Winter.md", "Wrap the hive before the first frost arrives.");
    await applyChange(vault, (await updateMap(await vault.open(), path)).change);
    expect(vault.get(path)).toMatch(/- \[ ] \[\[Winter]][^]*- \[x] Work through/);
  });

  it("makes one for a subject that the vault lacks", async () => {
    expect(textOf(await asking("I'm learning Welsh"))).toContain("- [ ] Write a first note on Welsh");
  });

  it.each([
    ["Just a simple note about honey", "# Honey\n\n## Related notes\n\n- [[Honey]]\n"],
    ["Make a quick note called Errands: buy wax", "# Errands\n\nbuy wax\n"],
  ])("makes a simple note of %j", async (request, body) => {
    expect(textOf(await asking(request))).toBe(`---\ncreated: 2026-03-10\n---\n\n${body}`);
  });

  it("draws a diagram even of notes that state no relations", async () => {
    expect(textOf(await asking("Give me a visual of the Bees folder"))).toMatch(/```mermaid\n[^`]*Swarms/);
  });
});
