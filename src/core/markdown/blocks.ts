import MarkdownIt, { type StateBlock, type Token } from "markdown-it";
import { masked } from "./inline";

export type BlockKind =
  | "heading"
  | "paragraph"
  | "list"
  | "item"
  | "table"
  | "quote"
  | "code"
  | "math"
  | "html"
  | "comment"
  | "rule"
  | "footnote"
  | "definition";

/** A run of whole lines, counted from 0, with `end` excluded. */
export interface Block {
  readonly kind: BlockKind;
  readonly start: number;
  readonly end: number;
  /** The blocks inside a list, an item or a quote. */
  readonly children: readonly Block[];
  readonly heading?: { readonly level: number; readonly text: string };
  /** The characters that open a fenced code block. */
  readonly fence?: string;
}

const KINDS: Readonly<Record<string, BlockKind>> = {
  heading_open: "heading",
  paragraph_open: "paragraph",
  bullet_list_open: "list",
  ordered_list_open: "list",
  list_item_open: "item",
  table_open: "table",
  blockquote_open: "quote",
  fence: "code",
  code_block: "code",
  html_block: "html",
  hr: "rule",
  math: "math",
  conflict: "code",
  comment: "comment",
  footnote: "footnote",
};

const lineOf = (state: StateBlock, line: number): string =>
  state.src.slice((state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0), state.eMarks[line]);
const indentOf = (state: StateBlock, line: number): number => (state.sCount[line] ?? 0) - state.blkIndent;

function emit(state: StateBlock, type: string, start: number, end: number, silent: boolean): true {
  if (!silent) {
    state.push(type, "", 0).map = [start, end];
    state.line = end;
  }
  return true;
}

/** A rule for blocks that run from a line starting with `mark` to the next line that holds it. */
const delimited = (type: string, mark: string) => (state: StateBlock, start: number, end: number, silent: boolean) => {
  const at = (state.bMarks[start] ?? 0) + (state.tShift[start] ?? 0);
  if (!state.src.startsWith(mark, at) || indentOf(state, start) >= 4) return false;
  const first = lineOf(state, start).trimEnd();
  const closedAt = first.indexOf(mark, 2);
  if (closedAt >= 0) return closedAt === first.length - 2 && emit(state, type, start, start + 1, silent);
  for (let line = start + 1; line < end; line++) {
    if (!state.isEmpty(line) && indentOf(state, line) < 0) break;
    if (lineOf(state, line).includes(mark)) return emit(state, type, start, line + 1, silent);
  }
  return false;
};

/** Git's conflict markers. The row of equals signs between them would otherwise make a heading. */
function conflict(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  if (state.src.charCodeAt(state.bMarks[start] ?? 0) !== 60 || !CONFLICT_START.test(lineOf(state, start))) return false;
  for (let line = start + 1; line < end; line++) {
    if (/^>{7}(?: |$)/.test(lineOf(state, line))) return emit(state, "conflict", start, line + 1, silent);
    if (CONFLICT_START.test(lineOf(state, line))) break;
  }
  return false;
}

export const CONFLICT_START = /^<{7}(?: |$)/;

const FOOTNOTE = /^\[\^[^\]\s]{1,200}\]:/;

