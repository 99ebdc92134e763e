import { describe, expect, it } from "vitest";
import { establish } from "../../../src/core/tracking/actions";
import { planRepairs } from "../../../src/core/tracking/repair";
import { scanTracking } from "../../../src/core/tracking/scan";
import { MemoryVault } from "../../memory-vault";
import { stateOf, track } from "./tracking";

describe("a changed source never shows as fresh", () => {
  it("when a copy of it takes the same name", async () => {
    const vault = new MemoryVault({ "Specs/Fees.md": "The fee is 5.\n", "Out/Brief.md": "Five.\n" });
    await track(vault, "Specs/Fees.md", "Out/Brief.md");
    vault.set("Out/Fees.md", vault.get("Specs/Fees.md"));
    vault.set("Specs/Fees.md", "The fee is 6.\n");
    expect(await stateOf(vault, "Out/Brief.md")).toBe("stale");
  });

  it("when another heading differs only in punctuation", async () => {
    const vault = new MemoryVault({ "S.md": "## C\n\nOld.\n\n## C++\n\nNew.\n", "D.md": "Text\n" });
    await track(vault, "S.md#C++", "D.md");
    vault.set("S.md", vault.get("S.md").replace("New", "Newer"));
    expect(await stateOf(vault, "D.md")).toBe("stale");
  });

  it("when the tracking properties are pushed down", async () => {
    const vault = new MemoryVault({ "S.md": "One\n", "D.md": "Text\n" });
    await track(vault, "S.md", "D.md");
    vault.set("D.md", `\n${vault.get("D.md")}`);
    expect(await stateOf(vault, "D.md")).toBe("malformed");
  });

  it("when it shows another note's text, which is offered as a source too", async () => {
    const vault = new MemoryVault({ "S.md": "![[Prices]]\n", "Prices.md": "Five.\n", "D.md": "Text\n" });
    expect((await establish(await vault.open(), "S.md", ["D.md"])).further).toEqual(["Prices.md"]);
  });

  it("when only its backup is left", async () => {
    const vault = new MemoryVault({ "Plan.md": "We leave in May.\n", "D.md": "Text\n" });
    await track(vault, "Plan.md", "D.md");
    await vault.move("Plan.md", "Backup/Plan 2025.md");
    const workspace = await vault.open();
    expect(await planRepairs(workspace, await scanTracking(workspace))).toMatchObject({
      repairs: [],
      doubtful: [{ to: "Backup/Plan 2025.md" }],
    });
  });
});
