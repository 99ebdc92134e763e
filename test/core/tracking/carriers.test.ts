import { describe, expect, it } from "vitest";
import { Note } from "../../../src/core/markdown/note";
import { establish, markFresh, stopTracking } from "../../../src/core/tracking/actions";
import { checksumOf } from "../../../src/core/tracking/checksum";
import { validate } from "../../../src/core/tracking/validate";
import { applyChange } from "../../../src/core/vault/writer";
import { MemoryVault } from "../../memory-vault";
import { stateOf, track } from "./tracking";

const sum = (text) => checksumOf(new Note("a.md", text)).slice(0, 8);
const SOURCE = "# Title\n\nBody\n";

describe("a checksum", () => {
  it("has the published values", () => {
    expect(sum(SOURCE)).toBe("6d94400e");
    expect(sum("# Title\n<!-- golden-master:source checksum:1 -->\nBody\n")).toBe("6d94400e");
    expect(sum("# Title\n<!-- golden-master:source checksum:1 -->\n\nBody\n")).toBe("ab77cb0e");
  });

  it("is the same with a byte-order mark, CRLF, trailing spaces and tracking properties", () => {
    expect(
      sum('\uFEFF---\r\nDerived_From:\r\n- "[[A]]"\r\nderived_at: 2026-01-01\r\n---\r\n# Title \t\r\n\r\nBody\r\n'),
    ).toBe("6d94400e");
  });
});

const SHAPES = {
  "no properties": "# Note\n\nText.\n",
  "a byte-order mark and CRLF": "\uFEFF---\r\ntags: [a, b] # mine\r\n---\r\n# Note\r\n\r\nText.\r\n",
  "comments and bare links": "---\n# why\nz: 1\nup: [[Parent]]\nlist:\n- x\ntext: |\n  derived_at: never\n\n---\nText",
  "a leading rule": "---\n\nProse here.\n\n---\nMore",
  "no blank line": "# Note\nText ^id",
  "a table after the title": "# Note\n\n| a |\n|---|\n| 1 |\n",
  "nothing at all": "",
};

describe.each(["properties", "comments", "manifest"])("tracking in %s", (carrier) => {
  it.each(Object.entries(SHAPES))("changes only its own lines in a note with %s", async (_, text) => {
    const vault = new MemoryVault({ "docs/My source, #1.md": SOURCE, "B.md": "B\n", "Note.md": text });
    await track(vault, "docs/My source, #1.md", "Note.md", carrier);
    await track(vault, "B.md", "Note.md", carrier);
    expect(await stateOf(vault, "Note.md")).toBe("fresh");
    expect(sum(vault.get("Note.md"))).toBe(sum(text));
    expect(sum(vault.get("docs/My source, #1.md"))).toBe(sum(SOURCE));

    vault.set("B.md", `${vault.get("B.md")}More\n`);
    expect(await stateOf(vault, "Note.md")).toBe("stale");
    await applyChange(vault, (await markFresh(await vault.open(), "Note.md")).change);
    expect(await stateOf(vault, "Note.md")).toBe("fresh");
    expect(sum(vault.get("Note.md"))).toBe(sum(text));

    await applyChange(vault, await stopTracking(await vault.open(), "Note.md"));
    expect(vault.get("Note.md")).toBe(text);
    expect(vault.get("docs/My source, #1.md")).toBe(SOURCE);
    expect(await stateOf(vault, "Note.md")).toBeUndefined();
  });

  it.each(["Auth.md#Tokens", "Auth#^rule"])("counts only edits within %s", async (source) => {
    const auth = (rule, other) => `# Auth\n\n## Tokens\n\n${rule} ^rule\n\n## Other\n\n${other}\n`;
    const vault = new MemoryVault({ "Auth.md": auth("One", "x"), "Note.md": "Text\n" });
    await track(vault, source, "Note.md", carrier);
    vault.set("Auth.md", auth("One", "y"));
    expect(await stateOf(vault, "Note.md")).toBe("fresh");
    vault.set("Auth.md", auth("Two", "y"));
    expect(await stateOf(vault, "Note.md")).toBe("stale");
    vault.set("Auth.md", "Gone");
    expect(await stateOf(vault, "Note.md")).toBe("anchor-missing");
  });

  it.each(["config.yaml", "a --> b.md", "x [1] 🙂.md", "a|b.md"])("takes %s as a source", async (source) => {
    const vault = new MemoryVault({ [source]: "a: 1\n", "Note.md": "Text\n" });
    await track(vault, source, "Note.md", carrier);
    expect(await stateOf(vault, "Note.md")).toBe("fresh");
    vault.set(source, "a: 2\n");
    expect(await stateOf(vault, "Note.md")).toBe("stale");
  });
});

