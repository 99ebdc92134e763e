import { describe, expect, it } from "vitest";
import { mergeDuplicates } from "../../src/core/consolidation/duplicates/merge";
import { updateConsolidated } from "../../src/core/consolidation/upkeep/update";
import { readDate } from "../../src/core/language/dates";
import { Note } from "../../src/core/markdown/note";
import { markFresh } from "../../src/core/tracking/actions";
import { encode } from "../../src/core/vault/encoding";
import { undo } from "../../src/core/vault/undo";
import { applyChange } from "../../src/core/vault/writer";
import { merge, OUTPUT } from "../core/consolidation/merging";
import { stateOf, track } from "../core/tracking/tracking";
import { MemoryVault } from "../memory-vault";

const NOTES = {
  "old.md": "---\ntags: [a, b]\n---\n# Café\n\nTokens expire after 1 hour.\n\n```sh\nrun\n```\n\n- red\n- green\n",
  "new.md": "---\ntags: [c]\n---\n# Café\n\nTokens expire after 24 hours.\n\n- red\n- blue\n",
};
const crlf = (text) => text.replaceAll("\n", "\r\n");
const SAVED = {
  "a byte-order mark": (text) => encode(`\uFEFF${text}`),
  CRLF: (text) => encode(crlf(text)),
  "UTF-16": (text) => encode(`\uFEFF${crlf(text)}`, "utf-16le"),
  "big-endian UTF-16": (text) => encode(`\uFEFF${text}`, "utf-16be"),
  "no final newline": (text) => encode(text.trimEnd()),
  "tags as a string under a capital key": (text) => encode(text.replace(/tags: \[(.*)\]/, "Tags: $1")),
};
const savedAs = (save) => Object.fromEntries(Object.entries(NOTES).map(([path, text]) => [path, save(text)]));
const bytesOf = (vault) => Object.keys(NOTES).map((path) => vault.entries.get(path).bytes);
const withoutSums = (text) => text.replace(/"[\da-f]{16}"/g, "");

describe.each(Object.entries(SAVED))("notes saved with %s", (_, save) => {
  it("merge to the same note, which an update leaves alone", async () => {
    const { vault, text } = await merge(savedAs(save));
    expect(withoutSums(text)).toBe(withoutSums((await merge(NOTES)).text));
    vault.set(OUTPUT, save(text));
    const { change, clashes } = await updateConsolidated(await vault.open(), OUTPUT);
    expect([change.edits, clashes]).toEqual([[], []]);
  });

  it("come back byte for byte from the archive and from the trash", async () => {
    const { vault } = await merge(savedAs(save), { options: { archive: true } });
    await undo(vault);
    await applyChange(vault, (await mergeDuplicates(await vault.open(), [Object.keys(NOTES)])).change);
    expect(vault.get("old.md")).toContain("- blue");
    if (vault.get("old.md").includes("\r")) expect(vault.get("old.md")).not.toMatch(/[^\r]\n/);
    await undo(vault);
    expect(bytesOf(vault)).toEqual(Object.values(savedAs(save)));
  });

  it.each(["properties", "comments", "manifest"])("go stale and are refreshed in %s", async (carrier) => {
    const vault = new MemoryVault(savedAs(save));
    await track(vault, "old.md", "new.md", carrier);
    if (carrier === "manifest") vault.set(".golden-master.yaml", save(vault.get(".golden-master.yaml")));
    expect(await stateOf(vault, "new.md")).toBe("fresh");
    vault.set("old.md", save("Changed.\n"));
    expect(await stateOf(vault, "new.md")).toBe("stale");
    await applyChange(vault, (await markFresh(await vault.open(), "new.md")).change);
    expect(await stateOf(vault, "new.md")).toBe("fresh");
  });

  it("serve as settings", async () => {
    const vault = new MemoryVault({ ".consolidator.yaml": save("output:\n  folder: Café\n") });
    expect((await vault.open()).settings.output.folder).toBe("Café");
  });
});

describe("a note that could be misread", () => {
  it.each([
    ["a legacy code page", Uint8Array.from(Buffer.from(NOTES["old.md"], "latin1")), /old\.md.*code page/],
    ["CR alone as its line end", NOTES["old.md"].replaceAll("\n", "\r"), /old\.md.*CR alone/],
  ])("is named and left alone if it has %s", async (_, content, cause) => {
    await expect(merge({ ...NOTES, "old.md": content })).rejects.toThrow(cause);
    const vault = new MemoryVault({ ...NOTES, "old.md": content });
    await expect(track(vault, "new.md", "old.md", "properties")).rejects.toThrow(cause);
    expect(vault.writes).toEqual([]);
  });

  it("is merged if a stray CR was only pasted into it", async () => {
    const { body } = await merge({ ...NOTES, "old.md": "# Log\n\n```\n10%\r100%\n```\n\nDone.\r\r\n" });
    expect(body).toContain("10%\r100%");
  });
});

describe("a date", () => {
  it.each([
    "2024-03-14",
    "14.3.2024",
    "14. 3. 2024",
    "3/14/2024",
    "March 14th, 2024",
    "Thu, 14 Mar 2024",
    "2024-Mar-14",
  ])("is read from %s", (text) => expect(readDate(text)).toEqual({ time: +new Date(2024, 2, 14), hasTime: false }));

  it.each([
    "2024-03-14T12:00:00+02",
    "2024-03-14 10:00 UTC",
    "Thu Mar 14 2024 11:00:00 GMT+0100 (Central European Time)",
  ])("keeps the zone of %s", (text) =>
    expect(readDate(text)).toEqual({ time: Date.UTC(2024, 2, 14, 10), hasTime: true }),
  );

  it.each(["2024-03-14 25:61", "2024-02-30", "0024-03-14"])("is not made up from %s", (text) =>
    expect(readDate(text)).toBeUndefined(),
  );
});

describe("properties", () => {
  it("count as unreadable if a list holds itself", () => {
    const note = new Note("a.md", "---\ntags: &a [*a, b]\n---\nText\n");
    expect([note.tags, note.frontmatter.broken?.fault]).toEqual([[], expect.stringContaining("itself")]);
  });

  it("count as unreadable if a key stands twice", () => {
    expect(new Note("a.md", "---\na: 1\nb: 2\na: 3\n---\n").frontmatter.broken).toMatchObject({ line: 4 });
  });

  it("count as unreadable if their aliases multiply", () => {
    const levels = Array.from({ length: 30 }, (_, at) => `k${at + 1}: &k${at + 1} [*k${at}, *k${at}, *k${at}]\n`);
    expect(new Note("a.md", `---\nk0: &k0 [x]\n${levels.join("")}---\n`).frontmatter.broken).toBeDefined();
  });
});
