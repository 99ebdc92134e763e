import fc from "fast-check";

const word = fc.constantFrom(
  "cache",
  "token",
  "is",
  "not",
  "expires",
  "24",
  "1",
  "hours",
  "**bold**",
  "`code`",
  "[[Other]]",
  "[[Gone#x|y]]",
  "[t](u.md)",
  "缓存",
  "-5",
  "[^1]",
  "Yes.",
  "Note:",
);
const words = fc.array(word, { minLength: 1, maxLength: 9 }).map((all) => all.join(" "));
const prefix = fc.constantFrom(
  "",
  "",
  "",
  "# ",
  "## ",
  "### ",
  "- ",
  "  - ",
  "\t- ",
  "- [ ] ",
  "1. ",
  "2) ",
  "> ",
  "> - ",
  "> [!note] ",
  "    ",
  "[^1]: ",
  "| ",
);
const line = fc.oneof(
  {
    weight: 8,
    arbitrary: fc.tuple(prefix, words, fc.constantFrom("", "", ".", ":", " ^id")).map((parts) => parts.join("")),
  },
  { weight: 5, arbitrary: fc.constant("") },
  {
    weight: 2,
    arbitrary: fc.constantFrom(
      "```",
      "~~~",
      "$$",
      "%%",
      "---",
      "===",
      "<div>",
      "<!--",
      "-->",
      "| a | b |\n|---|---|",
      "^lone",
      "[r]: x.md",
    ),
  },
);
export const lines = fc.array(line, { maxLength: 25 });
/** Notes that share most of their lines, as overlapping notes do. */
export const overlappingNotes = lines.chain((base) =>
  fc
    .array(
      fc.tuple(
        fc.subarray(base),
        lines.map((own) => own.slice(0, 5)),
        fc.nat(25),
      ),
      { minLength: 2, maxLength: 3 },
    )
    .map((all) => all.map(([kept, own, at]) => kept.toSpliced(at, 0, ...own).join("\n"))),
);
