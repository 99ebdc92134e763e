import { leavesOf } from "../../markdown/blocks";
import type { Span } from "../../markdown/inline";
import type { Note } from "../../markdown/note";
import { pattern, WIKI } from "../../markdown/wikilinks";
import { sentenceSpans } from "../../language/sentences";
import { isNote, noteName } from "../../vault/paths";
import type { Resolver } from "../../vault/resolver";

/** Words that the writer set apart. */
export interface Mark extends Span {
  readonly kind: "link" | "code" | "bold" | "outside";
  /** The name of the note that a link leads to, and its path if it exists. */
  readonly title?: string;
  readonly note?: string;
}

/** A sentence as a reader sees it. */
export interface Sentence {
  readonly text: string;
  /** From 1. */
  readonly line: number;
  readonly marks: readonly Mark[];
}

const MAX_PARAGRAPH = 20_000;
const MAX_SENTENCE = 1500;
const LINE_OPENING = /^[ \t>]*(?:(?:[-*+]|\d+[.)])[ \t]+)?(?:\[.\] |\[![\w-]+\].*)?/gm;
const MARKUP = pattern(
  "g",
)`(!?)${WIKI.inside}|(!?)\[([^[\]\n]{0,300})\]\(((?:[^()\n]|\([^()\n]{0,80}\)){0,500})\)|\x60([^\x60\n]{1,300})\x60|\*\*([^*\x60[\n]{1,80})\*\*|<[^<>\n]{1,300}>|https?://\S+|\[\^\w{1,20}\]|\*+|==|\b_+|_\b`;
const COMMENT = /<!--[^]*?(?:-->|$)|%%[^]*?(?:%%|$)|~~[^~\n]{1,300}~~/g;

function linkMark(target: string, from: string, resolver: Resolver): Omit<Mark, keyof Span> {
  const note = target ? resolver.resolve(target, from) : undefined;
  const isOther = note ? !isNote(note) : !target || /\.(?!md$)\w{2,6}$/.test(target);
  return isOther ? { kind: "outside" } : { kind: "link", title: noteName(note ?? target), note };
}

function withoutMarkup(markdown: string, from: string, resolver: Resolver): { text: string; marks: Mark[] } {
  const marks: Mark[] = [];
  let [text, at] = ["", 0];
  const add = (shown: string, mark: Omit<Mark, keyof Span>) => {
    marks.push({ ...mark, start: text.length, end: text.length + shown.length });
    text += shown;
  };
  for (const match of markdown.matchAll(MARKUP)) {
    const [whole, embed, wiki, image, label, url = "", code, bold] = match;
    text += markdown.slice(at, match.index);
    at = match.index + whole.length;
    if (embed || image) continue;
    if (wiki) {
      const [target = "", shown] = wiki.split(/\\?\|/);
      const path = target.split("#")[0]?.trim() ?? "";
      add(shown ?? noteName(path), linkMark(path, from, resolver));
    } else if (label) {
      const mark = url.includes(":")
        ? undefined
        : linkMark(url.split("#")[0]?.replaceAll("%20", " ") ?? "", from, resolver);
      add(label.replace(/[*`]/g, ""), mark?.note ? mark : { kind: "outside" });
    } else if (code) add(code, { kind: "code" });
    else if (bold) add(bold, { kind: "bold" });
  }
  return { text: text + markdown.slice(at), marks };
}

export function lineBreaksIn(text: string, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at++) if (text[at] === "\n") count++;
  return count;
}

/** The sentences of paragraphs, lists and tables. Headings are left out: they are labels, with capitals of their own. */
export function sentencesIn(note: Note, resolver: Resolver): Sentence[] {
  const sentences: Sentence[] = [];
  for (const block of leavesOf(note.blocks)) {
    if (!["paragraph", "table", "footnote"].includes(block.kind)) continue;
    const rows = block.kind === "table" ? note.lines.slice(block.start, block.end) : [note.slice(block)];
    rows.forEach((row, index) => {
      const markdown = row.slice(0, MAX_PARAGRAPH).replace(COMMENT, (hidden) => hidden.replace(/[^\n]+/g, ""));
      const { text, marks } = withoutMarkup(markdown.replace(LINE_OPENING, ""), note.path, resolver);
      let [line, counted, next] = [block.start + index + 1, 0, 0];
      for (const { start, end } of sentenceSpans(text)) {
        line += lineBreaksIn(text, counted, start);
        counted = start;
        const own: Mark[] = [];
        for (let mark = marks[next]; mark && mark.start < end; mark = marks[++next]) {
          if (mark.start >= start) own.push({ ...mark, start: mark.start - start, end: mark.end - start });
        }
        sentences.push({ text: text.slice(start, Math.min(end, start + MAX_SENTENCE)), line, marks: own });
      }
    });
  }
  return sentences;
}
