import Ajv from "ajv";
import { describe, expect, it } from "vitest";
import schema from "../../docs/schemas/tracking.schema.json";
import { diskVault } from "./run";

const fits = new Ajv({ allowUnionTypes: true }).compile(schema);

function checked(vault, ...words) {
  const output = vault.json(...words);
  fits(output);
  expect(fits.errors).toBeNull();
  return output;
}

describe("the tracking commands", () => {
  it("print the envelope that the schema describes", () => {
    const vault = diskVault();
    const [{ source, derived }] = checked(vault, "analyze", "Incidents").result.relationships;
    const before = vault.read(derived[0]);
    expect(
      checked(vault, "establish", source, ...derived, "--as", "comments").result.derived_metadata[0].comment,
    ).toContain("golden-master:derived");
    expect(vault.read(derived[0])).toBe(before);
    checked(vault, "establish", source, ...derived, "--as", "comments", "--write");
    vault.write(source, `${vault.read(source)}\n## Caching\n\nNew.\n`);
    vault.write("Architecture.md", "Rewritten.");
    const { status, result } = checked(vault, "validate");
    expect(status).toBe(1);
    expect(result.stale_upstream).toMatchObject([{ derived: "Onboarding.md" }]);
    expect(result.stale.find((one) => one.source === source).source_changes).toEqual([
      expect.stringMatching(/^Line \d+: added section Caching$/),
    ]);
    expect(vault.run("diff", derived[0]).stdout).toMatch(/\{\+[^]*## Caching/);
    expect(checked(vault, "refresh", derived[0], "--write").result.written).toBe(true);
    expect(checked(vault, "validate", "Incidents").status).toBe(0);
  });

  it.each([
    [["validate", "Nowhere"], "NO_FILES"],
    [["analyze", "Nowhere"], "NO_FILES"],
    [["validate", "Plain.md"], "NO_METADATA"],
    [["refresh", "Plain.md"], "NO_METADATA"],
    [["validate", "../x"], "INVALID_PATH"],
    [["establish", "/etc/hosts", "Plain.md"], "INVALID_PATH"],
    [["analyze", "a<b"], "INVALID_PATH"],
    [["validate"], "CHECKSUM_MISMATCH"],
  ])("answer %j with %s", (words, code) => {
    const vault = diskVault({
      "Plain.md": "",
      "A.md": "",
      "Bad.md": "<!-- golden-master:derived source:A.md source_checksum:xyz -->",
    });
    expect(checked(vault, ...words)).toMatchObject({ status: 2, error: { code } });
  });
});
