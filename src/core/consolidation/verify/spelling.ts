import { normalized, tokensOf } from "../../language/tokens";
import { literalSpans } from "../../markdown/inline";
import { isExternal } from "../../markdown/links";
import { pattern, WIKI } from "../../markdown/wikilinks";
import { withoutComments } from "../../tracking/comment-spans";
import { fileName } from "../../vault/paths";

// The gate spells text for itself, so that a fault in the merge's keys cannot hide a loss.

const RAISED = "⁽[⁰¹²³⁴-⁹]+⁾";
const OURS = new RegExp(
  ` ?<!-- (?:BROKEN|SOURCE|CONFLICT RESOLVED):.{0,4000}?-->| ?(?:${WIKI.sourceMark}|\\[${RAISED}\\]\\([^)]*\\)|${RAISED})`,
  "g",
);
export const BLOCK_MARKS = /^(?:[\s>]|[-+*](?=\s)|\d{1,9}[.)](?=\s|$))+/;
/** It shows another note's words, under whatever name that note has by now. */
const NOTE_EMBED = pattern("g")`${WIKI.noteEmbed}`;
const LINK = pattern("g")`${WIKI.parts}`;

export const withoutOurMarks = (text: string): string => (/⁽|<!-- /.test(text) ? text.replace(OURS, "") : text);

/** Without the embeds of notes, which a merge turns into links if it holds their text. */
export const betweenEmbeds = (text: string): string[] =>
  text.includes("![[") ? text.split(NOTE_EMBED).filter((_, at) => at % 2 === 0) : [text];

/** Without what a merge may respell: link targets, the labels of footnotes and references, and block ids. */
function respelled(text: string): string {
  if (!/[[^]|(?:src|href)="|golden-master/.test(text)) return text;
  return withoutComments(text)
    .replace(/^\[[^^[\]][^[\]]*\]:\s*(<[^<>]*>|\S*)/, (_, target: string) =>
      isExternal(target.replace("<", "")) ? target : "",
    )
    .replace(/^\\?\[(.)\] (?=\s*\S)/, (_, state: string) => (state === " " ? "opentask " : `closedtask ${state} `))
    .replace(
      LINK,
      (_, target: string, label?: string) =>
        ` ${(label ?? target.replace(/^[^#]*/, fileName)).replace(/[#>^]|\.md\b/g, " ")} `,
    )
    .replace(/\]\(\s*(<[^<>]{0,2000}>|(?:[^\s()]|\([^\s()]{0,200}\)){0,2000})/g, (whole, target: string) =>
      isExternal(target.replace("<", "")) ? whole : "] ",
    )
    .replace(/\b(src|href)="(?![a-z]+:)[^"]*"/g, "$1")
    .replace(/\[\^[^[\]]{1,200}\]|\]\[[^[\]]{0,200}\]/g, " ")
    .replace(/\^[\w-]+[ \t]*$/gm, " ");
}

function wordsAndSigns(text: string): string[] {
  const plain = normalized(text.replace(/==(?=\S)([^=\n]+)==|\uFE0F/g, "$1")).toLowerCase();
  return tokensOf(plain).flatMap(({ kind, text: token }) => (kind === "mark" ? [] : token));
}

/** A text's words, signs and symbols in order, each with a space after it. Code and math count letter for letter. */
export function spelled(markdown: string): string {
  // Most sentences have only letters and marks.
  if (/^[A-Za-z ,.;!'"\n]*$/.test(markdown))
    return markdown
      .toLowerCase()
      .replace(/[^a-z]+|$/g, " ")
      .replace(/^ +| (?= )/g, "");
  const text = respelled(withoutOurMarks(markdown));
  const tokens: string[][] = [];
  let from = 0;
  for (const { kind, start, end } of /[`$]/.test(text) ? literalSpans(text) : []) {
    if (kind === "comment") continue;
    tokens.push(wordsAndSigns(text.slice(from, start)), [text.slice(start, end).replace(/\s+/g, "")]);
    from = end;
  }
  const all = [...tokens, wordsAndSigns(text.slice(from))].flat();
  return all.length > 0 ? `${all.join(" ")} ` : "";
}

export const spelledLine = (line: string): string => spelled(line.replace(BLOCK_MARKS, "").replace(/^#{1,6} /, ""));

/** Code without the indent and quote marks of the blocks around it. */
export const codeLines = (lines: readonly string[]): string[] =>
  lines.map((line) => line.replace(BLOCK_MARKS, "").trimEnd()).filter(Boolean);
