import { quoted } from "../../markdown/inline";
import { linkTo } from "../../markdown/links";
import { isOrdered } from "../../statements/part";
import { isUntouched, type Piece } from "../arrange/piece";
import { textOf, type Style } from "./style";

export const itemText = (marker: string, body: string): string =>
  `${marker} ${body.replace(/\n(?=.)/g, `\n${" ".repeat(marker.length + 1)}`)}`;

/** A list would take in an indented block or another list that came right after it. */
export function gapBetween(previous: Piece | undefined, next: string): string {
  if (previous?.part.kind !== "list" || previous.pointsTo) return "\n\n";
  const continuesList = isOrdered(previous.part)
    ? /^\d+[.)]\s/.test(next)
    : next.startsWith(`${previous.part.opener} `);
  return continuesList || /^(\s\s|\t)/.test(next) ? "\n\n<!-- -->\n\n" : "\n\n";
}

/** A piece as Markdown. With `voice`, the sentences of a paragraph that come from another source are marked. */
export function renderPiece(piece: Piece, style: Style, voice?: string): string {
  const { part, entries, children, pointsTo } = piece;
  if (pointsTo) return `See ${linkTo("", { anchor: style.anchorOf(pointsTo) })}.`;
  const isOwnWords =
    isUntouched(piece) && (voice ?? part.file) === part.file && piece.blockId?.file === (part.blockId && part.file);
  if (part.kind === "paragraph")
    return isOwnWords ? style.relinked(part.file, part.text, "prose") : renderParagraph(piece, style, voice);
  if (entries[0] && part.kind !== "quote") return textOf(entries[0].shown, style);
  if (part.kind !== "item" && isUntouched(piece)) return style.relinked(part.file, part.text, "blocks");
  if (part.kind === "table")
    return [style.relinked(part.file, part.opener, "blocks"), ...children.map((row) => renderPiece(row, style))].join(
      "\n",
    );
  if (part.kind === "quote")
    return quoted(
      [entries[0] && textOf(entries[0].shown, style), joined(children, style, false)].filter(Boolean).join("\n"),
    );
  if (part.kind === "item") return joined(children, style, true);
  const markerAt = (at: number) =>
    isOrdered(part) ? `${parseInt(part.opener, 10) + at}${part.opener.at(-1)}` : part.opener;
  return children.map((item, at) => itemText(markerAt(at), renderPiece(item, style))).join("\n");
}

function renderParagraph({ entries, blockId }: Piece, style: Style, voice: string | undefined): string {
  const sentences = entries.map(({ shown, gap }, at) => {
    const endsRun = voice !== undefined && shown.file !== voice && entries[at + 1]?.shown.file !== shown.file;
    const mark = endsRun ? style.credits.mark(shown.file) : "";
    return `${at > 0 ? gap : ""}${textOf(shown, style)}${mark && ` ${mark}`}`;
  });
  return sentences.join("") + (blockId ? ` ^${style.blockId(blockId)}` : "");
}

function joined(pieces: readonly Piece[], style: Style, isTight: boolean): string {
  const blocks = pieces.map((piece, at) => {
    const [text, previous] = [renderPiece(piece, style), pieces[at - 1]];
    if (!previous) return text;
    const mayFollow =
      isTight && previous.part.kind === "paragraph" && piece.part.kind === "list" && /^([-+*]|1[.)]) \S/.test(text);
    return (mayFollow ? "\n" : gapBetween(previous, text)) + text;
  });
  return blocks.join("");
}
