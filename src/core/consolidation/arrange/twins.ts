import { haveOneHeader } from "../../statements/compare/rows";
import { headOf, isOrdered, statementsIn, type Part } from "../../statements/part";
import { areApart } from "../../statements/subjects";
import { groupBy } from "../../lists/grouping";
import { maxBy } from "../../lists/totals";
import { entriesIn, isPiece, outwards, sectionOf, type Holder, type Piece } from "./piece";
import type { Places } from "./places";

// Which list, table or callout of the new note a source's one is, so that it only adds what that one lacks.

/** The item or row of the new note that opens with what this one opens with. */
export function memberSaying(member: Part, places: Places): Piece | undefined {
  const head = headOf(member);
  const piece = places.pieceSaying(head);
  if (member.kind === "row") return piece?.part.kind === "row" ? piece : undefined;
  const item = piece?.holder;
  return isPiece(item) && item.part.kind === "item" && item.children[0] === piece ? item : undefined;
}

function areOfOneForm(piece: Piece, part: Part): boolean {
  if (piece.pointsTo || piece.part.kind !== part.kind || isOrdered(piece.part) !== isOrdered(part)) return false;
  const [ours, theirs] = [statementsIn(part)[0], entriesIn(piece)[0]?.place];
  return !ours || !theirs || (haveOneHeader(ours, theirs) && !areApart(ours, theirs));
}

/** `expected` follows the same lead-in, or lies in the same item. */
export function twinList(part: Part, holder: Holder, places: Places, expected: Piece | undefined): Piece | undefined {
  const members = part.children.flatMap((member) => memberSaying(member, places) ?? []);
  const [found, shared = []] =
    maxBy(
      groupBy(members, (member) => member.holder),
      ([, some]) => some.length,
    ) ?? [];
  if (isPiece(found) && areOfOneForm(found, part)) {
    const isMostly = shared.length * 2 > part.children.length;
    // Two procedures may share a step, or disagree in one.
    const isNear =
      sectionOf(found) === sectionOf(holder) &&
      (!isOrdered(part) || shared.length * 2 >= part.children.length || shared.length >= 3);
    if (isMostly || isNear) return found;
  }
  if (isOrdered(part)) return undefined;
  const candidates =
    part.kind === "table" ? holder.children.filter((piece) => piece.part.file !== part.file) : [expected];
  return candidates.find((piece) => piece && areOfOneForm(piece, part));
}

export function twinQuote(part: Part, holder: Holder, places: Places): Piece | undefined {
  const [title] = part.statements;
  const inner = part.children.flatMap((child) => statementsIn(child));
  const around = inner.flatMap(
    (one) => outwards(places.pieceSaying(one)).find((piece) => piece.part.kind === "quote") ?? [],
  );
  const [quote] = around;
  if (!quote || sectionOf(quote) !== sectionOf(holder)) return undefined;
  // What someone is quoted as saying gains no sentence from elsewhere, unless it is the same quotation.
  return (title ? places.pieceSaying(title) === quote : quote.entries.length === 0 && around.length * 2 >= inner.length)
    ? quote
    : undefined;
}
