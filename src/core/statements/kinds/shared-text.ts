import type { Note } from "../../markdown/note";
import { dice, sharedCount, sum } from "../../vault/collections";
import type { Difference } from "../compare/difference";
import type { Match } from "../match/match";
import { matchNotes } from "../match/match-notes";
import { statedNoteOf, type StatedNote } from "../stated-note";
import { lengthOf } from "../statement";
import { traitsOf } from "./traits";

/** Fewer headings than this are no form. */
const FEWEST_HEADINGS = 2;

/** How much of one note another says too. Shares are of the shorter note's words. */
export interface SharedText {
  readonly words: number;
  readonly longerWords: number;
  readonly statements: number;
  readonly verbatim: number;
  /** Word for word, or restated. */
  readonly repeated: number;
  readonly disputed: number;
  /** Repeated, disputed, or on the same point. */
  readonly paired: number;
  readonly differences: readonly Difference[];
  /** The share of its terms that the other has. */
  readonly terms: number;
  readonly headings: number;
}

const headingsOf = ({ sections }: StatedNote) => new Set(sections.flatMap(({ headings }) => headings.slice(-1)));

export function sharedText(first: Note, second: Note): SharedText {
  const [a, b] = [statedNoteOf(first), statedNoteOf(second)];
  const lengths = [a, b].map(({ statements }) => sum(statements, lengthOf));
  const words = Math.min(...lengths);
  const matches = [...matchNotes([a, b])];
  const share = (...relations: Match["relation"][]) =>
    Math.min(
      1,
      sum(matches, ([one, { relation }]) => (relations.includes(relation) ? lengthOf(one) : 0)) / (words || 1),
    );
  const [x, y] = [traitsOf(first).bodyTerms, traitsOf(second).bodyTerms];
  const [own, other] = [headingsOf(a), headingsOf(b)];
  return {
    words,
    longerWords: Math.max(...lengths),
    statements: Math.min(a.statements.length, b.statements.length),
    verbatim: share("same"),
    repeated: share("same", "restates"),
    disputed: share("disagrees"),
    paired: share("same", "restates", "disagrees", "new"),
    differences: matches.flatMap(([, match]) => (match.relation === "disagrees" ? match.difference : [])),
    terms: sharedCount(x, y) / (Math.min(x.size, y.size) || 1),
    headings: Math.min(own.size, other.size) < FEWEST_HEADINGS ? 0 : dice(own, other),
  };
}
