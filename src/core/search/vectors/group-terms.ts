import { highest } from "../highest";
import type { Vectors } from "./vectors";
import type { Corpus } from "./corpus";

export interface GroupTerm {
  readonly term: number;
  /** As the vault most often spells it. */
  readonly word: string;
  /** Its mean weight in the group's notes. */
  readonly weight: number;
  /** How many of the group's notes have it. */
  readonly notes: number;
}

/** Makes the function that ranks a group's terms. Its tallies are reused, since a vault has thousands of groups. */
export function groupTermsIn(
  vectors: Vectors,
  corpus: Corpus,
): (notes: readonly number[], most: number) => GroupTerm[] {
  const { starts, terms, weights } = vectors;
  const spellings = corpus.spellings();
  const scores = new Float32Array(corpus.termCount);
  const counts = new Int32Array(corpus.termCount);
  return (notes, most) => {
    const seen: number[] = [];
    for (const note of notes) {
      for (let at = starts[note]!; at < starts[note + 1]!; at++) {
        const term = terms[at]!;
        if (counts[term]!++ === 0) seen.push(term);
        scores[term]! += weights[at]!;
      }
    }
    for (const term of seen) scores[term]! *= counts[term]!;
    const best = highest(seen, scores, most).map((term) => ({
      term,
      word: spellings[term]!,
      weight: scores[term]! / counts[term]! / notes.length,
      notes: counts[term]!,
    }));
    for (const term of seen) scores[term] = counts[term] = 0;
    return best;
  };
}