describe("properties written by hand", () => {
  const vaultWith = (yaml) =>
    new MemoryVault({ "A.md": "a", "B.md": "b", "C.md": "c", "Note.md": `---\n${yaml}\n---\nText` });
  const states = async (vault) => {
    const { result } = await validate(await vault.open());
    return ["fresh", "stale", "unconfirmed"].map((state) => result[state].map(({ source }) => source[0]).join(""));
  };

  it("are paired by content when a list is reordered or shortened", async () => {
    const sums = `source_checksums: ["${sum("a")}", "${sum("old b")}", "${sum("c")}"]`;
    expect(await states(vaultWith(`derived_from: ["[[C]]", "[[A]]", "[[B]]"]\n${sums}`))).toEqual(["CA", "B", ""]);
    expect(await states(vaultWith(`derived_from: ["[[C]]"]\n${sums}`))).toEqual(["C", "", ""]);
    expect(await states(vaultWith(`derived_from: ["[[B]]", "[[A]]"]\nsource_checksums: ${sum("a")}`))).toEqual([
      "A",
      "",
      "B",
    ]);
  });

  it.each([
    "derived_from: [[A]]",
    "derived_from:\n- [[A]] # the spec",
    'Derived_From: ["[[A|the spec]]"]\nsource_checksums:\nderived_at: 2020-01-01 # by me',
    "derived_from: A.md\nsource_checksums: []",
  ])("are unconfirmed, and keep their style when confirmed: %j", async (yaml) => {
    const vault = vaultWith(yaml);
    expect(await stateOf(vault, "Note.md")).toBe("unconfirmed");
    await applyChange(vault, (await markFresh(await vault.open(), "Note.md")).change);
    expect(vault.get("Note.md")).toContain(yaml.split("\nsource_")[0]);
    await track(vault, "B.md", "Note.md");
    expect(await states(vault)).toEqual(["AB", "", ""]);
    expect(vault.get("Note.md").match(/#.*/)?.[0]).toBe(yaml.match(/#.*/)?.[0]);
  });

  it("are never fresh beside broken YAML or with a malformed checksum, and broken YAML is not written to", async () => {
    const broken = vaultWith(`derived_from: "[[A]]"\nsource_checksums: "${sum("a")}"\ntags: [x`);
    expect(await stateOf(broken, "Note.md")).toBe("malformed");
    await expect(establish(await broken.open(), "B.md", ["Note.md"])).rejects.toThrow(/Note.md: .*not valid YAML/);
    expect(
      await stateOf(vaultWith(`derived_from: "[[A]]"\nsource_checksums: "${sum("a").slice(0, 7)}"`), "Note.md"),
    ).toBe("malformed");
  });
});

describe("comments and the manifest", () => {
  const comment = (source) =>
    `<!-- golden-master:derived source:${source} source_checksum:6d94400e derived_at:2026-02-04 -->`;

  it("take a comment in code for an example", async () => {
    const vault = new MemoryVault({
      "A.md": SOURCE,
      "Note.md": `\`${comment("A.md")}\`\n\n- x\n  \`\`\`\n  ${comment("A.md")}\n  \`\`\`\n\n<br>\n\n    ${comment("A.md")}`,
    });
    expect(await stateOf(vault, "Note.md")).toBeUndefined();
  });

  it("never follow a path out of the vault", async () => {
    const vault = new MemoryVault({ "Note.md": comment("../secret.md") + comment("/etc/hosts") });
    expect(await stateOf(vault, "Note.md")).toBe("malformed");
    expect(vault.reads.filter((path) => /secret|hosts/.test(path))).toEqual([]);
  });

  it("report a listed note that does not point back", async () => {
    const vault = new MemoryVault({
      "A.md": "<!-- golden-master:source checksum:12345678 derived:[B.md,My C.md] -->",
      "B.md": comment("A.md"),
      "My C.md": "",
    });
    expect((await validate(await vault.open())).result.unreciprocated).toEqual([
      { source: "A.md", derived: "My C.md" },
    ]);
  });

  it("keep the manifest's comments and layout, and read its checksums as text", async () => {
    const manifest = (stored, day) =>
      `# ours\r\nversion: 1\r\nrelationships:\r\n- source: A.md # spec\r\n  checksum: ${stored}\r\n  derived:\r\n  - {path: B.md, source_checksum: ${stored}, derived_at: ${day}}\r\n`;
    const vault = new MemoryVault({
      "A.md": SOURCE,
      "B.md": "",
      "C.md": "",
      ".golden-master.yaml": manifest("1e234567", "2020-01-01"),
    });
    expect((await validate(await vault.open())).result.stale[0].source_checksum_stored).toBe("1e234567");
    await applyChange(vault, (await markFresh(await vault.open(), "B.md")).change);
    await track(vault, "A.md", "C.md", "manifest");
    expect(vault.get(".golden-master.yaml")).toBe(
      `${manifest("6d94400e", "2026-03-10")}  - path: C.md\r\n    source_checksum: 6d94400e\r\n    derived_at: 2026-03-10\r\n`,
    );
  });
});
