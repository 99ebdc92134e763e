import { sum } from "../lists/totals";
import { highest } from "./highest";
import { IntList } from "./int-list";
import { Layout } from "./layout";
import { Query } from "./query";
import { countIn, isInName } from "./store/holders";
import { FIRST_WORD } from "./store/roles";
import { FIELDS, SECTION, type IndexedNote } from "./store/segment";
import type { VaultIndex } from "./vault-index";

const SATURATION = 1.2;
const LENGTH_EFFECT = 0.75;
/** How many mentions a word of a title or an alias is worth. */
const NAME_WEIGHT = 2;
/** What a note's next section keeps of its score, so that one long note does not take every place. */
const REPEAT_SHARE = 0.6;
/** A section's own words count for less than the whole note's, since a short section can match by chance. */
const SECTION_SHARE = 0.5;
/** For each note that is wanted, this many are scored by their sections. */
const SHORTLIST = 3;

export interface Hit {
  readonly note: IndexedNote;
  /** Lines from 0, with `end` excluded. The last section ends at infinity. */
  readonly start: number;
  readonly end: number;
  readonly score: number;
}

interface Scored {
  /** What the note counts for as a whole. */
  readonly whole: number;
  /** What each section adds. */
  readonly sections: Float32Array;
  readonly best: number;
  /** The places in the query of the terms in its names, and of those in its text. */
  readonly named: ReadonlySet<number>;
  readonly said: ReadonlySet<number>;
}

const rarity = (holders: number, all: number): number => Math.log(1 + (all - holders + 0.5) / (holders + 0.5));
const saturated = (count: number): number => (count * (SATURATION + 1)) / (count + SATURATION);
const damping = (length: number, usual: number): number => 1 - LENGTH_EFFECT + (LENGTH_EFFECT * length) / usual;

/**
 * One query's BM25 scores. A section counts for its own words and for those of its whole note, names included.
 * All notes are ranked as wholes, and only the best have their sections looked at.
 */
export class Search {
  /** How telling each of the query's terms is, of those that some note has. */
  readonly weights = new Map<string, number>();
  private readonly layout: Layout;
  private readonly rough: Float32Array;
  private readonly found = new IntList();
  private readonly rarities: number[] = [];
  private readonly nameRarities: number[] = [];
  private readonly scored = new Map<IndexedNote, Scored>();

  constructor(
    private readonly index: VaultIndex,
    private readonly query: Query,
  ) {
    const { length } = index.notes;
    const { lengths, usualLength } = (this.layout = Layout.of(index));
    const [counts, named, holders] = [new Int32Array(length), new Uint8Array(length), new IntList()];
    const rough = (this.rough = new Float32Array(length));
    let inNames = 0;
    const take = (note: number, entry: number) => {
      if (counts[note] === 0 && named[note] === 0) holders.push(note);
      counts[note]! += countIn(entry);
      if (isInName(entry) && named[note] === 0) inNames += named[note] = 1;
    };
    query.terms.forEach((term, place) => {
      holders.length = inNames = 0;
      this.layout.eachHolder(query.words[place]!, take);
      const [weight, nameWeight] = [rarity(holders.length, length), rarity(inNames, length)];
      this.rarities.push(weight);
      this.nameRarities.push(nameWeight);
      if (holders.length > 0) this.weights.set(term, weight);
      for (let at = 0; at < holders.length; at++) {
        const note = holders.at(at);
        const count = counts[note]! / damping(lengths[note]!, usualLength) + named[note]! * NAME_WEIGHT;
        if (rough[note] === 0) this.found.push(note);
        rough[note]! += weight * saturated(count) + (named[note]! * nameWeight) / 2;
        counts[note] = named[note] = 0;
      }
    });
    // In the order of their paths, which settles ties.
    this.found.view().sort();
  }

  static for(index: VaultIndex, text: string): Search {
    const search = new Search(index, Query.of(index.vocabulary, text));
    if (search.weights.size * 2 > search.query.terms.length) return search;
    // Few pairs of characters were found, so the words may be single ones.
    const wider = search.query.withLoneCharacters(index.vocabulary, [...search.weights.keys()]);
    return wider ? new Search(index, wider) : search;
  }

