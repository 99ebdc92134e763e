import { leadingCount, sum } from "../vault/collections";
import { highest } from "./highest";
import { IntList } from "./int-list";
import { Query } from "./query";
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
/** A match is three integers: a section, a term's place in the query, and how often the one has the other. */
const MATCH = 3;

export interface Hit {
  readonly note: IndexedNote;
  /** Lines from 0, with `end` excluded. The last section ends at infinity. */
  readonly start: number;
  readonly end: number;
  readonly score: number;
}

export const rarity = (holders: number, all: number): number => Math.log(1 + (all - holders + 0.5) / (holders + 0.5));
const saturated = (count: number): number => (count * (SATURATION + 1)) / (count + SATURATION);
const damping = (length: number, usual: number): number => 1 - LENGTH_EFFECT + (LENGTH_EFFECT * length) / usual;

/** The place of the first marked word from `at` on, or `end`. Nearly all of a search's time is spent here. */
function nextMarked(words: Int32Array, marks: Uint16Array, at: number, end: number): number {
  while (
    at + 4 <= end &&
    (marks[words[at]!]! | marks[words[at + 1]!]! | marks[words[at + 2]!]! | marks[words[at + 3]!]!) === 0
  )
    at += 4;
  while (at < end && marks[words[at]!] === 0) at++;
  return at;
}

/**
 * One query's BM25 scores. A section counts for its own words and for those of its whole note, names included.
 * It reads through all words of the vault, which takes a millisecond for each million, and so an edit has no
 * inverted lists to mend.
 */
export class Search {
  /** How telling each of the query's terms is, of those that some note has. */
  readonly weights = new Map<string, number>();
  private readonly matches = new IntList();
  /** Where each note's matches start. */
  private readonly starts: Int32Array;
  /** By note, the score of its best section. */
  private readonly best: Float32Array;
  private readonly found = new IntList();
  private readonly rarities: Float64Array;
  private readonly nameRarities: Float64Array;
  private readonly counts: Float64Array;
  private readonly usual: { note: number; section: number };

  constructor(
    private readonly index: VaultIndex,
    private readonly query: Query,
  ) {
    const { notes } = index;
    const { length } = query.terms;
    this.starts = new Int32Array(notes.length + 1);
    this.best = new Float32Array(notes.length);
    this.counts = new Float64Array(length);
    const [holders, inNames] = [new Float64Array(length), new Float64Array(length)];
    const lastHolders = new Int32Array(length).fill(-1);
    let [words, sections] = [0, 0];
    for (let number = 0; number < notes.length; number++) {
      const note = notes[number]!;
      words += note.field(FIELDS.length);
      sections += (note.field(FIELDS.sections) - note.startOf(FIELDS.sections)) / SECTION.count - 1;
      this.match(note);
      this.starts[number + 1] = this.matches.length;
      if (this.matches.length > this.starts[number]!) this.found.push(number);
      for (let at = this.starts[number]!; at < this.matches.length; at += MATCH) {
        const term = this.matches.at(at + 1);
        if (this.matches.at(at) === 0) inNames[term]!++;
        if (lastHolders[term] !== number) holders[term]!++;
        lastHolders[term] = number;
      }
    }
    this.usual = { note: words / notes.length || 1, section: words / sections || 1 };
    this.rarities = holders.map((count) => rarity(count, notes.length));
    this.nameRarities = inNames.map((count) => rarity(count, notes.length));
    query.terms.forEach((term, at) => holders[at]! > 0 && this.weights.set(term, this.rarities[at]!));
    for (const number of this.found.view()) this.best[number] = this.score(number);
  }

  static for(index: VaultIndex, text: string): Search {
    const search = new Search(index, Query.of(index.vocabulary, text));
    if (search.weights.size * 2 > search.query.terms.length) return search;
    // Few pairs of characters were found, so the words may be single ones.
    const wider = search.query.withLoneCharacters(index.vocabulary, [...search.weights.keys()]);
    return wider ? new Search(index, wider) : search;
  }

