import type { Span } from "../../markdown/inline";
import { visibleText } from "../../markdown/inline";
import { Note } from "../../markdown/note";
import { statedNoteOf } from "../../statements/stated-note";
import type { Statement } from "../../statements/statement";
import { plainText } from "../../vault/encoding";
import type { Mark, OutlineRow, Pane, Point } from "./sheet";

/** A note as an editor holds it, with LF for its line ends. Its lines are those of the file. */
export const paneNote = (path: string, text: string): Note => new Note(path, plainText(text).replaceAll("\r", ""));

/** Where each of a note's statements lies in its text, in the same order. */
export function spansOf(note: Note, statements: readonly Statement[] = statedNoteOf(note).statements): Span[] {
  const { text } = note;
  let reached = 0;
  return statements.map(({ lines, text: words, form }) => {
    const [first, last] = [note.offsetOf(lines.start), note.offsetOf(lines.end)];
    const from = Math.min(Math.max(first, reached), last);
    const stretch = text.slice(from, last);
    const pieces = words
      .trim()
      .split("\n")
      .map((piece) => piece.trim());
    const opening = form === "code" || form === "opaque" ? -1 : stretch.indexOf(pieces[0]!);
    const closing =
      opening < 0 ? -1 : stretch.indexOf(pieces.at(-1)!, pieces.length > 1 ? opening + pieces[0]!.length : opening);
    const span =
      closing < 0
        ? { start: from, end: from + stretch.trimEnd().length }
        : { start: from + opening, end: from + closing + pieces.at(-1)!.length };
    reached = span.end;
    return span;
  });
}

export const paneOf = ({ path, text }: Note, marks: readonly Mark[]): Pane => ({
  path,
  text,
  marks: marks.filter(({ from, to }) => from < to).sort((a, b) => a.from - b.from),
});

export const headingsOf = (note: Note): OutlineRow[] =>
  note.sections.flatMap(({ heading, level, start }) =>
    level > 0 ? { heading: visibleText(heading), level, at: note.offsetOf(start) } : [],
  );

/** A point that the result lacks follows the one before it in its source. */
export function inResultOrder(points: readonly Point[], sources: readonly Pane[], result: Pane): Point[] {
  const places = new Map([...result.marks].reverse().map(({ point, from }) => [point, from]));
  for (const { marks } of sources) {
    let last = 0;
    for (const { point } of marks) places.set(point, (last = places.get(point) ?? last + 0.001));
  }
  return [...points].sort((a, b) => (places.get(a.id) ?? 0) - (places.get(b.id) ?? 0));
}
