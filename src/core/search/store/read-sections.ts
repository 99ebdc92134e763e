import { CONTEXT, FORM, TEXT } from "./roles";
import type { SegmentWriter } from "./segment-writer";
import { pattern, WIKI } from "../../markdown/wikilinks";

const CODE_OR_LINK = pattern("g")`\x60[^\x60]*\x60|${WIKI.link}`;
/** A longer section is parted at a blank line, so that a query reads little. */
const SECTION_LENGTH = 6000;
const LONGEST_LABEL = 84;

const FENCE = /[ \t>]*(?:[-+*] +|\d+[.)] +)?(`{3,}(?![^\n]*`)|~{3,})/y;
const HEADING = / {0,3}(#{1,6})[ \t]/y;
const UNDERLINE = /(=+|-{2,})[ \t]*\r?(?:\n|$)/y;
const FORM_START = /\s*(?:[-*+] \[.\]|> ?\[!)/y;
const TAG = /(?:^|\s)#([\p{L}\p{N}_/-]+)/gu;

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  const match = pattern.exec(text);
  return match ? (match[1] ?? match[0]) : undefined;
}

/** Where a line ends, without the white space and emphasis marks that close it. */
function textEnd(text: string, start: number, end: number): number {
  while (end > start && " \t\r*_".includes(text[end - 1]!)) end--;
  return end;
}

/** Such as "Owner:" or "What went well?". */
const isLabel = (text: string, start: number, end: number): boolean =>
  end - start <= LONGEST_LABEL && ":?：？".includes(text[end - 1]!);

function tagsInLine(line: string): string[] {
  const bare = line.replace(CODE_OR_LINK, "");
  return [...bare.matchAll(TAG)].map((match) => match[1]!).filter((tag) => /\D/.test(tag));
}

/** The level of the heading that a line is, or zero. */
function levelOf(text: string, start: number, end: number, opensBlock: boolean): number {
  const marks = matchAt(HEADING, text, start);
  if (marks) return marks.length;
  const underline = opensBlock && "=-".includes(text[end + 1] ?? " ") && matchAt(UNDERLINE, text, end + 1);
  if (!underline || " \t>-*+|<".includes(text[start]!)) return 0;
  return underline.startsWith("=") ? 1 : 2;
}

/**
 * Writes a note's prose, section by section, and gives the tags in it. The first section takes in what the writer was
 * given before. A heading with nothing under it joins the section after it.
 */
export function readSections(writer: SegmentWriter, prose: string, firstLine: number): string[] {
  const tags: string[] = [];
  const headings: string[] = [];
  let [sectionLine, sectionStart, hasText] = [0, 0, false];
  let [fence, opensBlock] = ["", true];
  let nextHash = -1;
  for (let start = 0, line = firstLine, end; start < prose.length; start = end + 1, line++) {
    end = prose.indexOf("\n", start);
    if (end < 0) end = prose.length;
    const last = textEnd(prose, start, end);
    if (last === start) {
      opensBlock = true;
      continue;
    }
    const mark = matchAt(FENCE, prose, start);
    const level = fence || mark ? 0 : levelOf(prose, start, end, opensBlock);
    const isLong = opensBlock && !fence && start - sectionStart > SECTION_LENGTH;
    if (hasText && (level > 0 || isLong)) {
      writer.endSection(sectionLine);
      [sectionLine, sectionStart, hasText] = [line, start, false];
      // A section counts for the heading above its own, and a later part of a section for its own.
      const above = headings.slice(2, level || undefined).findLast(Boolean);
      if (above) writer.line(CONTEXT, above);
    }
    if (level > 0) {
      headings.length = level;
      // Its words count twice.
      writer.line(CONTEXT, (headings[level] = prose.slice(start, last)));
    } else hasText = true;
    const isForm = level > 0 || isLabel(prose, start, last) || matchAt(FORM_START, prose, start) !== undefined;
    writer.line(isForm ? FORM : TEXT, prose, start, last);
    if (nextHash < start) nextHash = (prose.indexOf("#", start) + 1 || Infinity) - 1;
    if (!fence && nextHash < end) for (const tag of tagsInLine(prose.slice(start + level, end))) tags.push(tag);
    if (mark) fence = fence ? (mark.startsWith(fence) ? "" : fence) : mark;
    opensBlock = level > 0;
  }
  writer.endSection(sectionLine);
  return tags;
}
