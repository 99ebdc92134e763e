import { highest } from "../highest";
import { IntList } from "../int-list";
import type { Vectors } from "./vectors";

/** A note is filed under this many of its heaviest terms. */
const KEY_TERMS = 40;
/** Under one term, a note meets at most this many others: those that give the term the most similar weight. */
const WINDOW = 48;

/** An inverted index over some notes. It proposes alike notes with a fixed amount of work for each. */
export class Postings {
  /** Term `t` runs from `starts[t]` up to `starts[t + 1]`, heaviest first. */
  private readonly starts: Int32Array;
  private readonly notes: Int32Array;
  private readonly weights: Float32Array;
  private readonly scores: Float32Array;
  private readonly scratch = new IntList();

  constructor(
    private readonly vectors: Vectors,
    members: readonly number[],
  ) {
    const { terms, weights, noteCounts } = vectors;
    const [places, owners] = [new IntList(), new IntList()];
    const starts = new Int32Array(noteCounts.length + 1);
    for (const note of members) {
      for (const at of this.keysOf(note)) {
        places.push(at);
        owners.push(note);
        starts[terms[at]! + 1]!++;
      }
    }
    for (let term = 1; term < starts.length; term++) starts[term]! += starts[term - 1]!;
    const [placeOf, ownerOf, next] = [places.view(), owners.view(), starts.slice()];
    const order = new Int32Array(places.length);
    placeOf.forEach((at, key) => (order[next[terms[at]!]!++] = key));
    const heaviestFirst = (a: number, b: number) => weights[placeOf[b]!]! - weights[placeOf[a]!]! || a - b;
    for (let term = 0; term < noteCounts.length; term++) {
      // A list that fits in the window is always read whole, so its order does not matter.
      if (starts[term + 1]! - starts[term]! > WINDOW)
        order.subarray(starts[term], starts[term + 1]).sort(heaviestFirst);
    }
    this.starts = starts;
    this.notes = order.map((key) => ownerOf[key]!);
    this.weights = new Float32Array(order.length).map((_, at) => weights[placeOf[order[at]!]!]!);
    this.scores = new Float32Array(vectors.starts.length);
  }

  /** The members that share the most key terms with a note, by weight. The note need not be a member. */
  candidates(note: number, most: number): number[] {
    const { notes, weights, scores, scratch: met } = this;
    met.length = 0;
    for (const key of this.keysOf(note)) {
      const term = this.vectors.terms[key]!;
      const weight = this.vectors.weights[key]!;
      const start = this.windowStart(term, weight, note);
      const end = Math.min(start + WINDOW, this.starts[term + 1]!);
      for (let at = start; at < end; at++) {
        const other = notes[at]!;
        if (other === note) continue;
        if (scores[other] === 0) met.push(other);
        scores[other]! += weight * weights[at]!;
      }
    }
    const best = highest(met.view(), scores, most);
    for (const other of met.view()) scores[other] = 0;
    return best;
  }

  private windowStart(term: number, weight: number, note: number): number {
    const first = this.starts[term]!;
    const end = this.starts[term + 1]!;
    if (end - first <= WINDOW) return first;
    let low = first;
    for (let high = end; low < high;) {
      const middle = (low + high) >>> 1;
      if ((this.weights[middle]! - weight || note - this.notes[middle]!) > 0) low = middle + 1;
      else high = middle;
    }
    return Math.max(first, Math.min(low - WINDOW / 2, end - WINDOW));
  }

  /** Where in the vectors a note's key terms are. A term that no other note has would find nothing. */
  private keysOf(note: number): number[] {
    const { starts, terms, weights, noteCounts } = this.vectors;
    const places: number[] = [];
    for (let at = starts[note]!; at < starts[note + 1]!; at++) if (noteCounts[terms[at]!]! > 1) places.push(at);
    return places.length <= KEY_TERMS ? places : highest(places, weights, KEY_TERMS);
  }
}
