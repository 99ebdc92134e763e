import { describe, expect, it } from "vitest";
import { conflictOf, table } from "./matching";

const rowConflict = (header, a, b) => conflictOf(table(header, a), table(header, b));

describe("table rows", () => {
  const header = ["Tier", "Storage", "Backups", "Notes"];
  const row = ["Solo", "1 GB", "✅", "For Students"];

  it("names the row and the column that changed", () => {
    expect(rowConflict(header, row, ["**Solo**", "5 GB", "✅", ""])).toEqual({
      kind: "number",
      description: "Solo, Storage: 1 GB against 5 GB",
      sure: true,
    });
  });

  it("reads ticks and crosses as yes and no", () => {
    expect(rowConflict(header, row, ["Solo", "1 GB", "❌", ""])?.kind).toBe("polarity");
    expect(rowConflict(header, row, ["Solo", "1 GB", "Yes", ""])).toBeUndefined();
  });

  it("accepts another unit, another note, and a row about something else", () => {
    expect(rowConflict(header, row, ["Solo", "1024 MB", "✅", "For Teachers"])).toBeUndefined();
    expect(rowConflict(header, row, ["Group", "9 GB", "❌", ""])).toBeUndefined();
  });

  it("tells rows apart by a qualifying column, and not by their number", () => {
    expect(rowConflict(["Shop", "Year", "Sales"], ["East", "2026", "4"], ["East", "2027", "9"])).toBeUndefined();
    expect(rowConflict(["#", "Part", "Count"], ["1", "Bolt", "4"], ["1", "Nut", "9"])).toBeUndefined();
    expect(rowConflict(["#", "Part", "Count"], ["1", "Bolt", "4"], ["2", "Bolt", "9"])?.kind).toBe("number");
  });
});

describe("code blocks", () => {
  const compare = (language: string, a: string, b: string) =>
    conflictOf(`\`\`\`${language}\n${a}\n\`\`\``, `\`\`\`${language}\n${b}\n\`\`\``);

  it.each([
    ["yaml", "pool:\n  size: 4", "pool:\n  size: 8", "pool.size: 4 against 8"],
    ["json", '{"pool": {"size": 4}}', '{\n  "pool": { "size": 8 }\n}', "pool.size: 4 against 8"],
    ["toml", '[log]\nlevel = "warn" # quiet', '[log]\nlevel = "info"', "log.level: warn against info"],
    ["sh", "export RETRIES=2", "export RETRIES=5", "RETRIES: 2 against 5"],
    ["", "RETRIES=2", "RETRIES=5", "RETRIES: 2 against 5"],
  ])("finds a changed key in a block marked '%s'", (language, a, b, description) => {
    expect(compare(language, a, b)).toEqual({ kind: "setting", description, sure: true });
  });

  it("does not supersede a block that sets other keys too", () => {
    expect(compare("yaml", "size: 4\nidle: 9", "size: 8")?.sure).toBe(false);
  });

  it.each([
    ["another path", "yaml", "read:\n  size: 4", "write:\n  size: 8"],
    ["another named thing", "yaml", "name: web\nport: 80", "name: db\nport: 5432"],
    ["another spelling", "yaml", "wait: 60s\ntls: yes", "wait: 1min\ntls: true"],
    ["a placeholder", "env", "HOST=<your host>", "HOST=example.org"],
    ["commands", "sh", "LEVEL=1 make all", "LEVEL=2 make clean"],
    ["recorded output", "json", '{"elapsed": 4, "rows": 2}', '{"elapsed": 9, "rows": 2}'],
    ["programs", "python", "size = 4", "size = 8"],
    ["broken YAML", "yaml", "size: [4", "size: 8"],
    ["circular YAML", "yaml", "a: &a\n  b: *a", "a: 1"],
  ])("sees no conflict in %s", (_, language, a, b) => {
    expect(compare(language, a, b)).toBeUndefined();
  });
});
