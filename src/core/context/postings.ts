import { IntList } from "../similarity/int-list";
import { leadingCount } from "../vault/collections";

const SEGMENT_SIZE = 1 << 20;
const COUNT_BITS = 6;
const MAX_COUNT = (1 << COUNT_BITS) - 1;

export const unitIn = (entry: number): number => entry >>> COUNT_BITS;
export const countIn = (entry: number): number => entry & MAX_COUNT;

/** Whether a run of entries has a unit from `first` up to `end`. */
export function hasUnitIn(run: Int32Array, first: number, end: number): boolean {
  const entry = run[leadingCount(run, (one) => unitIn(one) < first)];
  return entry !== undefined && unitIn(entry) < end;
}

/** The entries of `terms[n]` lie from `starts[n]` up to `starts[n + 1]`. */
interface Segment {
  readonly terms: Int32Array;
  readonly starts: Int32Array;
  readonly entries: Int32Array;
}

/** Which units hold each term and how often, in four bytes a pair. It grows by segments, so an edit moves nothing. */
export class Postings {
  private readonly segments: Segment[] = [];
  private terms = new IntList();
  private entries = new IntList();

  get segmentCount(): number {
    return this.segments.length;
  }

  /** Units must come in rising order. */
  add(unit: number, counts: ReadonlyMap<number, number>): void {
    for (const [term, count] of counts) {
      this.terms.push(term);
      this.entries.push((unit << COUNT_BITS) | Math.min(count, MAX_COUNT));
    }
    if (this.terms.length >= SEGMENT_SIZE) this.seal();
  }

  /** Makes what was added searchable, by a counting sort. */
  seal(): void {
    const pending = this.terms.view();
    if (pending.length === 0) return;
    const next = new Int32Array(pending.reduce((most, term) => Math.max(most, term), 0) + 1);
    for (const term of pending) next[term]!++;
    const terms: number[] = [];
    const starts = [0];
    next.forEach((count, term) => {
      if (count === 0) return;
      next[term] = starts[terms.length]!;
      terms.push(term);
      starts.push(next[term] + count);
    });
    const entries = new Int32Array(pending.length);
    pending.forEach((term, at) => (entries[next[term]!++] = this.entries.at(at)));
    this.segments.push({ terms: Int32Array.from(terms), starts: Int32Array.from(starts), entries });
    [this.terms, this.entries] = [new IntList(), new IntList()];
  }

  /** The entries of a term, a run from each segment that has it. */
  of(term: number): Int32Array[] {
    return this.segments.flatMap(({ terms, starts, entries }) => {
      const at = leadingCount(terms, (one) => one < term);
      return terms[at] === term ? [entries.subarray(starts[at], starts[at + 1])] : [];
    });
  }
}
