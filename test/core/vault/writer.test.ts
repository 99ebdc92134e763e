import { describe, expect, it } from "vitest";
import { encode } from "../../../src/core/vault/encoding";
import { interrupted, recover } from "../../../src/core/vault/recovery";
import { undo } from "../../../src/core/vault/undo";
import { applyChange } from "../../../src/core/vault/writer";
import { MemoryVault } from "../../memory-vault";

const BEFORE = { "a.md": "\uFEFFone\r\n", "b.md": "two", "c.md": "three" };
const AFTER = { "a.md": "\uFEFFone!\r\n", "new.md": "fresh", "Archive/b.md": "two" };
const CHANGE = {
  label: "Test",
  keep: { abc: "kept" },
  edits: [
    { path: "b.md", before: "two", after: null },
    { path: "c.md", before: "three", after: null, trash: true },
    { path: "a.md", before: BEFORE["a.md"], after: AFTER["a.md"] },
    { path: "new.md", before: null, after: "fresh" },
    { path: "Archive/b.md", before: null, after: "two" },
  ],
};

/** Makes the nth write fail. With `crash`, so do all after it; with `tear`, it leaves half of its bytes. */
function failing(vault, nth, { crash, tear }) {
  let count = 0;
  const fails = () => (crash ? ++count >= nth : ++count === nth);
  const broken = Object.create(vault);
  for (const name of ["write", "move", "remove", "trash"]) {
    broken[name] = async (path, bytes) => {
      if (!fails()) return vault[name](path, bytes);
      if (tear && name === "write" && count === nth) vault.set(path, bytes.slice(0, bytes.length >> 1));
      throw new Error("no space left on device");
    };
  }
  return broken;
}

describe("the writer", () => {
  it("gives back the same bytes on undo", async () => {
    const vault = new MemoryVault({ ...BEFORE, "a.md": encode(BEFORE["a.md"], "utf-16be") });
    const original = vault.entries.get("a.md").bytes;
    await applyChange(vault, CHANGE);
    expect(vault.snapshot()).toEqual(AFTER);
    expect(vault.entries.get("a.md").bytes[0]).toBe(0xfe);
    expect(vault.trashed).toEqual(["c.md"]);
    await undo(vault);
    expect(vault.snapshot()).toEqual(BEFORE);
    expect(vault.entries.get("a.md").bytes).toEqual(original);
    expect(await undo(vault)).toBeUndefined();
  });

  it("refuses to undo over a later edit", async () => {
    const vault = new MemoryVault(BEFORE);
    await applyChange(vault, CHANGE);
    vault.set("new.md", "mine");
    await expect(undo(vault)).rejects.toThrow("new.md has changed");
    expect(vault.snapshot()).toEqual({ ...AFTER, "new.md": "mine" });
  });

  it("writes nothing if a file is in the way or a source has changed", async () => {
    const vault = new MemoryVault({ ...BEFORE, "new.md": "mine" });
    await expect(applyChange(vault, CHANGE)).rejects.toThrow("never overwritten");
    await expect(applyChange(vault, { label: "", edits: [CHANGE.edits[2]], basis: { "b.md": "old" } })).rejects.toThrow(
      "b.md has changed",
    );
    expect(vault.writes).toEqual([]);
  });

  it.each(["../x.md", "/x.md", ".obsidian/x.md", ".OBSIDIAN/x.md", "a/../../x.md", ".config/app.json"])(
    "does not write to %s",
    async (path) => {
      const vault = new MemoryVault();
      await expect(
        applyChange(vault, { label: "", edits: [{ path, before: null, after: "x" }] }),
      ).rejects.toMatchObject({ code: "INVALID_PATH" });
    },
  );

  it.each([{}, { crash: true }, { crash: true, tear: true }, { tear: true }])(
    "can finish or roll back after a failure at each write (%o)",
    async (how) => {
      let recovered = 0;
      for (let nth = 1; nth < 14; nth++) {
        for (const [choice, expected] of [
          ["finish", AFTER],
          ["roll-back", BEFORE],
        ]) {
          const vault = new MemoryVault(BEFORE);
          // After a crash, the writer's process is gone.
          if (how.crash) vault.processes = { own: "the run", lives: () => false };
          const failed = await applyChange(failing(vault, nth, how), CHANGE).then(
            () => false,
            () => true,
          );
          const pending = await interrupted(vault);
          expect(await recover(vault, choice)).toEqual([]);
          expect(vault.snapshot()).toEqual(!failed ? AFTER : pending?.files.length ? expected : BEFORE);
          expect(await interrupted(vault)).toBeUndefined();
          if (pending) recovered++;
        }
      }
      expect(recovered).toBeGreaterThan(5);
    },
  );

  it("lets only one of two changes at the same time through, or neither", async () => {
    const vault = new MemoryVault({ "a.md": "" });
    const write = (after) => applyChange(vault, { label: after, edits: [{ path: "a.md", before: "", after }] });
    const done = (await Promise.allSettled([write("one"), write("two")])).filter(
      ({ status }) => status === "fulfilled",
    );
    expect(done.length).toBeLessThan(2);
    expect(vault.get("a.md")).toBe(done[0]?.value.label ?? "");
  });

  it("leaves a store from a later release alone", async () => {
    const vault = new MemoryVault({ ...BEFORE, ".wellspring/format.json": '{"version":99}' });
    await expect(applyChange(vault, CHANGE)).rejects.toThrow("later Wellspring");
  });
});