  /** The notes that pass a test, best first. Ties go by path. */
  topNotes(most: number, accepts: (note: IndexedNote) => boolean): IndexedNote[] {
    const { notes } = this.index;
    // Few notes are tested: the best ones, and more only if too few of those pass.
    for (let tried = most; most > 0; tried *= 8) {
      const found = this.found.view();
      const isAll = tried >= 1000 || tried >= found.length;
      const ranked = isAll
        ? [...found].sort((a, b) => this.best[b]! - this.best[a]!)
        : highest(found, this.best, tried);
      const accepted = ranked.map((number) => notes[number]!).filter(accepts);
      if (isAll || accepted.length >= most) return accepted.slice(0, most);
    }
    return [];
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
    const number = this.numberOf(note);
    if (!this.best[number]) return [];
    const { sections } = note;
    const scores = new Float32Array(sections.length / SECTION.count);
    const best = this.score(number, scores);
    const matching = [...scores.keys()].filter((section) => scores[section]! > 0);
    const chosen = highest(matching.length > 0 ? matching : [1], scores, most);
    return chosen.map((section, at) => ({
      note,
      start: sections[section * SECTION.count + SECTION.line] ?? 0,
      end: sections[(section + 1) * SECTION.count + SECTION.line] ?? Infinity,
      score: (best - scores[chosen[0]!]! + scores[section]!) * (at === 0 ? 1 : REPEAT_SHARE),
    }));
  }

  /** The query's terms that a note has, in its names too unless `inText`. */
  termsIn(note: IndexedNote, inText = false): Set<string> {
    const number = this.numberOf(note);
    const terms = new Set<string>();
    for (let at = this.starts[number] ?? 0; at < this.starts[number + 1]!; at += MATCH)
      if (!inText || this.matches.at(at) > 0) terms.add(this.query.terms[this.matches.at(at + 1)]!);
    return terms;
  }

  /** Whether one note has every term of the query that another has in its text. */
  covers(note: IndexedNote, other: IndexedNote): boolean {
    const own = this.termsIn(note);
    return [...this.termsIn(other, true)].every((term) => own.has(term));
  }

  private numberOf({ path }: IndexedNote): number {
    const { notes } = this.index;
    const number = leadingCount(notes, (other) => other.path < path);
    return notes[number]?.path === path ? number : -1;
  }

  private match(note: IndexedNote): void {
    const { words, sections } = note.segment;
    const { marks, matches: marked } = this.query;
    const { counts, matches } = this;
    const [first, end] = [note.startOf(FIELDS.words), note.field(FIELDS.words)];
    const table = note.startOf(FIELDS.sections);
    let section = 0;
    for (let at = nextMarked(words, marks, first, end); at < end;) {
      while (first + sections[table + section * SECTION.count]! <= at) section++;
      const sectionEnd = first + sections[table + section * SECTION.count]!;
      for (; at < sectionEnd; at = nextMarked(words, marks, at + 1, end))
        for (const term of marked[marks[words[at]!]!]!) counts[term]!++;
      for (let term = 0; term < counts.length; term++) {
        if (counts[term] === 0) continue;
        matches.push(section);
        matches.push(term);
        matches.push(counts[term]!);
        counts[term] = 0;
      }
    }
  }

  /** The score of a note's best section. `scores` takes what each section adds. */
  private score(number: number, scores?: Float32Array): number {
    const { counts, matches, rarities, usual } = this;
    const note = this.index.notes[number]!;
    const lengths = note.startOf(FIELDS.sections) + SECTION.length;
    const noteDamping = damping(note.field(FIELDS.length), usual.note);
    const [first, end] = [this.starts[number]!, this.starts[number + 1]!];
    let best = 0;
    for (let at = first; at < end;) {
      const section = matches.at(at);
      const sectionDamping = damping(note.segment.sections[lengths + section * SECTION.count]!, usual.section);
      let score = 0;
      for (; at < end && matches.at(at) === section; at += MATCH) {
        const term = matches.at(at + 1);
        counts[term]! += section === 0 ? NAME_WEIGHT : matches.at(at + 2) / noteDamping;
        if (section > 0) score += SECTION_SHARE * rarities[term]! * saturated(matches.at(at + 2) / sectionDamping);
      }
      if (scores) scores[section] = score;
      best = Math.max(best, score);
    }
    for (let term = 0; term < counts.length; term++) {
      if (counts[term] !== 0) best += rarities[term]! * saturated(counts[term]!);
      counts[term] = 0;
    }
    return best + (matches.at(first) === 0 ? this.nameScore(note) : 0);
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
