import { foldsIn } from "./folds";
import { leavesOf, parseBlocks, type Block } from "../markdown/blocks";
import { literalSpans } from "../markdown/inline";
import { pattern, WIKI } from "../markdown/wikilinks";
import { applySplices } from "../vault/edits";

const CREDIT = pattern("gm")` ?${WIKI.sourceMark}|^\*(?:From|Includes|Partly from|Taken from) \[.*\*$`;

const BOOKKEEPING =
  /^(?:derived_(?:from|at)|source_checksums|generated_checksum|consolidated_(?:from|at)|conflict_decisions|merge_choices|written_by_model|group_kind|wellspring|cssclass(?:es)?)$/;

/** Whether a property, by its key in lower case, is for a program and says nothing to a reader. */
export const isBookkeeping = (key: string): boolean => BOOKKEEPING.test(key);

function blank(lines: string[], { start, end }: Block): void {
  lines.fill("", start, end);
}

function blankComments(lines: string[], blocks: readonly Block[]): void {
  for (const block of leavesOf(blocks)) {
    const text = block.kind === "code" ? "" : lines.slice(block.start, block.end).join("\n");
    if (!/<!--|%%/.test(text)) continue;
    const spans = literalSpans(text).filter(({ kind }) => kind === "comment");
    // A comment that never closes hides the rest of its block.
    if (block.kind === "comment" && spans.length === 0) spans.push({ kind: "comment", start: 0, end: text.length });
    const splices = spans.map((span) => ({ ...span, text: text.slice(span.start, span.end).replace(/[^\n]+/g, "") }));
    applySplices(text, splices)
      .split("\n")
      .forEach((line, at) => (lines[block.start + at] = line));
  }
}

export function withoutHidden(text: string): string {
  if (!/<!--|%%/.test(text)) return text;
  const lines = text.split("\n");
  blankComments(lines, parseBlocks(lines));
  return lines.join("\n");
}

/** The list of sources and their diagram, with which a consolidated note ends. */
function isSourceMap(block: Block, lines: readonly string[]): boolean {
  const first = lines[block.start] ?? "";
  if (block.kind === "quote") return /^> \[!info\][-+]? Sources$/.test(first);
  const isDiagram = block.kind === "code" && first.endsWith("mermaid");
  return isDiagram && lines.slice(block.start, block.end).some((line) => line.endsWith("internal-link"));
}

/** The lines at their own numbers, with all that a model should not read blanked. */
export function readableLines(all: readonly string[], blocks: readonly Block[], isMerged: boolean): string[] {
  const lines = isMerged ? all.map((line) => line.replace(CREDIT, "")) : [...all];
  blankComments(lines, blocks);
  for (const { block, version } of foldsIn(blocks, all)) {
    blank(lines, block);
    if (version) blank(lines, version);
  }
  if (isMerged) for (const block of blocks) if (isSourceMap(block, all)) blank(lines, block);
  return lines;
}

const OUR_COMMENT = /^<!-- (?:SOURCE|CONFLICT RESOLVED):.*-->\n+| ?<!-- BROKEN:.*?-->|^<!-- -->\n+/gm;
const OUR_MARK = pattern("g")` ?${WIKI.sourceMark}`;
/** Our diagrams name their nodes `n0`, `n1` and so on. */
const OUR_DIAGRAM = /^```mermaid\nflowchart \w+\n {2}n0\b.*\n(?: {2}.*\n)*```\n*/gm;

/** A generated text without the comments, marks and diagrams that would only clutter a comparison. */
export const withoutTrimmings = (text: string): string =>
  text.replace(OUR_COMMENT, "").replace(OUR_MARK, "").replace(OUR_DIAGRAM, "");
