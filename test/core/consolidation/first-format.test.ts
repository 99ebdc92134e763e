import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import { updateConsolidated } from "../../../src/core/consolidation/upkeep/update";
import { verifyNotes as verify } from "../../../src/core/use-cases/verify-notes";
import { applyChange } from "../../../src/core/vault/writer";
import { MemoryVault } from "../../memory-vault";

const NOTE = "Consolidated/Boiler.md";
const released = () => new MemoryVault(parse(readFileSync("test/fixtures/format-1.yaml", "utf8")));
const edit = (vault, path, from, to) => vault.set(path, vault.get(path).replace(from, to));

async function update(vault) {
  const result = await updateConsolidated(await vault.open(), NOTE);
  await applyChange(vault, result.change);
  return result;
}

describe("a consolidated note of format 1", () => {
  it("verifies, and is left alone while it is fresh", async () => {
    const vault = released();
    expect((await verify(await vault.open())).passed).toBe(true);
    expect((await update(vault)).change.edits).toEqual([]);
  });

  it("takes today's layout in an update, and keeps its hand edits and its decision", async () => {
    const vault = released();
    edit(vault, NOTE, "Check the flue", "Check the flue. It is behind the shed.");
    edit(vault, NOTE, "```\n\n", "```\n\nAsk next door for the ladder.\n\n");
    edit(vault, "Boiler 2026.md", "£95", "£99");
    expect((await update(vault)).clashes).toEqual([]);
    const text = vault.get(NOTE);
    expect(text).toMatch(/# Boiler\n\nAsk next door[^]*^The pressure should be 1.2 bar[^]*^The service costs £99/m);
    expect(text).toMatch(/behind the shed[^]*\[!info] Sources/);
    expect(text.match(/\[!info] Sources/g)).toHaveLength(1);
    expect((await verify(await vault.open())).passed).toBe(true);
  });
});
