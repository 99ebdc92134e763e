import { highest } from "../similarity/highest";
import { termsOf } from "../language/terms";
import { sum, unique } from "../vault/collections";
import { countIn, hasUnitIn, unitIn } from "./postings";
import type { Entry, SectionIndex } from "./section-index";

const SATURATION = 1.2;
const LENGTH_EFFECT = 0.75;
/** How many mentions a word of a title or an alias is worth. */
const NAME_WEIGHT = 2;
/** What a note's next section keeps of its score, so that one long note does not take every place. */
const REPEAT_SHARE = 0.6;
/** A section's own words count for less than the whole note's, since a short section can match by chance. */
const SECTION_SHARE = 0.5;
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
  /** The postings of each of the query's terms. */
  private readonly runs: Int32Array[][] = [];
  /** How rare each term is among names. */
  private readonly nameWeights = new Map<number, number>();

  constructor(
    private readonly index: SectionIndex,
    query: string,
  ) {
    this.sections = new Float32Array(index.units.note.length);
    this.notes = new Float32Array(index.byNumber.length);
    this.best = new Float32Array(index.byNumber.length);
    const counts = new Float32Array(index.byNumber.length);
    // Zero for a note that was removed.
    const dampings = new Float32Array(index.byNumber.length);
    const usual = index.totalLength / index.entries.size || 1;
    for (const entry of index.byNumber) if (entry) dampings[entry.number] = damping(entry.length, usual);
    const known = unique(termsOf(query)).filter((term) => index.termIds.has(term));
    for (const term of known.slice(0, MAX_QUERY_TERMS)) this.score(term, counts, dampings);
    for (const entry of index.byNumber) {
      if (!entry || this.notes[entry.number] === 0 || entry.end === entry.first + 1) continue;
      if (this.sections[entry.first]! > 0) this.notes[entry.number]! += this.nameScore(entry);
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
    // Few notes are tested: only those that would make the list as it stands.
    const accepted: number[] = [];
    let least = 0;
    const raiseLeast = () => (least = this.best[highest(accepted, this.best, most)[most - 1] ?? -1] ?? 0);
    for (const number of this.found) {
      if (this.best[number]! < least || !byNumber[number] || !accepts(byNumber[number])) continue;
      // At each power of two, which keeps the work linear when many notes tie.
      if (Number.isInteger(Math.log2(accepted.push(number)))) raiseLeast();
    }
    raiseLeast();
    // Ties go by path, so that the order of edits does not show in the result.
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

  /** Whether one note has every term of the query that another has in its text. */
  covers(note: Entry, other: Entry): boolean {
    return this.runs.every(
      (runs) =>
        !runs.some((run) => hasUnitIn(run, other.first + 1, other.end)) ||
        runs.some((run) => hasUnitIn(run, note.first, note.end)),
    );
  }

  /** Names are scored again on their own, since a query that spells one out is most likely about that note. */
  private nameScore({ names }: Entry): number {
    let best = 0;
    for (const terms of names) {
      const weight = sum(terms, (term) => this.nameWeights.get(term) ?? 0);
      const matched = sum(terms, (term) => Number(this.nameWeights.has(term)));
      best = Math.max(best, (weight * matched) / (terms.length || 1));
    }
    return best;
  }

  private score(term: string, counts: Float32Array, dampings: Float32Array): void {
    const { postings, units, totalLength, sectionCount, entries, termIds } = this.index;
    const { sections, notes } = this;
    const [owners, ends, lengths] = [units.note.view(), units.end.view(), units.length.view()];
    const id = termIds.get(term)!;
    const runs = postings.of(id);
    this.runs.push(runs);
    let [holders, inNames] = [0, 0];
    for (const run of runs) {
      for (let at = 0; at < run.length; at++) {
        const unit = unitIn(run[at]!);
        const note = owners[unit]!;
        if (dampings[note] === 0) continue;
        if (counts[note] === 0) holders++;
        // Only the unit of names has no text.
        if (ends[unit] === 0) inNames++;
        counts[note]! += ends[unit] === 0 ? NAME_WEIGHT : countIn(run[at]!) / dampings[note]!;
      }
    }
    const weight = rarity(holders, entries.size);
    const usual = totalLength / sectionCount || 1;
    for (const run of runs) {
      for (let at = 0; at < run.length; at++) {
        const unit = unitIn(run[at]!);
        const note = owners[unit]!;
        sections[unit]! += SECTION_SHARE * weight * saturated(countIn(run[at]!) / damping(lengths[unit]!, usual));
        notes[note]! += weight * saturated(counts[note]!);
        counts[note] = 0;
      }
    }
    this.nameWeights.set(id, rarity(inNames, entries.size));
    if (holders > 0) this.weights.set(term, weight);
  }
}
