import { termsIn } from "../../statements/match/pool";
import { statementsIn, type Part } from "../../statements/part";
import { refersBack, type Statement } from "../../statements/statement";
import { dice } from "../../lists/overlap";
import { maxBy } from "../../lists/totals";
import { blockOf, entriesIn, insert, leadsIn, setsSubject, type Holder, type Piece } from "./piece";

/** Blocks that share this much of their terms are on one point. */
const ON_ONE_POINT = 0.25;
const MAX_SEARCHED = 60;

const termsOfAll = (statements: readonly Statement[]) => new Set(statements.flatMap((one) => [...termsIn(one)]));

/** Where a source's next block goes among the blocks of a section, an item or a callout. */
export class Cursor {
  /** The block that holds the last thing which this source said. */
  private last?: Piece;

  constructor(
    private readonly holder: Holder,
    /** Where blocks go that nothing ties to another. */
    private readonly fallback: "start" | "end" | "alike",
  ) {}

  /** Goes on from a piece, if it lies in this holder. */
  follow(piece: Piece | undefined): void {
    this.last = blockOf(this.holder, piece) ?? this.last;
  }

  /** The same, but only to a piece that lies between here and `limit`. */
  followIfBefore(piece: Piece | undefined, limit: Piece | undefined): void {
    const placeOf = (one: Piece | undefined) => this.holder.children.indexOf(blockOf(this.holder, one)!);
    const at = placeOf(piece);
    if (at > placeOf(this.last) && (!limit || at < placeOf(limit))) this.follow(piece);
  }

  /** `next` says something that the source says later on. */
  put(pieces: readonly Piece[], next: () => Piece | undefined): void {
    const { holder } = this;
    let at =
      this.fallback === "end"
        ? holder.children.length
        : this.safeFrom(this.wantedFor(pieces.at(-1)!.part, next), pieces, next);
    for (const piece of pieces) insert(holder, at++, piece);
    this.last = pieces.at(-1);
  }

  private wantedFor(part: Part, next: () => Piece | undefined): number {
    const { children } = this.holder;
    if (this.last) return children.lastIndexOf(this.last) + 1;
    if (this.fallback === "start" || children.length === 0) return 0;
    const following = blockOf(this.holder, next());
    if (following) {
      const at = children.indexOf(following);
      // The leading note keeps its opening.
      return Math.max(leadsIn(children[at - 1]) ? at - 1 : at, 1);
    }
    if (part.kind !== "paragraph" || children.length > MAX_SEARCHED) return children.length;
    const terms = termsOfAll(statementsIn(part));
    const likeness = children.map((piece) => dice(terms, termsOfAll(entriesIn(piece).map(({ shown }) => shown))));
    const best = maxBy(likeness.keys(), (at) => likeness[at]!)!;
    return likeness[best]! >= ON_ONE_POINT ? best + 1 : children.length;
  }

  /** The first place from there at which another note's blocks are not parted from what they need. */
  private safeFrom(wanted: number, pieces: readonly Piece[], next: () => Piece | undefined): number {
    const { children } = this.holder;
    const isOwn = (piece: Piece | undefined) => piece?.part.file === pieces[0]!.part.file;
    const takesOver = pieces.some((piece) => setsSubject(piece, undefined));
    const isSafe = (at: number) => {
      const [previous, following] = [children[at - 1], children[at]];
      if (!previous || !following || isOwn(previous))
        return !takesOver || !following || setsSubject(following, previous);
      if (leadsIn(previous)) return false;
      if (takesOver) return setsSubject(following, previous);
      // Their own note has them right before what this one says.
      if (following.part.kind === "paragraph" && following === next()) return true;
      // Code and lists belong to the paragraph above them, with or without a colon.
      const first = following.entries[0]?.shown;
      return following.part.kind === "paragraph" && !(first && refersBack(first));
    };
    let at = wanted;
    while (!isSafe(at)) at++;
    return at;
  }
}
