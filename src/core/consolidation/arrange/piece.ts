import { isParsedLine } from "../../markdown/syntaxes";
import type { Part } from "../../statements/part";
import { isLabel, isLeadIn, type Statement } from "../../statements/statement";

/** A statement as it stands in the new note. */
export interface Entry {
  /** Whose place this is. Unset where a statement is said again, because what follows needs it. */
  readonly place?: Statement;
  readonly shown: Statement;
  /** The white space before it. */
  gap: string;
}

/** A section of the new note, or a block that has others in it. */
export interface Holder {
  readonly children: Piece[];
  holder?: Holder;
}

/** A block of the new note. */
export interface Piece extends Holder {
  /** The source's block that it started as. */
  readonly part: Part;
  readonly entries: Entry[];
  blockId?: { readonly file: string; readonly id: string };
  /** Set if it only points to the section that has the block. */
  readonly pointsTo?: Holder;
}

export const isPiece = (holder: Holder | undefined): holder is Piece => holder !== undefined && "part" in holder;

export function insert(holder: Holder, at: number, piece: Piece): void {
  holder.children.splice(at, 0, piece);
  piece.holder = holder;
}

/** The piece itself, and then each piece around it. */
export function outwards(piece: Piece | undefined): Piece[] {
  const found: Piece[] = [];
  for (let one: Holder | undefined = piece; isPiece(one); one = one.holder) found.push(one);
  return found;
}

/** The block of a holder in which a piece lies, at whatever depth. */
export const blockOf = (holder: Holder, piece: Piece | undefined): Piece | undefined =>
  outwards(piece).find((one) => one.holder === holder);

export const sectionOf = (holder: Holder): Holder => (holder.holder ? sectionOf(holder.holder) : holder);

export const entriesIn = (piece: Piece): Entry[] => [...piece.entries, ...piece.children.flatMap(entriesIn)];

/** Whether it introduces the next block. */
export const leadsIn = (piece: Piece | undefined): boolean =>
  piece?.part.kind === "paragraph" && isLeadIn(piece.entries.at(-1)?.shown.text ?? "");

/** Whether a label or a date in it speaks for the blocks after it. */
export const setsSubject = (piece: Piece, before: Piece | undefined): boolean =>
  piece.part.kind === "paragraph" &&
  piece.entries.some(
    ({ shown }) =>
      isLabel(shown.text) ||
      (shown.context.day !== undefined &&
        shown.context.day !== (before && entriesIn(before).at(-1)?.shown.context.day)),
  );

/** Whether it is still its source's block, word for word. */
export const isUntouched = ({ part, entries, children, blockId }: Piece): boolean =>
  !part.isCut &&
  entries.length === part.statements.length &&
  children.length === part.children.length &&
  blockId?.id === part.blockId &&
  entries.every(({ shown }, at) => shown === part.statements[at]) &&
  children.every((child, at) => child.part === part.children[at] && isUntouched(child));

/** Whether it is a paragraph that a source's mark can be added to. */
export const isMarkable = (piece: Piece | undefined): boolean =>
  piece?.part.kind === "paragraph" && !piece.entries.some(({ shown }) => isParsedLine(shown.text));

/** Whether another sentence can follow on the same line. */
export const endsSentence = (text: string): boolean => /[.!?。！？][*_"'”’)\]」』）]*$/.test(text.slice(-8));
