import { property, textsOf } from "../markdown/frontmatter";
import { visibleText } from "../markdown/inline";
import { linksIn } from "../markdown/links";
import type { Note } from "../markdown/note";
import { withoutImageData } from "../markdown/unseen";
import { readableLines } from "../workspace/readable";

const stated = (note: Note, key: string): string | undefined => textsOf(property(note.properties, key))[0];

/** A whole note, with its headings below those of the prompt. */
export function readableText(note: Note): string {
  const lines = readableLines(note.lines, note.blocks, false);
  for (const { heading, start, end } of note.blocks) {
    if (!heading) continue;
    const text = (lines[start] ?? "").replace(/^ *#+ +/, "");
    lines.fill("", start, end)[start] = start === note.titleSection?.start ? "" : `### ${text}`;
  }
  const body = withoutImageData(lines.slice(note.bodyLine).join("\n"));
  return body.replace(/\n{3,}/g, "\n\n").trim();
}

/** What a tool's note says of it, in a line. */
export function descriptionOf(note: Note): string {
  const opening = note.blocks.find((block) => block.kind === "paragraph");
  const lines = opening ? readableLines(note.lines, note.blocks, false).slice(opening.start, opening.end) : [];
  return visibleText(stated(note, "description") ?? lines.join(" "))
    .replace(/\s+/g, " ")
    .slice(0, 200);
}

/** The thread that a summary is of, as it is written. Empty if it names none. */
export const threadOf = (note: Note): string =>
  linksIn(stated(note, "thread") ?? "")[0]?.path ?? stated(note, "thread") ?? "";
