import type { Meaning } from "../../models/meaning";
import type { NoteVectors } from "../../search/vectors/note-vectors";
import type { Likeness } from "../../search/vectors/vectors";

/** Separate texts on one subject start at a cosine near 0.32, which this power lifts to the default threshold of 0.6. */
const POWER = 0.45;
/** Whoever linked two notes knew of both and kept them apart, so these need a cosine near 0.5. */
const LINKED_POWER = 0.7;
const FEWEST_SHARED_TERMS = 4;
const SHARED_TERMS_PER_DOUBLING = 2.5;
/** A larger group is judged by this many of its notes. */
const SAMPLE = 8;

/**
 * How far two notes overlap, from 0 to 1: about 0.6 for separate texts on one subject, 0.85 for versions of one text.
 * Short notes reach a high cosine on a name or two, so a cosine counts in full only if enough terms bear it out.
 * A larger vault holds more coincidences, and asks for more terms.
 */
export function overlapOf(index: NoteVectors, a: number, b: number, { cosine, shared }: Likeness): number {
  const needed = Math.max(FEWEST_SHARED_TERMS, SHARED_TERMS_PER_DOUBLING * Math.log2(index.paths.length));
  const borneOut = cosine * Math.min(1, shared / needed) ** 2;
  return borneOut ** (index.areLinked(a, b) ? LINKED_POWER : POWER);
}

/** A model can raise an overlap, and never lowers one. It is not heard on notes that someone linked and kept apart. */
export function overlapBetween(index: NoteVectors, a: number, b: number, meaning?: Meaning): number {
  const areCopies = index.originalOf(a) === index.originalOf(b) && index.termCount(a) >= FEWEST_SHARED_TERMS;
  const inWords = areCopies ? 1 : overlapOf(index, a, b, index.likeness(a, b));
  return meaning && !index.areLinked(a, b) ? Math.max(inWords, meaning.overlap(a, b)) : inWords;
}

/** A few notes spread evenly over a group. */
export function sampleOf(notes: readonly number[]): readonly number[] {
  if (notes.length <= SAMPLE) return notes;
  return Array.from({ length: SAMPLE }, (_, step) => notes[Math.floor((step * notes.length) / SAMPLE)]!);
}

/** The mean overlap of the pairs in a group. */
export function overlapWithin(index: NoteVectors, notes: readonly number[], meaning?: Meaning): number {
  const sample = sampleOf(notes);
  const overlaps = sample.flatMap((a, at) => sample.slice(at + 1).map((b) => overlapBetween(index, a, b, meaning)));
  return overlaps.reduce((total, overlap) => total + overlap, 0) / (overlaps.length || 1);
}
