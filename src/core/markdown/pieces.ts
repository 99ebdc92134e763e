import { Note } from "./note";

const PIECE = 4000;
const MAX_BLOCK_LINES = 300;
const MAX_SHOWN = 400_000;

/** A note's body in pieces that each render quickly. A preview cuts very long blocks and notes short, and says so. */
export function piecesOf(text: string): string[] {
  const note = new Note("", text);
  const definitions = note.blocks.filter(({ kind }) => kind === "definition").map((block) => note.slice(block));
  const footnotes = note.blocks.filter(({ kind }) => kind === "footnote").map((block) => note.slice(block));
  const pieces = [""];
  let shown = 0;
  for (const { kind, start, end, fence } of note.blocks) {
    if (kind === "definition" || kind === "footnote") continue;
    const more = end - start - MAX_BLOCK_LINES;
    const block =
      note.slice({ start, end: Math.min(end, start + MAX_BLOCK_LINES) }).slice(0, PIECE * 10) +
      (more > 0 ? `\n${fence ?? ""}\n\n*… and ${more} more lines*` : "");
    // A diagram is a piece by itself, so that it can wait until it is shown.
    const isApart = [block, pieces.at(-1) ?? ""].some((one) => one.startsWith("```mermaid"));
    if (pieces.at(-1) && (isApart || (pieces.at(-1)?.length ?? 0) > PIECE)) pieces.push("");
    pieces[pieces.length - 1] += `${block}\n\n`;
    if ((shown += block.length) < MAX_SHOWN) continue;
    pieces.push("*The preview ends here. The note goes on.*");
    break;
  }
  const usedIn = (piece: string) => (definition: string) =>
    piece.includes(definition.slice(0, definition.indexOf("]") + 1).trim());
  return pieces.map((piece) => piece + [...definitions, ...footnotes].filter(usedIn(piece)).join("\n\n"));
}
