import { describe, expect, it } from "vitest";
import { diskVault } from "./run";

describe("keeping consolidated notes current", () => {
  it("touches only the affected note, offers a newcomer, and can be undone", () => {
    const vault = diskVault();
    vault.run("consolidate");
    const before = vault.read("Consolidated/Auth.md");
    vault.write("Auth/OAuth notes.md", `${vault.read("Auth/OAuth notes.md")}\nDevice codes are planned.\n`);
    vault.write("Auth/Token draft.md", `${vault.read("Auth/Token handling.md")}\nA further thought.\n`);
    expect(vault.json("changes", "--since", "2020-01-01")).toMatchObject({
      affected: [{ output_file: "Consolidated/Auth.md", changed: ["Auth/OAuth notes.md"] }],
      offers: [{ output_file: "Consolidated/Auth.md", files: ["Auth/Token draft.md"] }],
    });
    expect(vault.json("verify", "--dry-run").status).toBe(1);
    expect(vault.json("consolidate", "--incremental").edits).toEqual([
      { file: "Consolidated/Auth.md", action: "modify" },
    ]);
    expect(vault.json("consolidate", "--incremental").edits).toEqual([]);
    expect(vault.json("verify", "--dry-run").status).toBe(0);
    vault.run("undo");
    expect(vault.read("Consolidated/Auth.md")).toBe(before);
  });

  it("describes notes and how they relate", () => {
    const vault = diskVault();
    expect(vault.json("inventory", "Auth").notes[0]).toMatchObject({
      file: "Auth/Auth design.md",
      stated_date: "2025-10-02T00:00:00",
      headings: expect.arrayContaining(["Goals"]),
    });
    const found = vault.json("relationships", "Auth");
    expect(found.temporal_chains[0].files).toEqual([
      "Auth/Auth design.md",
      "Auth/OAuth notes.md",
      "Auth/Token handling.md",
    ]);
    expect(found.conflict_zones[0].conflicts).toHaveLength(1);
    expect(found.reference_graph).toContainEqual({ source: "Auth/Auth design.md", target: "Architecture.md" });
  });

  it("honours .consolidator.yaml", () => {
    const vault = diskVault();
    vault.write(
      ".consolidator.yaml",
      'exclude: ["**/TEAM/**", "deploy/*", "Incidents/**"]\ndefault_strategy: comprehensive\npreserve_frontmatter: []\noutput: { add_source_comments: false, add_merge_frontmatter: false }\n',
    );
    expect(vault.json("consolidate").notes.map(({ title }) => title)).toEqual(["Auth"]);
    expect(vault.read("Consolidated/Auth.md")).toContain("Version B");
    expect(vault.read("Consolidated/Auth.md")).not.toMatch(/SOURCE:|consolidated_from|tags:/);
  });
});

it("says which clusters it did not search for conflicts, and searches them on request", () => {
  const filler = Array.from({ length: 9000 }, (_, at) => `kiln${"abcdefghijklmnopqrstuvwxyz"[at % 26]} glaze`).join(
    " ",
  );
  const vault = diskVault({
    "a.md": `The kiln holds 12 pots.\n\n${filler}`,
    "b.md": `The kiln holds 20 pots.\n\n${filler}`,
  });
  expect(vault.json("cluster").clusters).toMatchObject([{ conflicts: [], conflicts_complete: false }]);
  expect(vault.json("cluster", "--all-conflicts").clusters).toMatchObject([
    { conflicts: [{ kind: "number" }], conflicts_complete: true },
  ]);
});
