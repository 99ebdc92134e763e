import { describe, expect, it } from "vitest";
import { readDate } from "../../../src/core/language/dates";
import { Note } from "../../../src/core/markdown/note";
import { sentencesOf } from "../../../src/core/language/sentences";

const kinds = (text) => new Note("a.md", text).blocks.map(({ kind }) => kind);
const headings = (text) => new Note("a.md", text).sections.map(({ heading }) => heading);

describe("a note", () => {
  it("has a section for the text before the first heading", () => {
    expect(headings("Intro\n\n# One\n\nText")).toEqual(["", "One"]);
  });

  it("finds no heading in code, math or a comment", () => {
    expect(
      headings("# A\n```sh\n# no\n```\n$$\n# no\n$$\n%%\n# no\n%%\ntext %% open\n\n# no\n\nclosed %%\n## B"),
    ).toEqual(["A", "B"]);
  });

  it("knows Obsidian's blocks", () => {
    const text =
      "> [!note] T\n> x\n\n| a |\n|---|\n| 1 |\n\n- [ ] task\n\n[^1]: note\n    more\n\n[ref]: http://x\n\n<!-- c -->";
    expect(kinds(text)).toEqual(["quote", "table", "list", "footnote", "definition", "comment"]);
  });

  it("gives positions in the text as it was read, with a byte-order mark and CRLF", () => {
    const text = "\uFEFF---\r\ntags: a, b\r\n---\r\n# T\r\nSee [[Other#Part|this]].\r\n";
    const note = new Note("a.md", text);
    const [link] = note.links;
    expect(text.slice(link.start, link.end)).toBe("[[Other#Part|this]]");
    expect(link).toMatchObject({ path: "Other", anchor: "Part", label: "this", line: 4 });
    expect(note.tags).toEqual(["a", "b"]);
  });

  it("finds links of each style, but none in code and none to the web", () => {
    const text =
      '![[a.png]] [x](b%20c.md#H) `[[no]]` [w](https://x.y) \\[[no]]\n\n[r]: <d e.md>\n\n<img src="f.png">\n\n    [[no]]';
    expect(new Note("a.md", text).links.map(({ path }) => path)).toEqual(["a.png", "b c.md", "d e.md", "f.png"]);
  });

  it("takes a leading rule for a rule, and broken YAML for properties", () => {
    expect(kinds("---\n\nSome words.\n\n---\nMore")).toEqual(["rule", "paragraph", "rule", "paragraph"]);
    expect(new Note("a.md", "---\ntags: [a\n---\nBody").frontmatter.broken).toBeDefined();
  });

  it("finds the lines behind a heading or a block id", () => {
    const note = new Note(
      "a.md",
      "# A\n## Use: it\nx\n### Deep\ny\n## B\n- one\n- two ^item\n\n| a |\n|---|\n\n^table",
    );
    expect(note.slice(note.linesOf("use it"))).toBe("## Use: it\nx\n### Deep\ny");
    expect(note.slice(note.linesOf("^item"))).toBe("- two ^item");
    expect(note.slice(note.linesOf("^table"))).toBe("| a |\n|---|");
    expect(note.linesOf("Gone")).toBeUndefined();
  });

  it("takes a list item's id to name what is nested in it too", () => {
    const note = new Note("a.md", "- Anna ^a\n  - 5 ml\n\n- Ben");
    expect(note.slice(note.linesOf("^a")).trim()).toBe("- Anna ^a\n  - 5 ml");
  });
});

describe("sentences", () => {
  it("do not end inside code, links, emphasis or abbreviations", () => {
    expect(sentencesOf("Use `a. B` e.g. Here. See [[A. B]]. **One. Two.** 好。行")).toEqual([
      "Use `a. B` e.g. Here.",
      "See [[A. B]].",
      "**One. Two.**",
      "好。",
      "行",
    ]);
  });
});

describe("dates", () => {
  it.each([
    "2024-03-15",
    "2024/3/15",
    "15.03.2024",
    "15/03/2024",
    "03/15/2024",
    "March 15, 2024",
    "Friday, 15th Mar 2024",
    "2024年3月15日",
    "[[2024-03-15]]",
    "20240315",
  ])("reads %s", (text) => expect(readDate(text)).toEqual({ time: +new Date(2024, 2, 15), hasTime: false }));

  it("honours a zone, and does not guess", () => {
    expect(readDate("2024-03-15T10:00:00+02:00").time).toBe(Date.UTC(2024, 2, 15, 8));
    expect(readDate("01/02/2024")).toBe("ambiguous");
    expect(readDate("2024-02-31")).toBeUndefined();
  });
});