function footnote(state: StateBlock, start: number, end: number, silent: boolean): boolean {
  if (indentOf(state, start) >= 4 || !FOOTNOTE.test(lineOf(state, start))) return false;
  let last = start;
  for (let line = start + 1; line < end && !silent; line++) {
    if (state.isEmpty(line)) continue;
    const isLazy = line === last + 1 && indentOf(state, line) >= 0 && /^[\p{L}(]/u.test(lineOf(state, line));
    if (indentOf(state, line) < 2 && !isLazy) break;
    last = line;
  }
  return emit(state, "footnote", start, last + 1, silent);
}

/** A quote takes one level and a list two. At 100, markdown-it would give up on the whole rest of the note. */
const MAX_LEVEL = 64;

const tooDeep = (state: StateBlock, start: number, _end: number, silent: boolean): boolean =>
  state.level >= MAX_LEVEL && emit(state, "paragraph_open", start, start + 1, silent);

let parser: ReturnType<typeof createParser> | undefined;

function createParser() {
  const created = new MarkdownIt({ html: true });
  const interrupting = { alt: ["paragraph", "reference", "blockquote", "list"] };
  created.block.ruler.before("table", "too-deep", tooDeep);
  created.block.ruler.before("table", "conflict", conflict, interrupting);
  created.block.ruler.before("fence", "math", delimited("math", "$$"), interrupting);
  created.block.ruler.before("fence", "comment", delimited("comment", "%%"), interrupting);
  created.block.ruler.before("reference", "footnote", footnote, interrupting);
  return created;
}

interface OpenBlock extends Block {
  end: number;
  readonly children: Block[];
}

/** The blocks of `lines` from the line `from` on. Every line that is not blank lies in exactly one of them. */
export function parseBlocks(lines: readonly string[], from = 0): Block[] {
  parser ??= createParser();
  const tokens: Token[] = [];
  parser.block.parse(`${lines.slice(from).join("\n")}\n`, parser, {}, tokens);
  const top: Block[] = [];
  const parents: Block[][] = [top];
  tokens.forEach((token, index) => {
    const kind = KINDS[token.type];
    const siblings = parents[token.level];
    if (!kind || !token.map || !siblings) return;
    const block: OpenBlock = {
      kind: kind === "html" && lines[token.map[0] + from]?.trimStart().startsWith("<!--") ? "comment" : kind,
      start: token.map[0] + from,
      end: Math.min(token.map[1] + from, lines.length),
      children: [],
      heading: kind === "heading" ? { level: Number(token.tag[1]), text: headingText(tokens[index + 1]) } : undefined,
      fence: token.type === "fence" ? token.markup : undefined,
    };
    while (block.end > block.start + 1 && !lines[block.end - 1]?.trim()) block.end--;
    siblings.push(block);
    parents.length = token.level + 1;
    if (kind === "list" || kind === "item" || kind === "quote") parents.push(block.children);
  });
  return withLongComments(withDefinitions(top, lines, from), lines);
}

const headingText = (inline: Token | undefined): string => (inline?.content ?? "").replaceAll("\n", " ");

/** markdown-it gives reference definitions no block of their own, so they are the lines between the blocks. */
function withDefinitions(blocks: readonly Block[], lines: readonly string[], from: number): Block[] {
  const all: OpenBlock[] = [];
  let line = from;
  const fillUpTo = (end: number) => {
    for (; line < end; line++) {
      const text = lines[line] ?? "";
      if (!text.trim()) continue;
      const last = all.at(-1);
      if (last?.kind === "definition" && last.end === line && !/^ {0,3}\[/.test(text)) last.end++;
      else all.push({ kind: "definition", start: line, end: line + 1, children: [] });
    }
  };
  for (const block of blocks) {
    fillUpTo(block.start);
    all.push(block as OpenBlock);
    line = block.end;
  }
  fillUpTo(lines.length);
  return all;
}

/** A `%%` comment may open in the middle of one block and close in a later one. Those blocks become one. */
function withLongComments(blocks: Block[], lines: readonly string[]): Block[] {
  const hasLoneMark = (block: Block) =>
    leavesOf([block]).filter(({ kind, start, end }) => {
      const own = lines.slice(start, end);
      return kind !== "code" && own.some((line) => line.includes("%%")) && masked(own.join("\n")).includes("%%");
    }).length %
      2 ===
    1;
  if (!lines.some((line) => line.includes("%%"))) return blocks;
  const joined: Block[] = [];
  let opened = -1;
  for (const block of blocks) {
    joined.push(block);
    if (!hasLoneMark(block)) continue;
    if (opened >= 0) {
      const start = joined.splice(opened)[0]?.start ?? block.start;
      joined.push({ kind: "comment", start, end: block.end, children: [] });
    }
    opened = opened < 0 ? joined.length - 1 : -1;
  }
  return joined;
}

/** The blocks that hold text themselves, in order. */
export function leavesOf(blocks: readonly Block[]): Block[] {
  return blocks.flatMap((block) => (block.children.length > 0 ? leavesOf(block.children) : [block]));
}
