import { describe, expect, it } from "vitest";
import { verifyNotes as verify } from "../../../src/core/use-cases/verify-notes";
import { Note } from "../../../src/core/markdown/note";
import { undo } from "../../../src/core/vault/undo";
import { applyChange } from "../../../src/core/vault/writer";
import { MemoryVault } from "../../memory-vault";
import { stateOf, track } from "../tracking/tracking";
import { merge, OUTPUT } from "./merging";

describe("links in a merged note", () => {
  it("point into it where they pointed at a merged note, and it never embeds itself", async () => {
    const { body } = await merge({
      "old.md": "## Installation\n\nRun it. ^how\n\n| a |\n|---|\n| [[new]] |",
      "new.md": "## Setup\n\nSee [[old#Installation]], [this](old.md#installation), ![[old#^how]] and [[old|all]].",
    });
    expect(body).toContain(
      "See [[#Setup|old > Installation]], [this](#Setup), [[#^how|old > ^how]] and [[#Merged|all]].",
    );
    expect(body).toContain("| [[#Merged\\|new]] |");
  });

  it("still find attachments and notes from the new folder, and leave the web alone", async () => {
    const { body } = await merge(
      {
        "a/old.md": "![](img/x%20y.png) ![[pic.png|80]] [[Twin]] [w](https://e.example/a)\n\n[r]: ../Top.md",
        "b/new.md": "![[pic.png]] [[Twin]]",
      },
      {
        others: {
          "a/img/x y.png": "",
          "a/pic.png": "",
          "b/pic.png": "",
          "a/Twin.md": "",
          "b/Twin.md": "",
          "Top.md": "",
        },
      },
    );
    expect(body).toContain("![](../a/img/x%20y.png) ![[a/pic.png|80]] [[Twin]] [w](https://e.example/a)");
    expect(body).toContain("![[b/pic.png]] [[b/Twin|Twin]]");
    expect(body).toContain("[r]: ../Top.md");
  });

  it("are flagged where they lead nowhere", async () => {
    expect((await merge({ "old.md": "See [[Gone]].", "new.md": "`[[Code]]`" })).body).toBe(
      "`[[Code]]`\n\nSee [[Gone]] <!-- BROKEN: Gone -->. [[old|⁽²⁾]]",
    );
  });

  it("keep colliding footnotes, references and block ids apart", async () => {
    const note = (word) =>
      `${word} claim[^1], [docs] and [[#^key]]. ^key\n\n[^1]: ${word} note\n\n[docs]: https://${word}.example`;
    const { body } = await merge({ "old.md": `## B\n\n${note("red")}`, "new.md": `## A\n\n${note("blue")}` });
    expect(body).toContain("blue claim[^1], [docs] and [[#^key]]. ^key");
    expect(body).toContain("red claim[^1-2], [docs][docs-2] and [[#^key-2|^key]]. ^key-2");
    expect(body).toContain("[^1-2]: red note\n\n[docs-2]: https://red.example");
  });

  it.each([
    [{ "pic.png": "" }, "![[pic.png]]^shot"],
    [{}, "![[pic.png]] <!-- BROKEN: pic.png --> ^shot"],
  ])("keep a block id that follows an embed with no space", async (others, line) => {
    const { body } = await merge(
      { "old.md": "See [[#^shot]].\n\n![[pic.png]]^shot", "new.md": "Other words." },
      { others },
    );
    expect(body.split("\n")).toContain(line);
    expect(body).not.toMatch(/BROKEN: .*shot -->/);
  });

  it("keep the block id of a paragraph that was a duplicate", async () => {
    expect((await merge({ "old.md": "Same words. ^id", "new.md": "Same words." })).body).toBe("Same words. ^id");
  });
});

