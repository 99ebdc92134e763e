import { describe, expect, it } from "vitest";
import { makeMap, updateMap } from "../../../src/core/knowledge/maps/map";
import { Note } from "../../../src/core/markdown/note";
import { markdownChecks } from "../../../src/core/orchestration/skills/obsidian-markdown";
import { markFresh } from "../../../src/core/tracking/actions";
import { LiveTracking } from "../../../src/core/tracking/live";
import { validate } from "../../../src/core/tracking/validate";
import { applyChange } from "../../../src/core/vault/writer";
import { MemoryVault } from "../../memory-vault";
import { merge } from "../consolidation/merging";
import { stateOf } from "../tracking/tracking";

const bread = (name) =>
  `#food\n${name} dough needs flour, water and a long rise before the oven. See [[Starter]] and [[Nowhere]].`;
const NOTES = {
  "Food/Rye.md": bread("Rye"),
  "Food/Wheat <b> & co.md": bread("Wheat"),
  "Food/Starter.md": bread("Starter"),
  "Tax.md": "Returns are due in May.",
};

async function mapped(scope, notes = NOTES, settings = {}) {
  const vault = new MemoryVault(notes);
  const { path, change } = await makeMap(await vault.open(settings), scope);
  await applyChange(vault, change);
  return { vault, path, text: vault.get(path) };
}

describe("a map", () => {
  it("links only to notes that exist, and has flat properties", async () => {
    const { vault, path, text } = await mapped({ kind: "folder", value: "Food" });
    const note = new Note(path, text);
    expect(markdownChecks(note, (await vault.open()).resolver).filter(({ passed }) => !passed)).toEqual([]);
    expect(note.properties).toMatchObject({ type: "moc", notes: 3, scope_folder: "Food", tags: ["food"] });
    expect(
      Object.values(note.properties)
        .flat()
        .some((value) => typeof value === "object"),
    ).toBe(false);
    expect(text).toMatch(/> \[!abstract][^]*- \[\[Rye]][^]*Linked to, but missing:\*\* Nowhere/);
  });

  it.each([
    { kind: "folder", value: "Food" },
    { kind: "tag", value: "food" },
    { kind: "search", value: "flour dough" },
    { kind: "around", value: "Food/Starter.md" },
  ])("goes stale when its $kind gains a note, and updates with hand edits kept", async (scope) => {
    const { vault, path, text } = await mapped(scope);
    const live = new LiveTracking(
      vault,
      (await vault.list()).map((info) => info.path),
    );
    await live.notice([path]);
    expect((await live.readScopes()).get(path).state).toBe("fresh");
    vault.set("Elsewhere.md", "Unrelated.");
    expect((await live.notice(["Elsewhere.md"])).size).toBe(0);
    vault.set(path, text.replace(/^# .*\n/m, "$&\nMy own words.\n"));
    vault.set("Food/Spelt.md", bread("Spelt"));
    expect((await live.notice(["Food/Spelt.md"])).get(path).state).toBe("stale");
    expect((await validate(await vault.open())).result.stale).toMatchObject([
      { derived: path, source: "Food/Spelt.md" },
    ]);

    await applyChange(vault, (await updateMap(await vault.open(), path)).change);
    expect(vault.get(path)).toMatch(/notes: 4[^]*My own words[^]*- \[\[Spelt]]/);
    expect(await stateOf(vault, path)).toBe("fresh");
    expect((await updateMap(await vault.open(), path)).change.edits).toEqual([]);
  });

  it("can be marked fresh against a newcomer without an update", async () => {
    const { vault, path } = await mapped({ kind: "folder", value: "Food" });
    vault.set("Food/Spelt.md", bread("Spelt"));
    await applyChange(vault, (await markFresh(await vault.open(), path)).change);
    expect(await stateOf(vault, path)).toBe("fresh");
  });

  it("follows the user's template, folder and style of link", async () => {
    const linked = Object.fromEntries(
      ["a", "b", "c"].map((name) => [`n/${name}.md`, `Bread needs flour and water in the dough. [x](a.md) [y](b.md)`]),
    );
    const notes = {
      ...linked,
      "MOCs/Old.md": "",
      "Templates/Map.md": "---\ncssclasses: [wide]\n---\nOn {{title}} {{date}}\n\n{{themes}}",
    };
    const { path, text } = await mapped({ kind: "folder", value: "n" }, notes, {
      maps: { template: "Templates/Map.md" },
    });
    expect(path).toBe("MOCs/N map.md");
    expect(text).toMatch(/cssclasses:\n {2}- wide[^]*On N map \{\{date}}[^]*- \[a]\(\.\.\/n\/a\.md\)/);
  });
});

it("gives a consolidated note a concept map where its sentences state relations", async () => {
  const others = { "Gateway.md": "", "Billing.md": "", "Ledger.md": "", "Platform.md": "" };
  const { body } = await merge(
    {
      "old.md": "[[Gateway]] depends on [[Billing]].",
      "new.md": "[[Billing]] uses [[Ledger]].\n\n[[Ledger]] is part of [[Platform]].",
    },
    { others },
  );
  expect(body).toMatch(/## Concept map\n\n```mermaid[^]*"depends on"[^]*```\n\n.*\[\[Gateway]]/);
});
