import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { diskVault } from "./run";

describe("the command line", () => {
  it("consolidates, then names just the note whose source was edited", () => {
    const vault = diskVault();
    expect(vault.json("consolidate").notes.map((note) => note.output_file)).toContain("Consolidated/Auth.md");
    expect(vault.json("validate").status).toBe(0);
    vault.write("Auth/OAuth notes.md", `${vault.read("Auth/OAuth notes.md")}\nMore.\n`);
    const { status, result } = vault.json("validate");
    expect(status).toBe(1);
    expect(result.stale).toMatchObject([{ derived: "Consolidated/Auth.md", source: "Auth/OAuth notes.md" }]);
  });

  it("writes nothing on a dry run, or on a second run", () => {
    const vault = diskVault();
    expect(vault.json("consolidate", "--dry-run").edits.length).toBeGreaterThan(1);
    expect(["Consolidated", ".wellspring"].filter((path) => existsSync(join(vault.root, path)))).toEqual([]);
    vault.run("consolidate");
    expect(vault.json("consolidate")).toMatchObject({ status: 0, notes: [], edits: [] });
  });

  it("honours an edited plan, and refuses one that drops a section or is out of date", () => {
    const vault = diskVault();
    const { plans } = vault.json("plan", vault.save(vault.json("cluster", "Auth")));
    const [plan] = plans;
    const dropped = vault.json(
      "synthesize",
      vault.save({ plans: [{ ...plan, sections: plan.sections.slice(0, -1) }] }),
    );
    expect(dropped).toMatchObject({ status: 1, written: false });
    expect(dropped.refused[0].reason).toMatch(/would lose \d+ statement/);

    const section = plan.sections.find(({ conflicts }) => conflicts.length > 0);
    section.conflicts[0].keep = "Auth/Auth design.md";
    plan.sections.reverse().unshift(plan.sections.pop());
    expect(vault.json("synthesize", vault.save({ plans: [{ ...plan, output_file: "Mine.md" }] })).status).toBe(0);
    expect(vault.read("Mine.md")).toMatch(/## Scopes[^]*## Access tokens[^]*Superseded: \[\[Token handling]]/);

    vault.write("Auth/OAuth notes.md", "Rewritten.");
    expect(vault.json("synthesize", vault.save({ plans })).refused[0].reason).toContain(
      "Auth/OAuth notes.md has changed",
    );
  });

  it("exits 2 on bad usage or input, and says why", () => {
    const vault = diskVault({ "a.md": "Text", ".consolidator.yaml": "output:\n  folder: Out\n  colour: red\n" });
    expect(vault.run("cluster", "--threshold", "7").status).toBe(2);
    expect(vault.run("cluster")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(".consolidator.yaml:3: output.colour is not a setting"),
    });
  });
});

describe("a path that leaves the vault", () => {
  it.each(["../out.md", ".obsidian/out.md", "/out.md"])("is refused as a plan's output: %s", (output_file) => {
    const vault = diskVault({ "a.md": "One.", "b.md": "Two." });
    const { plans } = vault.json("plan", vault.save({ clusters: [{ id: 1, files: ["a.md", "b.md"] }] }));
    expect(vault.run("synthesize", vault.save({ plans: [{ ...plans[0], output_file }] })).status).toBe(2);
    expect(existsSync(join(vault.root, output_file))).toBe(false);
  });

  it("is refused in a cluster, a setting and the manifest", () => {
    const vault = diskVault({ "a.md": "One.", "../secret.md": "Secret." });
    expect(
      vault.json("plan", vault.save({ clusters: [{ id: 1, files: ["a.md", "../secret.md"] }] })).refused[0].reason,
    ).toContain("contains `..`");
    vault.write(".golden-master.yaml", "relationships:\n  - source: ../secret.md\n    derived:\n      - path: a.md\n");
    expect(vault.json("validate").result.malformed).toMatchObject([{ file: ".golden-master.yaml", line: 4 }]);
    vault.write(".consolidator.yaml", "archive_path: ../Archive");
    expect(vault.run("consolidate").stderr).toContain("archive_path must be a path inside the vault");
  });
});
