import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { FILES, PAGE, REPORTS } from "./reports";
import { diskVault } from "./run";

describe("the pipeline as scripts call it", () => {
  it("takes a source and an output folder", () => {
    expect(diskVault(REPORTS).json("consolidate", "Reports", "Out").notes).toMatchObject([
      { output_file: "Out/Importer.md" },
    ]);
  });

  it("hands each step's JSON to the next, and follows an edit to it", () => {
    const vault = diskVault({ ...REPORTS, "Reports/Importer third.md": REPORTS[FILES[1]] });
    const [a, b, c, d] = ["inventory", "relationships", "clusters", "plan"].map((name) =>
      join(vault.home, `${name}.json`),
    );
    vault.run("inventory", "Reports", "--output", a);
    writeFileSync(a, JSON.stringify({ notes: JSON.parse(readFileSync(a, "utf8")).notes.slice(0, 2) }));
    for (const words of [
      ["relationships", a, "--output", b],
      ["cluster", b, "--output", c],
      ["plan", c, "--output", d],
    ])
      expect(vault.run(...words).status).toBe(0);
    const { notes } = vault.json("synthesize", d, "--output", "Out");
    expect([notes[0].output_file, notes[0].files.toSorted()]).toEqual(["Out/Importer.md", FILES]);
    expect(vault.json("verify", "Out", "--original", "Reports")).toMatchObject({
      status: 0,
      not_merged: ["Reports/Importer third.md"],
    });
    expect(vault.json("plan", c, "--output", "Folder").plans[0].output_file).toMatch(/^Folder\//);
    expect(vault.run("cluster", "--output", join(vault.root, "Schema.md")).status).toBe(2);
  });

  it("carries out the documented plan, and keeps the lines that it does not name", () => {
    const vault = diskVault(REPORTS);
    const plan = JSON.parse(/```json\n([^]*?)```/.exec(readFileSync("docs/pipeline.md", "utf8"))[1]);
    const { status, problems } = vault.json("synthesize", vault.save(plan));
    expect([status, problems.length]).toEqual([0, 1]);
    expect(vault.read(plan.output_file)).toMatch(/^## How to run it\n[^]*^## Speed\n[^]*Few people/m);
    expect(vault.json("verify").passed).toBe(true);
    vault.write("Reports/Third.md", "## Owners\n\nThe data team pays for it.\n");
    vault.run("update", plan.output_file, "--add", "Reports/Third.md");
    expect(vault.read(plan.output_file)).toMatch(/The data team pays[^]*^> 3\. \[\[Third]]/m);
    expect(vault.read(plan.output_file).match(/```mermaid/g)).toHaveLength(1);
  });

  it("verifies against a backup, and checks a note that someone else merged", () => {
    const vault = diskVault({ ...REPORTS, "Mine/All.md": REPORTS[FILES[1]] });
    vault.run("consolidate", "Reports", "Out");
    cpSync(join(vault.root, "Reports"), join(vault.root, "Backup"), { recursive: true });
    vault.write("Backup/Importer first.md", `${REPORTS[FILES[0]]}\nOnly the backup says this.\n`);
    expect(vault.json("verify", "Out", "--original", "Backup")).toMatchObject({
      status: 1,
      notes: [{ lost: [{ text: "Only the backup says this." }] }],
    });
    expect(vault.json("verify", "Mine", "--original", "Reports").notes).toMatchObject([
      { lost: [{ text: "The importer reads 200 rows a second." }] },
    ]);
  });

  it("checks a rewrite", () => {
    const vault = diskVault(REPORTS);
    const page = join(vault.home, "page.md");
    expect(vault.run("condense", ...FILES).stdout).toContain("350 rows");
    writeFileSync(page, PAGE.replace("14", "15"));
    expect(vault.json("condense", ...FILES, "--text", page, "--write")).toMatchObject({ status: 1, written: false });
    writeFileSync(page, PAGE);
    expect(vault.json("condense", ...FILES, "--text", page, "--write")).toMatchObject({ status: 0, written: true });
  });
});
