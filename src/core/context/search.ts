import { highest } from "../similarity/highest";
import { termsOf } from "../similarity/terms";
import { unique } from "../vault/collections";
import type { Entry, SectionIndex } from "./section-index";

const SATURATION = 1.2;
const LENGTH_EFFECT = 0.75;
/** How many mentions a word of a title or an alias is worth. */
const NAME_WEIGHT = 4;
/** What a note's next section keeps of its score, so that one long note does not take every place. */
const REPEAT_SHARE = 0.6;
const MAX_QUERY_TERMS = 200;

export interface Hit {
  readonly entry: Entry;
  readonly unit: number;
  readonly score: number;
}

const rarity = (holders: number, all: number): number => Math.log(1 + (all - holders + 0.5) / (holders + 0.5));
const saturated = (count: number): number => (count * (SATURATION + 1)) / (count + SATURATION);
const damping = (length: number, usual: number): number => 1 - LENGTH_EFFECT + (LENGTH_EFFECT * length) / usual;

/** One query's BM25 scores. A section counts for its own words and for those of its whole note, names included. */
export class Search {
  /** How telling each of the query's terms is. */
  readonly weights = new Map<string, number>();
  private readonly sections: Float32Array;
  private readonly notes: Float32Array;
  /** By note, the score of its best section. */
  private readonly best: Float32Array;
  private readonly found: number[] = [];

  constructor(
    private readonly index: SectionIndex,
    query: string,
  ) {
    this.sections = new Float32Array(index.units.note.length);
    this.notes = new Float32Array(index.byNumber.length);
    this.best = new Float32Array(index.byNumber.length);
    const counts = new Float32Array(index.byNumber.length);
    const known = unique(termsOf(query)).filter((term) => index.termIds.has(term));
    for (const term of known.slice(0, MAX_QUERY_TERMS)) this.score(term, counts);
    for (const entry of index.entries.values()) {
      if (this.notes[entry.number] === 0 || entry.end === entry.first + 1) continue;
      let most = 0;
      for (let unit = entry.first + 1; unit < entry.end; unit++) most = Math.max(most, this.sections[unit]!);
      this.best[entry.number] = most + this.notes[entry.number]!;
      this.found.push(entry.number);
    }
  }

  /** The best sections of the notes that pass a test, best first. */
  top(most: number, accepts: (entry: Entry) => boolean): Hit[] {
    if (most === 0) return [];
    const { byNumber } = this.index;
    const accepted = this.found.filter((number) => byNumber[number] && accepts(byNumber[number]));
    // Ties go by path, so that the order of edits does not show in the result.
    const least = this.best[highest(accepted, this.best, most).at(-1) ?? 0]!;
    return accepted
      .flatMap((number) => (this.best[number]! >= least ? byNumber[number]! : []))
      .sort((a, b) => this.best[b.number]! - this.best[a.number]! || (a.path < b.path ? -1 : 1))
      .slice(0, most)
      .flatMap((entry) => this.hitsIn(entry, most))
      .sort((a, b) => b.score - a.score)
      .slice(0, most);
  }

  /** A note that matches by its name alone gives its opening section. */
  hitsIn(entry: Entry, most: number): Hit[] {
    if (!this.best[entry.number]) return [];
    const matching: number[] = [];
    for (let unit = entry.first + 1; unit < entry.end; unit++) if (this.sections[unit]! > 0) matching.push(unit);
    return highest(matching.length > 0 ? matching : [entry.first + 1], this.sections, most).map((unit, at) => ({
      entry,
      unit,
      score: (this.sections[unit]! + this.notes[entry.number]!) * (at === 0 ? 1 : REPEAT_SHARE),
    }));
  }

  private score(term: string, counts: Float32Array): void {
    const { postings, units, byNumber, totalLength, sectionCount, entries, termIds } = this.index;
    const id = termIds.get(term)!;
    const holders: Entry[] = [];
    const usualNote = totalLength / entries.size || 1;
    postings.each(id, (unit, count) => {
      const entry = byNumber[units.note.at(unit)];
      if (!entry) return;
      if (counts[entry.number] === 0) holders.push(entry);
      counts[entry.number]! += unit === entry.first ? NAME_WEIGHT : count / damping(entry.length, usualNote);
    });
    const weight = rarity(holders.length, entries.size);
    for (const { number } of holders) {
      this.notes[number]! += weight * saturated(counts[number]!);
      counts[number] = 0;
    }
    const usualSection = totalLength / sectionCount || 1;
    postings.each(id, (unit, count) => {
      this.sections[unit]! += (weight * saturated(count / damping(units.length.at(unit), usualSection))) / 2;
    });
    if (holders.length > 0) this.weights.set(term, weight);
  }
}
