import { hasCjk } from "../language/scan";
import { termsOf } from "../language/terms";
import { unique } from "../lists/grouping";
import { NO_TERM, type Vocabulary } from "./store/vocabulary";

const MAX_TERMS = 200;
const HAN = /\p{sc=Han}/gu;

/** The words of the index that each of some terms stands for. */
export class Query {
  /** By word: zero, or a place in `matches`. */
  readonly marks: Uint16Array;
  /** Each set of terms that some word matches, by their places in `terms`. */
  readonly matches: (readonly number[])[] = [[]];
  /** For each term, its words. */
  readonly words: number[][];
  private readonly places = new Map<string, number>();

  constructor(
    vocabulary: Vocabulary,
    readonly terms: readonly string[],
  ) {
    const { words, terms: termCount } = vocabulary.extent;
    this.words = terms.map(() => []);
    this.marks = new Uint16Array(words);
    const places = new Uint16Array(termCount);
    terms.forEach((term, place) => {
      // Chinese is stored as pairs of characters, and a word of one may be either half of a pair.
      if (term.length === 1 && hasCjk(term))
        vocabulary.spellings.forEach((spelling, word) => spelling.includes(term) && this.mark(word, place));
      else if (vocabulary.termNumber(term) !== NO_TERM) places[vocabulary.termNumber(term)] = place + 1;
    });
    const [own, parts] = [vocabulary.terms.view(), vocabulary.parts.view()];
    for (let word = 0; word < words; word++)
      if (own[word] !== NO_TERM && places[own[word]!]) this.mark(word, places[own[word]!]! - 1);
    for (let at = 0; at < parts.length; at += 2)
      if (places[parts[at + 1]!]) this.mark(parts[at]!, places[parts[at + 1]!]! - 1);
  }

  static of(vocabulary: Vocabulary, text: string): Query {
    return new Query(vocabulary, unique(termsOf(text)).slice(0, MAX_TERMS));
  }

  /** With the Chinese characters that none of the terms which were found holds. Undefined if there are none. */
  withLoneCharacters(vocabulary: Vocabulary, found: readonly string[]): Query | undefined {
    const covered = found.join("");
    const lone = unique(this.terms.join("").match(HAN) ?? []).filter(
      (character) => !covered.includes(character) && !this.terms.includes(character),
    );
    return lone.length > 0 ? new Query(vocabulary, [...found, ...lone].slice(0, MAX_TERMS)) : undefined;
  }

  private mark(word: number, place: number): void {
    const before = this.matches[this.marks[word]!]!;
    if (before.includes(place)) return;
    this.words[place]!.push(word);
    const matched = [...before, place];
    const key = matched.join();
    if (!this.places.has(key)) this.places.set(key, this.matches.push(matched) - 1);
    this.marks[word] = this.places.get(key)!;
  }
}
