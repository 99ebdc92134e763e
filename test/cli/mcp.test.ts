import { existsSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { connect } from "./mcp-client";
import { FILES, PAGE, REPORTS } from "./reports";
import { diskVault } from "./run";

const serve = ({ root }, ...flags) =>
  connect({ command: process.execPath, args: ["dist/cli.mjs", "--vault", root, "mcp", ...flags] });
const NOTES = {
  "Limits.md": "The gateway allows 600 requests a minute.\n",
  "Brief.md": "- Gateway: 600 requests a minute\n",
};

describe("the MCP server", () => {
  it("has a dozen typed tools, each marked read-only or not", async () => {
    const { tools } = await serve(diskVault(NOTES));
    const named = (isReadOnly) =>
      tools
        .filter(({ annotations }) => annotations.readOnlyHint === isReadOnly)
        .map(({ name }) => name)
        .sort()
        .join(" ");
    expect([named(true), named(false)]).toEqual([
      "audit cluster context impact related statements validate",
      "condense consolidate fix track undo",
    ]);
    expect(tools.every(({ outputSchema }) => outputSchema.type === "object")).toBe(true);
  });

  it("notices an edit on disk, finds the stale note, fixes it and undoes that", async () => {
    const vault = diskVault(NOTES);
    const { call } = await serve(vault, "--write");
    await call("track", { note: "Brief.md", source: "Limits.md" });
    expect(await call("validate")).toEqual({ total: 0, fresh: 1, notes: [] });
    const before = vault.read("Brief.md");
    vault.write("Limits.md", NOTES["Limits.md"].replace("600", "900"));
    expect((await call("validate")).notes).toMatchObject([{ file: "Brief.md", status: "stale" }]);
    expect((await call("impact")).affected).toMatchObject([{ fix: "- Gateway: 900 requests a minute" }]);
    expect((await call("audit")).total).toBe(1);
    expect(await call("fix", { note: "Brief.md", lines: [], mark_fresh: true })).toMatchObject({
      written: false,
      marked_fresh: false,
    });
    expect(await call("fix", { note: "Brief.md", mark_fresh: true })).toMatchObject({
      written: true,
      marked_fresh: true,
    });
    expect([vault.read("Brief.md").includes("900"), vault.json("validate").status]).toEqual([true, 0]);
    await call("undo");
    expect(vault.read("Brief.md")).toBe(before);
  });

  it("turns back a rewrite with a dropped and an invented figure, and accepts the corrected one", async () => {
    const vault = diskVault(REPORTS);
    const { call } = await serve(vault, "--write");
    const [{ files }] = (await call("cluster")).groups;
    const first = await call("statements", { files, limit: 2 });
    expect((await call("statements", { files, offset: first.next_offset })).statements).toHaveLength(first.total - 2);
    const wrong = await call("condense", {
      files,
      title: "Guide",
      text: `${PAGE.replace("for 14 days", "a while")}\nIt needs 16 GB of memory.\n`,
    });
    expect(wrong).toMatchObject({
      accepted: false,
      written: false,
      lacking: [{ words: [expect.stringContaining("14 days")] }],
      invented: [{ kind: "figure" }],
    });
    expect(existsSync(join(vault.root, wrong.output_file))).toBe(false);
    expect(await call("condense", { files, title: "Guide", text: PAGE })).toMatchObject({
      accepted: true,
      written: true,
    });
    expect(await call("validate", { path: wrong.output_file })).toMatchObject({ fresh: 2 });
  });

  it("says whether a text is written down already, and sees a new note", async () => {
    const vault = diskVault(REPORTS);
    const { call } = await serve(vault);
    const { notes } = await call("related", {
      text: "The importer reads 500 rows a second. The nightly job keeps its logs for 14 days.",
    });
    expect(notes[0].passages.map(({ relation }) => relation)).toContain("same");
    expect((await call("context", { query: "kiln" })).found).toBe(false);
    vault.write("Kiln.md", "The kiln is fired on Fridays.\n");
    expect((await call("context", { query: "kiln" })).prompt).toContain("Fridays");
  });

  it("writes nothing at all without --write", async () => {
    const vault = diskVault(REPORTS);
    const { call } = await serve(vault);
    for (const [name, given] of [
      ["consolidate", { files: FILES }],
      ["condense", { files: FILES, text: PAGE }],
      ["track", { note: FILES[0], source: FILES[1] }],
    ])
      expect(await call(name, given)).toMatchObject({
        written: false,
        not_written_because: expect.stringContaining("--write"),
      });
    await expect(call("undo")).rejects.toThrow(/--write/);
    expect(readdirSync(vault.root).sort()).toEqual(["Reports", "Schema.md"]);
  });

  it("keeps to the vault, and to its own changes", async () => {
    const vault = diskVault(NOTES);
    vault.run("establish", "Limits.md", "Brief.md", "--write");
    const { call } = await serve(vault, "--write");
    await expect(call("undo")).rejects.toThrow(/not made through this server/);
    writeFileSync(join(vault.home, "outside.md"), "Outside.\n");
    await expect(call("statements", { files: ["../outside.md"] })).rejects.toThrow();
    rmSync(join(vault.root, "Limits.md"));
    symlinkSync(join(vault.home, "outside.md"), join(vault.root, "Limits.md"));
    await expect(call("statements", { files: ["Limits.md"] })).rejects.toThrow();
    expect((await call("consolidate", { files: ["Brief.md"], title: "../../Out" })).output_file).toMatch(
      /^Consolidated\/[^/]+$/,
    );
  });
});
