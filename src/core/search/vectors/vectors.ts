import type { Corpus } from "./corpus";
import { IntList } from "../int-list";

/** One sparse TF-IDF vector of length 1 for each note, end to end. A copy has none of its own. */
export interface Vectors {
  /** Note `n` runs from `starts[n]` up to `starts[n + 1]`. */
  readonly starts: Int32Array;
  /** Ascending within each note. */
  readonly terms: Int32Array;
  readonly weights: Float32Array;
  /** For each term, how many distinct notes have it. */
  readonly noteCounts: Int32Array;
}

/** Notes imagined beside the real ones. Without them, all that a vault of two notes shares would count as common. */
const UNSEEN_NOTES = 20;
/** Even a term that every note has counts a little, or a vault of near copies would share nothing. */
const LEAST_RARITY = 0.5;
/** A term in a note's name or title weighs this many times as much. */
const NAMING_BOOST = 2;
/** A huge note keeps its most used terms, so that no comparison is slow. */
const MAX_TERMS = 3000;

export const rarityAmong = (notes: number, holders: number): number =>
  Math.max(LEAST_RARITY, Math.log((notes + UNSEEN_NOTES) / (holders + 1)));

/** Vectors whose weights are still plain counts. */
function countTerms(corpus: Corpus): Vectors {
  const starts = new Int32Array(corpus.notes.length + 1);
  const noteCounts = new Int32Array(corpus.termCount);
  const uses = new Int32Array(corpus.termCount);
  const [terms, counts, seen, own] = [new IntList(), new IntList(), new IntList(), new IntList()];

  for (let note = 0; note < corpus.notes.length; note++) {
    seen.length = 0;
    corpus.ownTerms(note, own);
    for (let at = 0; at < own.length; at++) if (uses[own.at(at)]!++ === 0) seen.push(own.at(at));
    const all = seen.view();
    if (all.length > MAX_TERMS) all.sort((a, b) => uses[b]! - uses[a]! || a - b);
    for (const term of all.subarray(0, MAX_TERMS).sort()) {
      terms.push(term);
      counts.push(uses[term]!);
      noteCounts[term]!++;
    }
    for (const term of all) uses[term] = 0;
    starts[note + 1] = terms.length;
  }
  return { starts, terms: terms.view().slice(), weights: new Float32Array(counts.view()), noteCounts };
}

export function vectorsOf(corpus: Corpus): Vectors {
  const vectors = countTerms(corpus);
  const { starts, terms, weights, noteCounts } = vectors;
  const distinct = corpus.originals.filter((original, note) => original === note).length;
  const rarities = new Float32Array(noteCounts).map((count) => rarityAmong(distinct, count));
  for (let note = 0; note < corpus.notes.length; note++) {
    const [start, end] = [starts[note]!, starts[note + 1]!];
    if (start === end) continue;
    const naming = corpus.namingTerms(note);
    let squares = 0;
    for (let at = start; at < end; at++) {
      const term = terms[at]!;
      // On a log scale, so that one repeated word cannot drown the rest.
      const weight = (1 + Math.log(weights[at]!)) * rarities[term]! * (naming.has(term) ? NAMING_BOOST : 1);
      weights[at] = weight;
      squares += weight * weight;
    }
    const length = Math.sqrt(squares);
    for (let at = start; at < end; at++) weights[at]! /= length;
  }
  return vectors;
}

export interface Likeness {
  readonly cosine: number;
  /** How many terms both notes have. */
  readonly shared: number;
}

export function likenessOf({ starts, terms, weights }: Vectors, a: number, b: number): Likeness {
  const endA = starts[a + 1]!;
  const endB = starts[b + 1]!;
  let cosine = 0;
  let shared = 0;
  for (let atA = starts[a]!, atB = starts[b]!; atA < endA && atB < endB;) {
    const order = terms[atA]! - terms[atB]!;
    if (order < 0) atA++;
    else if (order > 0) atB++;
    else {
      cosine += weights[atA++]! * weights[atB++]!;
      shared++;
    }
  }
  return { cosine: Math.min(cosine, 1), shared };
}
