import { eachWord } from "../language/scan";
import { termOf } from "../language/terms";
import { sum } from "../lists/totals";
import { Query } from "./query";
import { Search } from "./search";
import { CONTEXT, FIRST_WORD } from "./store/roles";
import type { IndexedNote } from "./store/segment";
import { NO_TERM, type Vocabulary } from "./store/vocabulary";
import type { VaultIndex } from "./vault-index";
import { rarityAmong } from "./vectors/vectors";

/** A text is searched for by this many of its heaviest terms. */
const KEY_TERMS = 24;
const CANDIDATES_PER_RESULT = 3;

export interface NearNote {
  readonly note: IndexedNote;
  readonly cosine: number;
  /** The words that both have, the most telling first, as the given text spells them. */
  readonly shared: readonly string[];
}

/** How many notes have each term. Counted once, and then kept current by the notes that came and went. */
class TermCounts {
  counts = new Int32Array();
  private notes: readonly IndexedNote[] = [];

  follow({ notes, vocabulary }: VaultIndex): void {
    if (notes === this.notes) return;
    const terms = vocabulary.terms.view();
    const counts = new Int32Array(vocabulary.extent.terms);
    const lastSeen = new Int32Array(counts.length);
    counts.set(this.counts);
    let visit = 0;
    const count = ({ words }: IndexedNote, step: number) => {
      visit++;
      for (let at = 0; at < words.length; at++) {
        const term = terms[words[at]!]!;
        if (term === NO_TERM || lastSeen[term] === visit) continue;
        lastSeen[term] = visit;
        counts[term]! += step;
      }
    };
    // Both lists are in the order of their paths.
    for (let [old, now] = [0, 0]; old < this.notes.length || now < notes.length;) {
      const [before, after] = [this.notes[old], notes[now]];
      if (before === after) [old, now] = [old + 1, now + 1];
      else if (before && (!after || before.path <= after.path)) count(this.notes[old++]!, -1);
      else count(notes[now++]!, 1);
    }
    [this.counts, this.notes] = [counts, notes];
  }
}

const termCounts = new WeakMap<Vocabulary, TermCounts>();

function usesIn(vocabulary: Vocabulary, { words }: IndexedNote): Map<number, number> {
  const uses = new Map<number, number>();
  let role = 0;
  for (const word of words) {
    if (word < FIRST_WORD) role = word;
    else if (role !== CONTEXT && !vocabulary.figures.at(word))
      uses.set(vocabulary.terms.at(word), (uses.get(vocabulary.terms.at(word)) ?? 0) + 1);
  }
  return uses;
}

/** The notes whose words are most like a text's, by the cosine of their TF-IDF vectors. */
export function nearestNotes(
  index: VaultIndex,
  text: string,
  most: number,
  accepts: (note: IndexedNote) => boolean,
): NearNote[] {
  const { vocabulary, notes } = index;
  if (!termCounts.has(vocabulary)) termCounts.set(vocabulary, new TermCounts());
  termCounts.get(vocabulary)!.follow(index);
  const { counts } = termCounts.get(vocabulary)!;
  const weightOf = (term: number, uses: number) => (1 + Math.log(uses)) * rarityAmong(notes.length, counts[term] ?? 0);
  const said = new Map<string, { word: string; uses: number }>();
  eachWord(text, 0, text.length, (start, end) => {
    const word = text.slice(start, end);
    const term = /^\d+$/.test(word) ? undefined : termOf(word);
    if (term) said.set(term, { word: said.get(term)?.word ?? word, uses: (said.get(term)?.uses ?? 0) + 1 });
  });
  const own = [...said]
    .map(([term, { word, uses }]) => {
      const number = vocabulary.termNumber(term);
      return { term, word, number, weight: weightOf(number, uses) };
    })
    .sort((a, b) => b.weight - a.weight);
  const ownLength = Math.sqrt(sum(own, ({ weight }) => weight ** 2));
  // Where the text is a note's, a term that one note has would find only that note.
  const holding = (least: number) => own.filter(({ number }) => (counts[number] ?? 0) >= least).slice(0, KEY_TERMS);
  const keys = new Set([...holding(2), ...holding(1)].map(({ term }) => term));
  return new Search(index, new Query(vocabulary, [...keys]))
    .shortlist(most * CANDIDATES_PER_RESULT, accepts)
    .map((note) => {
      const uses = usesIn(vocabulary, note);
      const length = Math.sqrt(sum(uses, ([term, count]) => weightOf(term, count) ** 2));
      const shared = own
        .filter(({ number }) => uses.has(number))
        .map(({ word, number, weight }) => ({ word, product: weight * weightOf(number, uses.get(number)!) }))
        .sort((a, b) => b.product - a.product);
      const cosine = Math.min(sum(shared, ({ product }) => product) / (ownLength * length || 1), 1);
      return { note, cosine, shared: shared.map(({ word }) => word) };
    })
    .sort((a, b) => b.cosine - a.cosine)
    .slice(0, most);
}
