import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { diskVault } from "./run";

const SOURCE = "$(touch x); Limits*.md";
const said = (count) => `The gateway allows ${count} requests a minute.\n`;

function repository(isTracked) {
  const vault = diskVault({ [SOURCE]: said(600), "Brief.md": `# Brief\n\n${said(600)}` });
  const git = (date, ...words) =>
    execFileSync("git", ["-C", vault.root, "-c", "user.name=Test", "-c", "user.email=test@example.com", ...words], {
      env: { ...process.env, GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date },
    });
  const commit = (daysAgo) => {
    const date = new Date(Date.now() - daysAgo * 86_400_000).toISOString();
    for (const words of [
      ["init", "-q"],
      ["add", "-A"],
      ["commit", "-qm", "Edit"],
    ])
      git(date, ...words);
  };
  if (isTracked) vault.run("establish", SOURCE, "Brief.md", "--write");
  vault.write("Brief.md", vault.read("Brief.md").replace(/derived_at: .*/, "derived_at: 2020-01-01"));
  commit(30);
  vault.write(SOURCE, said(900));
  commit(10.5);
  rmSync(join(vault.root, ".wellspring"), { recursive: true, force: true });
  return vault;
}

describe("impact in a repository", () => {
  it("finds the earlier text and the days stale in a fresh clone", () => {
    const vault = repository(true);
    expect(vault.json("impact")).toMatchObject({ status: 1, affected: [{ file: "Brief.md", fix: said(900).trim() }] });
    expect(vault.run("validate").stdout).toContain("10 days");
    expect(vault.run("impact", "--github").stdout).toMatch(/^::error file=.*Brief\.md,line=\d+,.*%0AFix: /m);
  });

  it("holds untracked notes against a revision, and fixes them", () => {
    const vault = repository(false);
    expect(vault.json("impact", "--since", "HEAD~1", "--write").status).toBe(0);
    expect(vault.read("Brief.md")).toBe(`# Brief\n\n${said(900)}`);
    expect(vault.json("impact", "--since=--output=x")).toMatchObject({ status: 2, error: { code: "BAD_INPUT" } });
  });

  it("works on without Git, and says what it lacks", () => {
    const vault = repository(true);
    rmSync(join(vault.root, ".git"), { recursive: true });
    expect(vault.json("impact").unclear).toMatchObject([{ file: "Brief.md" }]);
    expect(vault.json("audit")).toMatchObject({ status: 1, unsupported: [{ file: "Brief.md" }] });
  });
});
