import { describe, expect, it, vi } from "vitest";
import { interrupted, recover } from "../../../src/core/vault/recovery";
import { undo } from "../../../src/core/vault/undo";
import { applyChange } from "../../../src/core/vault/writer";
import { MemoryVault } from "../../memory-vault";

const creating = (...paths) => ({ label: "Create", edits: paths.map((path) => ({ path, before: null, after: path })) });

/** Starts a change that stops in the middle of writing its second file. */
async function paused(vault) {
  let [resume, hasPaused] = [];
  const pause = new Promise((resolve) => (hasPaused = resolve));
  const write = vault.write.bind(vault);
  vault.write = async (path, bytes) => {
    if (path === "b.md" && !resume) await new Promise((resolve) => hasPaused((resume = resolve)));
    return write(path, bytes);
  };
  const run = applyChange(vault, creating("a.md", "b.md", "c.md"));
  await pause;
  return () => (resume(), run);
}

describe("a paused run", () => {
  it("is not recovered while it lives, and then finishes", async () => {
    const vault = new MemoryVault();
    const resume = await paused(vault);
    expect((await interrupted(vault)).running).toBe(true);
    await expect(recover(vault, "roll-back")).rejects.toThrow(/still being written/);
    await resume();
    expect(Object.keys(vault.snapshot())).toEqual(["a.md", "b.md", "c.md"]);
  });

  it.each([
    ["roll-back", []],
    ["finish", ["a.md", "b.md", "c.md"]],
  ])("that was given up for dead stops after a %s, and says so", async (how, files) => {
    const vault = new MemoryVault();
    const resume = await paused(vault);
    const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 60_000);
    await recover(vault, how).finally(() => clock.mockRestore());
    await expect(resume()).rejects.toThrow(/recovered by another run/);
    expect(Object.keys(vault.snapshot())).toEqual(files);
  });

  it("whose process is known to run is not recovered however long it has slept", async () => {
    const vault = Object.assign(new MemoryVault(), { processes: { own: "7", lives: (name) => name === "7" } });
    const resume = await paused(vault);
    const clock = vi.spyOn(Date, "now").mockReturnValue(Date.now() + 3_600_000);
    await expect(recover(vault, "finish").finally(() => clock.mockRestore())).rejects.toThrow(/still being written/);
    await resume();
  });
});

describe("undo", () => {
  it("takes back the user's last change with a report written since, and removes the folders that it empties", async () => {
    const removed = [];
    const vault = Object.assign(new MemoryVault(), { removeEmptyFolder: async (folder) => removed.push(folder) });
    await applyChange(vault, creating("Out/Deep/a.md", "Out/report.md"));
    await applyChange(vault, {
      label: "Report",
      isReport: true,
      edits: [{ path: "Out/report.md", before: "Out/report.md", after: "New" }],
    });
    expect((await undo(vault)).label).toBe("Create");
    expect([vault.snapshot(), removed, await undo(vault)]).toEqual([{}, ["Out/Deep", "Out"], undefined]);
  });
});
