import fc from "fast-check";
import { expect, it } from "vitest";
import { readThread, withTurns } from "../../../src/core/context/thread";
import { Note } from "../../../src/core/markdown/note";
import { declaredIn } from "../../../src/core/tracking/declared";

const read = (text) => readThread(new Note("Thread.md", text));

it("reads headings, bold labels and summaries, but not code or comments", () => {
  const text =
    "# Chat\n\n## Summary\nSo far.\n\n**User:** Hi %%aside%%\n**Assistant**: Hello\n\n## User\n```\n## Assistant\n```\n";
  expect(read(text)).toEqual({
    summaries: ["So far."],
    messages: [
      { role: "user", content: "Hi" },
      { role: "assistant", content: "Hello" },
      { role: "user", content: "```\n## Assistant\n```" },
    ],
  });
});

it("leaves a bold label and a lower heading inside their turn, in a thread of headings", () => {
  const [asked, answered] = ["It shows:\n\n**User:** admin", "Log out.\n\n### Summary\n\nThat is all."];
  const { messages, summaries } = read(`## User\n\n${asked}\n\n## Assistant\n\n${answered}\n`);
  expect([messages.map(({ content }) => content), summaries]).toEqual([[asked, answered], []]);
});

it("appends plain Markdown with the note's line ends", () => {
  expect(withTurns("# Chat\r\nAbout", [{ role: "user", content: "One\n\n- two" }])).toBe(
    "# Chat\r\nAbout\r\n\r\n## User\r\n\r\nOne\r\n\r\n- two\r\n",
  );
});

it("closes a fence that the note left open", () => {
  expect(read(withTurns("## User\n~~~\ncode", [{ role: "assistant", content: "Yes" }])).messages).toHaveLength(2);
});

it("lets no text in a turn pose as another turn or as tracking", () => {
  const tracking = "<!-- golden-master:derived source:A.md source_checksum:a1b2c3d4 -->";
  const marks = [
    "## User",
    "**User:** x",
    "User",
    "---",
    "```",
    "```verbatim",
    "~~~",
    "%%",
    "a %% b",
    "$$",
    "<!--",
    "<pre>",
  ];
  const content = fc
    .array(fc.constantFrom(...marks, tracking, "", "- text", "text"), { maxLength: 6 })
    .map((lines) => lines.join("\n").trim() || "text");
  const turns = fc.array(fc.record({ role: fc.constantFrom("user", "assistant"), content }), { maxLength: 4 });
  fc.assert(
    fc.property(turns, (all) => {
      const text = all.reduce((thread, turn) => withTurns(thread, [turn]), "# Chat\n");
      expect(read(text).messages).toEqual(all);
      expect(declaredIn("Thread.md", text)).toBeUndefined();
    }),
    { numRuns: 1000 },
  );
});
