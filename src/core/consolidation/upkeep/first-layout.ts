import type { Note } from "../../markdown/note";
import { pattern, WIKI } from "../../markdown/wikilinks";

// Notes of format 1 open with their sources and a diagram, and mark single items and rows.

const OPENING = /^(\s*# .*\n\n)> \[!info\] Sources\n(?:> .*\n)+\n```mermaid\n(?:(?:flowchart| {2}).*\n)+```\n\n?/;
const ENDING = /\n> \[!info\] Sources\n(?:> .*\n)+\n```mermaid\n(?:(?:flowchart| {2}).*\n)+```\n$/;
const MARK = pattern("g")` ${WIKI.sourceMark}`;

export function opensWithSources(note: Note): boolean {
  const first = note.blocks.find(({ kind }) => kind !== "heading");
  const hasMore = note.blocks.some((block) => block.start > (first?.start ?? 0) && block.kind !== "code");
  return first !== undefined && hasMore && note.lines[first.start] === "> [!info] Sources";
}

/**
 * Brings a body and the one that was generated for it towards today's layout, both alike. An update then takes the
 * change of layout for no change of the sources, and a hand edit next to it for no clash.
 */
export function upgraded(mine: string, base: string, generated: string): [mine: string, base: string] {
  const opening = OPENING.exec(base)?.[0];
  if (!opening) return [mine, base];
  const title = OPENING.exec(base)![1]!;
  const block = opening.slice(title.length).trimEnd();
  const withoutOpening = (body: string) => (mine.includes(block) ? body.replace(`${block}\n\n`, "") : body);
  const withoutMarks = (body: string) =>
    body.replace(/^[>\s]*(?:[-+*|]|\d+[.)]) .*/gm, (line) => line.replace(MARK, ""));
  // Were the new ending added by the update, it would clash with whatever the user has added at the end.
  const ending = ENDING.exec(generated)?.[0] ?? "";
  return [withoutMarks(withoutOpening(mine)) + ending, withoutMarks(withoutOpening(base)) + ending];
}
