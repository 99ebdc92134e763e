import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { diskVault } from "./cli/run";
import { openHost } from "./host/driver";
import { statusBar, textOf } from "./plugin/looking";

const FILES = parse(readFileSync("test/fixtures/format-1-vault.yaml", "utf8"));
const MERGED = "Consolidated/Engine care (consolidated).md";

describe("a vault of format 1, with its store", () => {
  it("is fresh and verified in all three carriers, and nothing is rewritten", () => {
    const vault = diskVault(FILES);
    const { status, result } = vault.json("validate");
    expect([status, result.fresh.length]).toEqual([0, 8]);
    expect(vault.json("verify", "--dry-run").passed).toBe(true);
    for (const note of [MERGED, "Maps/Trips map.md"]) expect(vault.json("update", note).edits).toEqual([]);
    for (const [path, text] of Object.entries(FILES)) expect(vault.read(path)).toBe(text);
  });

  it("gives affected lines from its kept texts, and updates around a hand edit", () => {
    const vault = diskVault(FILES);
    vault.write("Mooring.md", FILES["Mooring.md"].replace("480", "510").replace("22:00", "23:00"));
    expect(
      vault
        .json("impact")
        .affected.map(({ file }) => file)
        .sort(),
    ).toEqual(["Costs.md", "Guests.md"]);
    vault.write(MERGED, `${FILES[MERGED]}\nMy own remark.\n`);
    vault.write("Boat/Engine notes.md", FILES["Boat/Engine notes.md"].replace("fuel tank", "diesel tank"));
    expect(vault.json("consolidate", "--incremental").updated).toMatchObject([{ clashes: [], needs_consent: false }]);
    expect(vault.read(MERGED)).toMatch(/diesel tank[^]*My own remark/);
  });

  it("undoes each change in its journal", () => {
    const vault = diskVault(FILES);
    const undone = Array.from({ length: 7 }, () => vault.json("undo").undone);
    expect(undone.map(Boolean)).toEqual([true, true, true, true, true, true, false]);
    expect([vault.read("Costs.md"), vault.read("Kit 1.md")]).toEqual([
      "# Costs\n\n- Mooring fee: 480 euros a year\n",
      "Rope, flares and a spare torch.\n\nA hand pump.\n",
    ]);
  });

  it("opens in the plugin, with its settings", async () => {
    const host = await openHost({ notes: FILES });
    await statusBar(host.page).toBe("All fresh");
    await host.fileMenu(["Trips/Skye.md", "Trips/Arran.md"], "Consolidate these notes");
    await textOf(host.page, ".wellspring-effect").toContain("Merged/");
    await host.fileMenu(MERGED, "Edit the merge");
    await textOf(host.page, ".wellspring-update .wellspring-wordings").toContain("100 hours");
    expect(host.errors).toEqual([]);
    await host.close();
  });
});
