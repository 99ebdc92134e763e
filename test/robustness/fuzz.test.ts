import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkCompleteness } from "../../src/core/consolidation/verify/completeness";
import { Reading } from "../../src/core/consolidation/verify/reading";
import { readDate } from "../../src/core/language/dates";
import { literalSpans, masked, visibleText } from "../../src/core/markdown/inline";
import { Note } from "../../src/core/markdown/note";
import { secretsIn } from "../../src/core/language/secrets";
import { sentencesOf } from "../../src/core/language/sentences";
import { readManifest, writeManifest } from "../../src/core/tracking/carriers/manifest";
import { withoutComments } from "../../src/core/tracking/comment-spans";
import { declaredIn } from "../../src/core/tracking/declared";
import { InputError } from "../../src/core/vault/problem";
import { stateOf, track } from "../core/tracking/tracking";
import { MemoryVault } from "../memory-vault";

const RUNS = { seed: 7, numRuns: Number(process.env.FUZZ_RUNS ?? 300) };
const textOf = (pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 30, size: "max" }).map((chosen) => chosen.join(""));

const markdown = textOf([
  ..."[]()|#^`$%*_\\<>!.:\t 🎉é。",
  ...["\n", "\n", "\n\n", "\r\n", "[[", "]]", "](", "```", "$$", "%%", "<!--", "-->", "---\n", "- ", "> ", "1. ", "# "],
  ...["word", "Two words", "[^1]", "[a]: b", "<!-- golden-master:derived ", " source:a.md", "%E0", "password: "],
]);
const yaml = textOf([
  ...[
    "\n",
    "\n",
    "  ",
    "- ",
    ": ",
    "[",
    "]",
    "{",
    "}",
    ",",
    "&a ",
    "*a",
    "# c",
    "|",
    "? ",
    '"[[A]]"',
    "[[A]]",
    "x",
    "~",
  ],
  ...["derived_from:", "source_checksums:", "derived_at: ", "tags: ", "relationships:", "source: a.md", "derived:"],
]);
const note = fc.oneof(
  markdown,
  fc.tuple(yaml, markdown).map(([top, body]) => `---\n${top}\n---\n${body}`),
);
const check = (arbitrary, holds) =>
  fc.assert(
    fc.asyncProperty(arbitrary, async (text) => void (await holds(text))),
    RUNS,
  );
const unlessRefused = (error) => expect(error).toBeInstanceOf(InputError);

describe("any text", () => {
  it("has each of its lines in exactly one block", () =>
    check(note, (text) => {
      const { lines, blocks, bodyLine } = new Note("a.md", text);
      const filled = (from, to) => lines.slice(from, to).filter((line) => line.trim());
      expect(blocks.flatMap(({ start, end }) => filled(start, end))).toEqual(filled(bodyLine));
    }));

  it("is read without a crash", () =>
    check(note, (text) => {
      const { links, tags, title, anchors, aliases } = new Note("a.md", text);
      expect([tags, title, anchors, aliases, secretsIn(text), visibleText(text)]).not.toContain(undefined);
      for (const { start, target, end } of links) expect(start <= target.start && target.end <= end).toBe(true);
      expect(masked(text, literalSpans(text))).toHaveLength(text.length);
      declaredIn("a.md", text);
    }));

  it("keeps every character when it is cut into sentences", () =>
    check(markdown, (text) => expect(sentencesOf(text).join("").replace(/\s/g, "")).toBe(text.replace(/\s/g, ""))));

  it("loses just the comments that the checksum's pattern names", () =>
    check(markdown, (text) =>
      expect(withoutComments(text)).toBe(text.replace(/<!--[^\S\n]*golden-master:[^\n]*?-->/g, "")),
    ));

  it("is complete when verified against itself", () =>
    check(markdown, (text) => {
      const own = new Note("a.md", text);
      expect(checkCompleteness([own], new Reading(own)).lost).toEqual([]);
    }));

  it("is a real date or none", () =>
    check(textOf([..."0123-/.:T Z+", "2024", "Mar", "pm"]), (text) => expect(readDate(text)?.time).not.toBeNaN()));

  it.each(["properties", "comments"])("is tracked in %s, or refused with a reason", (carrier) =>
    check(note, async (text) => {
      const vault = new MemoryVault({ "S.md": "Source.\n", "D.md": text });
      await track(vault, "S.md", "D.md", carrier).then(async () => {
        expect(
          declaredIn("D.md", vault.get("D.md"))
            .declarations.map(({ target }) => target)
            .join(),
        ).toContain("S");
        expect(await stateOf(vault, "D.md")).toBeDefined();
        expect(new Note("D.md", vault.get("D.md")).frontmatter.broken).toEqual(
          new Note("D.md", text).frontmatter.broken,
        );
      }, unlessRefused);
    }),
  );

  it("takes a new entry as a manifest, or is refused with a reason", () =>
    check(yaml, (text) => {
      readManifest(text);
      let written;
      try {
        written = writeManifest(
          text,
          new Map(),
          [{ derived: "d.md", target: "a.md", anchor: "", checksum: "abcdef12" }],
          "2026-01-01",
        );
      } catch (error) {
        return unlessRefused(error);
      }
      expect(readManifest(written).declarations.has("d.md")).toBe(true);
    }));
});
