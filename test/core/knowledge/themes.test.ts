import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { extractGraph } from "../../../src/core/knowledge/graph/extract";
import { makeMap, updateMap } from "../../../src/core/knowledge/maps/map";
import { Note } from "../../../src/core/markdown/note";
import { markdownChecks } from "../../../src/core/orchestration/skills/obsidian-markdown";
import { markFresh } from "../../../src/core/tracking/actions";
import { checksumOf } from "../../../src/core/tracking/checksum";
import { applyChange } from "../../../src/core/vault/writer";
import { MemoryVault } from "../../memory-vault";
import { stateOf } from "../tracking/tracking";

const VAULT = { kind: "folder", value: "" };
const filed = (category, more = "") => `---\ncategories: ["[[${category}]]"]\n${more}---\n`;
const NOTES = {
  "Films.md": "",
  "Salt Road.md": filed("Films", 'director: "[[Ines Varga]]"\n'),
  "Low Tide.md": `${filed("Films")}composer:: [[Ines Varga]]\n`,
  "Ines Varga.md": filed("People"),
  "Leek soup.md": filed("Recipes"),
  "Flatbread.md": filed("Recipes"),
  "Tax.md": "%% The safe code is 4711 and nobody else knows it. %%\n\nReturns are due at the end of May.",
};
const themesOf = ({ themes }) => Object.fromEntries(themes.map(({ title, files }) => [title, files]));
const headed = (text, title) => text.split(`## ${title}\n`)[1].split("\n## ")[0];

describe("a vault that keeps its facts in properties", () => {
  it("is mapped by its categories, with the rest under Other and no hidden word", async () => {
    const map = await makeMap(await new MemoryVault(NOTES).open(), VAULT);
    expect(themesOf(map)).toMatchObject({
      Films: ["Films.md", "Low Tide.md", "Salt Road.md"],
      Recipes: ["Flatbread.md", "Leek soup.md"],
      "Other notes": expect.arrayContaining(["Tax.md"]),
    });
    expect(map.text).toContain("- [[Salt Road]] (director: Ines Varga)");
    expect(map.text).not.toContain("4711");
  });

  it("has relations named after its keys, and types from its categories alone", async () => {
    const notes = { ...NOTES, "Data.md": "We export PDQ weekly. The PDQ goes to finance. Nobody reads PDQ twice." };
    const { entities, relationships } = await extractGraph(await new MemoryVault(notes).open(), Object.keys(notes));
    const named = (name) => entities.find((entity) => entity.name === name);
    const toVarga = relationships.filter(({ target }) => target === named("Ines Varga").id);
    expect(toVarga.map(({ type }) => type).sort()).toEqual(["COMPOSER", "DIRECTOR"]);
    expect(["Ines Varga", "Salt Road", "Leek soup", "PDQ"].map((name) => named(name).type)).toEqual([
      "Person",
      "Document",
      null,
      null,
    ]);
  });
});

describe("a map's bookkeeping", () => {
  it("stands at its end, and does not count as its text", async () => {
    const vault = new MemoryVault({ ...NOTES, "50%% off.md": "A sale." });
    const { path, text, change } = await makeMap(await vault.open(), VAULT);
    expect(Object.keys(new Note(path, text).properties)).not.toContain("derived_from");
    await applyChange(vault, change);
    expect(await stateOf(vault, path)).toBe("fresh");
    vault.set("Tax.md", "Returns are due in June.");
    expect(await stateOf(vault, path)).toBe("stale");
    await applyChange(vault, (await markFresh(await vault.open(), path)).change);
    expect(await stateOf(vault, path)).toBe("fresh");
    expect(checksumOf(new Note(path, vault.get(path)))).toBe(checksumOf(new Note(path, text)));
  });

  it("is read in format 1, where an update keeps hand edits and moves it", async () => {
    const vault = new MemoryVault(parse(readFileSync("test/fixtures/format-1-map.yaml", "utf8")));
    const path = "Maps/Food map.md";
    expect(await stateOf(vault, path)).toBe("fresh");
    vault.set(path, vault.get(path).replace("#### [[Rye]]", "My favourite:\n\n#### [[Rye]]"));
    vault.set("Food/Spelt.md", vault.get("Food/Spelt.md").replace("short", "brief"));
    const { change, clashes } = await updateMap(await vault.open(), path);
    await applyChange(vault, change);
    expect(clashes).toEqual([]);
    expect(vault.get(path)).toMatch(/My favourite:\n\n- \[\[Rye]][^]*%% wellspring\nderived_from/);
    expect(await stateOf(vault, path)).toBe("fresh");
  });
});

describe("rearranging a map", () => {
  it("keeps new names and moved notes through an update", async () => {
    const vault = new MemoryVault(NOTES);
    const wishes = [
      { renamed: { Recipes: "Kitchen" } },
      { moved: { "Tax.md": "Admin", "Ines Varga.md": "Films" } },
      { renamed: { Admin: "Paperwork" } },
    ];
    const { path, change } = await makeMap(await vault.open(), VAULT, { wishes });
    await applyChange(vault, change);
    vault.set("Stew.md", filed("Recipes"));
    await applyChange(vault, (await updateMap(await vault.open(), path)).change);
    const text = vault.get(path);
    expect(headed(text, "Kitchen")).toContain("[[Stew]]");
    expect(headed(text, "Films")).toContain("- [[Ines Varga]]");
    expect(headed(text, "Paperwork")).toContain("[[Tax]]");
    expect(text).not.toMatch(/## (Recipes|Other notes|Admin)/);
  });

  it("refuses a theme that is not there", async () => {
    const making = makeMap(await new MemoryVault(NOTES).open(), VAULT, { wishes: [{ renamed: { Cars: "Vans" } }] });
    await expect(making).rejects.toThrow("no theme “Cars”");
  });
});

it.each([
  ["a vault", VAULT],
  ["one note", { kind: "note", value: "Guide.md" }],
])("leaves no dead anchor or empty heading in the map of %s", async (_, scope) => {
  const guide =
    "# Guide\n\n## Empty\n\n## C# [beta]\n\nThe compiler is fast enough now.\n\n### Nothing\n\n## Code\n\n```js\nx\n```\n";
  const odd = filed("x").replace('"[[x]]"', '"C# & *more* | 100%"');
  const workspace = await new MemoryVault({ ...NOTES, "Guide.md": guide, "A.md": odd, "B.md": odd }).open();
  const { path, text } = await makeMap(workspace, scope);
  const note = new Note(path, text);
  expect(markdownChecks(note, workspace.resolver).filter(({ passed }) => !passed)).toEqual([]);
  const isEmpty = (section, at) => section.blocks.length === 0 && note.sections[at + 1]?.parent !== section;
  expect(note.sections.filter(isEmpty)).toEqual([]);
});