  /** The notes that pass a test, best first as wholes. */
  shortlist(most: number, accepts: (note: IndexedNote) => boolean): IndexedNote[] {
    const { notes } = this.index;
    const found = this.found.view();
    const noteAt = (number: number) => notes[number]!;
    if (most === 0) return [];
    // A test is seldom failed, so it is first put to the best notes alone.
    const first = highest(found, this.rough, most * 2)
      .map(noteAt)
      .filter(accepts);
    if (first.length >= most || found.length <= most * 2) return first.slice(0, most);
    const passing = found.filter((number) => accepts(noteAt(number)));
    return highest(passing, this.rough, most).map(noteAt);
  }

  /** The notes that pass a test, by their best sections. */
  topNotes(most: number, accepts: (note: IndexedNote) => boolean): IndexedNote[] {
    return this.shortlist(most * SHORTLIST, accepts)
      .sort((a, b) => this.score(b).best - this.score(a).best)
      .slice(0, most);
  }

  /** The best sections of the notes that pass a test, best first. */
  top(most: number, accepts: (note: IndexedNote) => boolean): Hit[] {
    return this.topNotes(most, accepts)
      .flatMap((note) => this.hitsIn(note, most))
      .sort((a, b) => b.score - a.score)
      .slice(0, most);
  }

  /** A note that matches by its name alone gives its opening section. */
  hitsIn(note: IndexedNote, most: number): Hit[] {
    const { whole, sections: scores } = this.score(note);
    if (whole === 0) return [];
    const { sections } = note;
    const matching = [...scores.keys()].filter((section) => scores[section]! > 0);
    return highest(matching.length > 0 ? matching : [1], scores, most).map((section, at) => ({
      note,
      start: sections[section * SECTION.count + SECTION.line] ?? 0,
      end: sections[(section + 1) * SECTION.count + SECTION.line] ?? Infinity,
      score: (whole + scores[section]!) * (at === 0 ? 1 : REPEAT_SHARE),
    }));
  }

  /** Whether a note has every term of the query. */
  hasAll(note: IndexedNote): boolean {
    const { named, said } = this.score(note);
    return new Set([...named, ...said]).size === this.query.terms.length;
  }

  /** Whether one note has every term of the query that another has in its text. */
  covers(note: IndexedNote, other: IndexedNote): boolean {
    const { named, said } = this.score(note);
    return [...this.score(other).said].every((term) => said.has(term) || named.has(term));
  }

  private score(note: IndexedNote): Scored {
    const known = this.scored.get(note);
    if (known) return known;
    const { words, sections } = note;
    const { marks, matches } = this.query;
    const scores = new Float32Array(sections.length / SECTION.count);
    const [named, totals] = [new Set<number>(), new Map<number, number>()];
    for (let section = 0, at = 0; section < scores.length; section++) {
      const counts = new Map<number, number>();
      for (const end = sections[section * SECTION.count + SECTION.end]!; at < end; at++)
        if (marks[words[at]!] !== 0)
          for (const term of matches[marks[words[at]!]!]!) counts.set(term, (counts.get(term) ?? 0) + 1);
      const damped = damping(sections[section * SECTION.count + SECTION.length]!, this.layout.usualSectionLength);
      for (const [term, count] of counts) {
        if (section === 0) named.add(term);
        else {
          totals.set(term, (totals.get(term) ?? 0) + count);
          scores[section]! += SECTION_SHARE * this.rarities[term]! * saturated(count / damped);
        }
      }
    }
    const damped = damping(note.field(FIELDS.length), this.layout.usualLength);
    const countOf = (term: number) => (totals.get(term) ?? 0) / damped + (named.has(term) ? NAME_WEIGHT : 0);
    const whole =
      sum(new Set([...named, ...totals.keys()]), (term) => this.rarities[term]! * saturated(countOf(term))) +
      (named.size > 0 ? this.nameScore(note) : 0);
    const best = whole + scores.reduce((most, score) => Math.max(most, score), 0);
    const scored = { whole, sections: scores, best, named, said: new Set(totals.keys()) };
    this.scored.set(note, scored);
    return scored;
  }

  /** Names are scored again on their own, since a query that spells one out is most likely about that note. */
  private nameScore({ words, sections }: IndexedNote): number {
    const { marks, matches } = this.query;
    const end = sections[SECTION.end]!;
    let best = 0;
    for (let at = 1; at < end; at++) {
      const terms = new Set<number>();
      let [matched, length] = [0, 0];
      for (; at < end && words[at]! >= FIRST_WORD; at++, length++) {
        for (const term of matches[marks[words[at]!]!]!) terms.add(term);
        if (marks[words[at]!]) matched++;
      }
      best = Math.max(best, (sum(terms, (term) => this.nameRarities[term]!) * matched) / length);
    }
    return best;
  }
}
