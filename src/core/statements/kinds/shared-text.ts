import type { Note } from "../../markdown/note";
import { dice, sharedCount } from "../../lists/overlap";
import { sum } from "../../lists/totals";
import type { Match } from "../match/match";
import { matchNotes } from "../match/match-notes";
import { statedNoteOf, type StatedNote } from "../stated-note";
import { lengthOf, type Statement } from "../statement";
import { traitsOf } from "./traits";

/** Fewer headings than this are no form. */
const FEWEST_HEADINGS = 2;
/** Rewordings are looked for in this many of a long note's first statements. */
const SAMPLE = 80;

/** How much of one note another has too, going by equal words. Shares are of the shorter note's words. */
export interface SharedText {
  readonly words: number;
  readonly longerWords: number;
  readonly statements: number;
  readonly verbatim: number;
  /** The share of its terms that the other has. */
  readonly terms: number;
  readonly headings: number;
}

/** The same by meaning, which costs several times as much to find. */
export interface SharedMeaning {
  /** Word for word, or restated. */
  readonly repeated: number;
  readonly disputed: number;
  /** Repeated, disputed, or on the same point. */
  readonly paired: number;
  readonly disputes: number;
}

const wordsIn = (statements: readonly Statement[]): number => sum(statements, lengthOf);
const headingsOf = ({ sections }: StatedNote) => new Set(sections.flatMap(({ headings }) => headings.slice(-1)));

function byLength(first: Note, second: Note): [shorter: StatedNote, longer: StatedNote] {
  const [a, b] = [statedNoteOf(first), statedNoteOf(second)];
  return wordsIn(a.statements) < wordsIn(b.statements) ? [a, b] : [b, a];
}

export function sharedText(first: Note, second: Note): SharedText {
  const [shorter, longer] = byLength(first, second);
  const words = wordsIn(shorter.statements);
  const keys = new Set(longer.statements.map(({ key }) => key));
  const [x, y] = [traitsOf(first).bodyTerms, traitsOf(second).bodyTerms];
  const [own, other] = [headingsOf(shorter), headingsOf(longer)];
  return {
    words,
    longerWords: wordsIn(longer.statements),
    statements: Math.min(shorter.statements.length, longer.statements.length),
    verbatim: wordsIn(shorter.statements.filter(({ key }) => keys.has(key))) / (words || 1),
    terms: sharedCount(x, y) / (Math.min(x.size, y.size) || 1),
    headings: Math.min(own.size, other.size) < FEWEST_HEADINGS ? 0 : dice(own, other),
  };
}

function sampleOf(note: StatedNote): StatedNote {
  const { statements } = note;
  if (statements.length <= SAMPLE) return note;
  const sections = note.sections.filter((section) => (section.statements.at(-1)?.at ?? 0) < SAMPLE);
  return { ...note, sections, statements: statements.slice(0, SAMPLE) };
}

export function sharedMeaning(first: Note, second: Note): SharedMeaning {
  const [shorter, longer] = byLength(first, second);
  const sample = sampleOf(shorter);
  const matches = [...matchNotes([longer, sample])];
  const having = (...relations: Match["relation"][]) =>
    matches.flatMap(([statement, { relation }]) => (relations.includes(relation) ? statement : []));
  const share = (statements: readonly Statement[]) => wordsIn(statements) / (wordsIn(sample.statements) || 1);
  return {
    repeated: share(having("same", "restates")),
    disputed: share(having("disagrees")),
    paired: share(matches.map(([statement]) => statement)),
    disputes: having("disagrees").length,
  };
}
