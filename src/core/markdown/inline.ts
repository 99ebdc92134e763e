export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface LiteralSpan extends Span {
  readonly kind: "code" | "comment" | "math";
}

/** The stretches of a block's text in which Markdown means nothing: code spans, comments and math. */
export function literalSpans(text: string): LiteralSpan[] {
  const spans: LiteralSpan[] = [];
  // Remembering what never closes keeps the scan linear.
  const unclosed = new Set<string>();
  const opener = /\\.|`+|<!--|%%|\$\$?/gs;
  for (let match = opener.exec(text); match; match = opener.exec(text)) {
    const [mark] = match;
    if (mark.startsWith("\\") || unclosed.has(mark)) continue;
    const end = closingOf(text, mark, opener.lastIndex);
    if (end < 0) {
      if (mark !== "$") unclosed.add(mark);
      continue;
    }
    spans.push({ start: match.index, end, kind: mark[0] === "`" ? "code" : mark[0] === "$" ? "math" : "comment" });
    opener.lastIndex = end;
  }
  return spans;
}

const INLINE_MATH = /[^\s$](?:[^$\n`]{0,300}[^\s$`\\])?\$(?!\d)/y;

function closingOf(text: string, mark: string, from: number): number {
  if (mark === "$") {
    INLINE_MATH.lastIndex = from;
    return INLINE_MATH.test(text) ? INLINE_MATH.lastIndex : -1;
  }
  const closer = mark === "<!--" ? "-->" : mark;
  for (let at = text.indexOf(closer, from); at >= 0; at = text.indexOf(closer, at)) {
    const start = at;
    at += closer.length;
    if (mark[0] !== "`") return at;
    while (text[at] === "`") at++;
    if (at - start === mark.length) return at;
  }
  return -1;
}

/** Stands for a masked character. It is neither a letter nor a space. */
export const MASK = "\uE000";

/** The text at the same length, with the given spans blanked. Line ends stay. */
export function masked(text: string, spans: readonly Span[] = literalSpans(text)): string {
  let result = "";
  let at = 0;
  for (const { start, end } of spans) {
    if (start < at) continue;
    result += text.slice(at, start) + text.slice(start, end).replace(/[^\n]/g, MASK);
    at = end;
  }
  return result + text.slice(at);
}

/** What a reader sees of a line of Markdown, roughly: no link targets, tags or emphasis marks. */
export function visibleText(markdown: string): string {
  return markdown
    .replace(/<!--[^\n]{0,2000}?-->|%%[^\n]{0,2000}?%%/g, "")
    .replace(/!?\[\[(?:[^[\]|\n]*\|)?([^[\]\n]*)\]\]/g, "$1")
    .replace(/!?\[([^[\]\n]*)\]\([^()\n]*\)/g, "$1")
    .replace(/\[\^[^[\]\n]*\]| \^[\w-]+$|\*+|`+|~~|==/g, "")
    .replace(/(^|[^\p{L}\p{N}_])_+|_(?![\p{L}\p{N}])/gu, "$1")
    .replace(/\\([!-/:-@[-`{-~])/g, "$1")
    .trim();
}

/** Plain text made safe to stand inside a line of Markdown, a table cell included. */
export const escapedText = (text: string): string =>
  text.replace(/\s+/g, " ").replace(/[\\`*[\]<>|$#%~=^]|\b_|_\b|&(?=#?\w+;)/g, "\\$&");

/** Plain text made safe to stand inside an HTML comment. */
export const commentText = (text: string): string => text.replace(/\s+/g, " ").replace(/--(!?)>/g, "--$1&gt;");

/** A code fence longer than any run of backticks in the text. */
export function fenced(text: string, language = ""): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}${language}\n${text}\n${fence}`;
}

export const quoted = (text: string): string =>
  text
    .split("\n")
    .map((line) => (line ? `> ${line}` : ">"))
    .join("\n");