describe("archiving the originals", () => {
  const NOTES = {
    "n/old.md": "## Installation\n\nRun it. ^how\n\n![](../pic.png) [[new]]",
    "n/new.md": "## Setup\n\nSign up.",
  };
  const OTHERS = {
    "pic.png": "",
    "Reader.md":
      '\uFEFF---\r\nup: "[[old]]"\r\n---\r\n[[old#Installation]] ![[old#^how]] [x](n/new.md) [[new|mine]] `[[old]]`\r\n',
    "Board.canvas": '{"nodes":[{"file":"n/old.md"}]}',
  };

  it("points links at the new note in their own style, and undo gives back the same bytes", async () => {
    const { vault, text } = await merge(NOTES, { others: OTHERS, settings: { keep_originals: false } });
    expect(vault.get("Reader.md")).toBe(
      '\uFEFF---\r\nup: "[[Merged]]"\r\n---\r\n[[Merged#Setup|old > Installation]] ![[Merged#^how]] [x](Consolidated/Merged.md) [[Merged|mine]] `[[old]]`\r\n',
    );
    expect(vault.get("Board.canvas")).toContain(OUTPUT);
    expect(vault.get("Archive/n/old.md")).toContain("![](../../pic.png) [[new]]");
    expect(vault.get("n/old.md")).toBeUndefined();
    expect(text).not.toContain("derived_from");
    expect((await verify(await vault.open())).notes).toMatchObject([
      { passed: true, sources: ["Archive/n/new.md", "Archive/n/old.md"] },
    ]);
    await undo(vault);
    expect(vault.snapshot()).toEqual({ ...OTHERS, ...NOTES });
  });

  it.each(["properties", "comments", "manifest"])(
    "hands tracking in %s to the new note, for review",
    async (carrier) => {
      const before = new MemoryVault({ "Spec.md": "Spec\n", "Brief.md": "Brief\n", "pic.png": "", ...NOTES });
      await track(before, "Spec.md", "n/old.md", carrier);
      for (const source of Object.keys(NOTES)) await track(before, source, "Brief.md", carrier);
      const all = before.snapshot();
      const { vault } = await merge(
        { "n/old.md": all["n/old.md"], "n/new.md": all["n/new.md"] },
        { others: all, settings: { keep_originals: false } },
      );
      expect([
        await stateOf(vault, "Brief.md"),
        await stateOf(vault, OUTPUT),
        await stateOf(vault, "Archive/n/old.md"),
      ]).toEqual(["stale", "fresh", undefined]);
    },
  );

  it("names sources without links when the archive is a dot-folder", async () => {
    const { vault, text } = await merge(NOTES, {
      others: OTHERS,
      settings: { keep_originals: false, archive_path: ".archive" },
    });
    expect(text).toContain("> 1. new\n> 2. old");
    expect((await verify(await vault.open())).passed).toBe(true);
  });
});

describe("verification of a written note", () => {
  it("fails once a statement or a link is lost, and keeps the ticks in its report", async () => {
    const { vault, text } = await merge(
      { "old.md": "It takes 3 days. See [[Gone]].", "new.md": "It takes 5 days.\n\nSee [[Other]]." },
      { others: { "Other.md": "" }, strategy: "comprehensive" },
    );
    const REPORT = "Consolidated/validation_report.md";
    const first = await verify(await vault.open());
    expect(first).toMatchObject({ passed: true, report: REPORT, totals: { share_preserved: 1, conflicts_flagged: 1 } });
    await applyChange(vault, first.change);
    vault.set(REPORT, vault.get(REPORT).replace("[ ] Read", "[x] Read"));
    expect((await verify(await vault.open())).change.edits).toEqual([]);
    vault.set(OUTPUT, `${text.replace("takes 3 days.", "takes 4 days.")}\n[[#Nowhere]]`);
    const [check] = (await verify(await vault.open())).notes;
    expect(check).toMatchObject({ passed: false, lost: [{ file: "old.md", line: 1, text: "It takes 3 days." }] });
    expect(check.broken_links.filter(({ inherited }) => !inherited)).toMatchObject([{ target: "#Nowhere" }]);
  });
});

it("writes Basic Memory's observations and relations", async () => {
  const notes = {
    "old.md": "## Tokens\n\nTokens expire after 1 hour.\n\n> [!tip] Keys\n> See [[Other]].",
    "new.md": "## Tokens\n\nTokens expire after 24 hours. They must be signed.",
  };
  const { text } = await merge(notes, { others: { "Other.md": "" }, options: { format: "basic-memory" } });
  expect(new Note("", text).properties).toMatchObject({
    title: "Merged",
    type: "note",
    tags: ["merged"],
    permalink: "consolidated/merged",
  });
  expect(text).toContain(
    "- [fact] Tokens expire after 24 hours. #tokens (new)\n  - [superseded] Tokens expire after 1 hour. #tokens (old)\n- [requirement] They must be signed. #tokens (new)",
  );
  expect(text).toContain("- consolidates [[new]]\n- consolidates [[old]]\n- relates_to [[Other]]\n");
  expect(text).not.toContain("[!");
});
