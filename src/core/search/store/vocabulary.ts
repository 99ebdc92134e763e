import { detached } from "../../language/scan";
import { MAX_WORD_LENGTH, partsOf, termOf } from "../../language/terms";
import { IntList } from "../int-list";
import { intsOf, textColumn, textsIn } from "./columns";
import { FIRST_WORD } from "./roles";
import { TextNumbers, UNKNOWN } from "./text-numbers";

export const NO_TERM = UNKNOWN;
/** Past this, new words are passed over. Only encoded data has so many. */
const MAX_WORDS = 1_000_000;

/** How far a vocabulary had grown. */
export interface Extent {
  readonly words: number;
  readonly terms: number;
  readonly parts: number;
}

/** Every spelling that the index has met, and the term that it stands for. It only grows, so numbers keep their meaning. */
export class Vocabulary {
  /** By word. A stop word has none. */
  readonly terms = new IntList();
  /** By word: 1 for one of digits alone, which can be searched for and is no subject. */
  readonly figures = new IntList();
  /** Pairs of a camelCase word and the term of one of its parts. */
  readonly parts = new IntList();
  private readonly wordNumbers = new TextNumbers();
  private readonly termNumbers = new TextNumbers();
  /** A search needs no spellings, so saved ones stay bytes until they are asked for. */
  private readonly spelled: (Uint8Array | string[])[] = [];

  constructor() {
    for (let role = 0; role < FIRST_WORD; role++) this.add(`<${role}>`, 0, 3);
    this.terms.view().fill(NO_TERM);
  }

  get extent(): Extent {
    return { words: this.wordNumbers.size, terms: this.termNumbers.size, parts: this.parts.length };
  }

  /** By word. */
  get spellings(): readonly string[] {
    const [only] = this.spelled;
    if (this.spelled.length === 1 && Array.isArray(only)) return only;
    const all = this.spelled.splice(0).flatMap((some) => (Array.isArray(some) ? some : textsIn(some)));
    this.spelled.push(all);
    return all;
  }

  /** The number of the word from `start` up to `end`, or `UNKNOWN` for one that is not kept. */
  add(text: string, start: number, end: number): number {
    if (end - start > MAX_WORD_LENGTH) return UNKNOWN;
    const known = this.wordNumbers.find(text, start, end);
    return known !== UNKNOWN || this.wordNumbers.size >= MAX_WORDS ? known : this.learn(text.slice(start, end));
  }

  wordNumber(spelling: string): number {
    return this.wordNumbers.find(spelling);
  }

  termNumber(term: string): number {
    return this.termNumbers.find(term);
  }

  /** What was added after an extent, as `load` takes it. */
  columnsAfter({ words, terms, parts }: Extent): ArrayBufferView[] {
    const last = this.spelled.at(-1);
    const count = this.wordNumbers.size - words;
    const spellings = Array.isArray(last) && last.length >= count ? last : this.spellings;
    return [
      this.wordNumbers.keys.view().subarray(words * 2),
      this.terms.view().subarray(words),
      this.figures.view().subarray(words),
      this.termNumbers.keys.view().subarray(terms * 2),
      this.parts.view().subarray(parts),
      textColumn(spellings.slice(spellings.length - count)),
    ];
  }

  load(columns: readonly Uint8Array[]): void {
    [this.wordNumbers, this.terms, this.figures, this.termNumbers, this.parts].forEach((list, at) =>
      list.append(intsOf(columns[at]!)),
    );
    this.spelled.push(columns[5]!);
  }

  private learn(slice: string): number {
    const word = this.wordNumbers.addMissing();
    const spelling = detached(slice);
    const term = termOf(spelling);
    this.terms.push(term === undefined ? NO_TERM : this.numbered(term));
    this.figures.push(Number(/^\d+$/.test(spelling)));
    for (const part of partsOf(spelling)) {
      this.parts.push(word);
      this.parts.push(this.numbered(part));
    }
    const last = this.spelled.at(-1);
    if (Array.isArray(last)) last.push(spelling);
    else this.spelled.push([spelling]);
    return word;
  }

  private numbered(term: string): number {
    const known = this.termNumbers.find(term);
    return known === UNKNOWN ? this.termNumbers.addMissing() : known;
  }
}
