import { chmodSync, mkdirSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { NodeFiles } from "../../src/cli/node-files.mjs";
import { undo } from "../../src/core/vault/undo";
import { applyChange } from "../../src/core/vault/writer";
import { diskVault } from "../cli/run";

function open(more = {}) {
  const vault = diskVault({ "a.md": "A\n", "b.md": "B\n", ".obsidian/app.json": "{}", ...more });
  const files = new NodeFiles(vault.root);
  return {
    ...vault,
    files,
    at: (path) => join(vault.root, path),
    apply: (...edits) => applyChange(files, { label: "Edit", edits }),
    listed: async () => (await files.list()).map(({ path }) => path).sort(),
  };
}
const editA = { path: "a.md", before: "A\n", after: "A2\n" };

describe.skipIf(process.platform === "win32")("a vault on disk", () => {
  it("lists a note once, and no link that dangles, loops or leads into Obsidian's folder", async () => {
    const { at, listed } = open();
    const links = { "alias.md": "a.md", "gone.md": "nowhere.md", "loop.md": "loop.md", "app.md": ".obsidian/app.json" };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, at(name));
    expect(await listed()).toEqual(["a.md", "b.md"]);
  });

  it.skipIf(process.getuid?.() === 0)("goes on past a folder that it may not read", async () => {
    const { at, files, listed } = open();
    mkdirSync(at("private"), { mode: 0 });
    expect(await listed()).toEqual(["a.md", "b.md"]);
    expect(files.problems).toMatchObject([{ file: "private" }]);
    chmodSync(at("private"), 0o700);
  });

  it("refuses a change to a read-only note as a whole, and takes the next one", async () => {
    const { at, apply, read } = open();
    chmodSync(at("b.md"), 0o444);
    await expect(apply(editA, { path: "b.md", before: "B\n", after: "" })).rejects.toThrow(/b\.md.*read-only/);
    expect(read("a.md")).toBe("A\n");
    await apply(editA);
  });

  it("keeps a note's permissions", async () => {
    const { at, apply } = open();
    chmodSync(at("a.md"), 0o666);
    await apply(editA);
    expect(statSync(at("a.md")).mode & 0o777).toBe(0o666);
  });

  it("puts nothing into Obsidian's folder, by way of the trash or of a vault within the vault", async () => {
    const { at, apply } = open();
    symlinkSync(".obsidian", at(".trash"));
    await expect(apply({ ...editA, after: null, trash: true })).rejects.toThrow("own folder");
    await expect(apply({ path: "inner/.obsidian/a.md", before: null, after: "" })).rejects.toThrow("does not write");
    expect(readdirSync(at(".obsidian"))).toEqual(["app.json"]);
  });

  it("writes and undoes among files that crashes and other programs left", async () => {
    const left = ["journal/desktop.ini", "pending/Thumbs.db", "format.json"].map((name) => `.wellspring/${name}`);
    const { apply, files, read } = open(
      Object.fromEntries([...left, `.wellspring-${process.pid}.tmp`].map((path) => [path, "junk"])),
    );
    await apply(editA);
    await undo(files);
    expect(read("a.md")).toBe("A\n");
  });
});
