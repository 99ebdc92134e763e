import { detached } from "../language/scan";
import { MAX_WORD_LENGTH, termOf } from "../language/terms";

export const NO_TERM = -1;
/** Past this, new words are passed over. Only encoded data has so many. */
const MAX_WORDS = 1_000_000;

// The fields of a slot in the table. An empty slot has no uses.
const HASH = 0;
const CHECK = 1;
const TERM = 2;
const USES = 3;
const SLOT = 4;

/**
 * Numbers the terms of a vault, stemming each distinct word once.
 * Words are found by two 32-bit hashes of their characters, which spares making a string of each.
 */
export class Vocabulary {
  private table = new Int32Array(SLOT << 12);
  private readonly words: string[] = [];
  private readonly ids = new Map<string, number>();

  get size(): number {
    return this.ids.size;
  }

  /** Counts one use of the word from `start` up to `end`, and gives its term. */
  add(text: string, start: number, end: number): number {
    if (end - start > MAX_WORD_LENGTH) return NO_TERM;
    const slot = this.slotOf(text, start, end);
    if (this.table[slot + USES] === 0) return this.learn(slot, text.slice(start, end));
    this.table[slot + USES]!++;
    return this.table[slot + TERM]!;
  }

  /** The term of a word, without adding it. */
  find(word: string): number {
    const slot = this.slotOf(word, 0, word.length);
    return this.table[slot + USES] ? this.table[slot + TERM]! : (this.ids.get(termOf(word) ?? "") ?? NO_TERM);
  }

  /** How often the vault has exactly this spelling. */
  uses(word: string): number {
    return this.table[this.slotOf(word, 0, word.length) + USES]!;
  }

  /** The commonest spelling of each term. */
  spellings(): string[] {
    const spellings = new Array<string>(this.size).fill("");
    const most = new Int32Array(this.size);
    for (const word of this.words) {
      const term = this.find(word);
      const uses = this.uses(word);
      if (term === NO_TERM || uses <= most[term]!) continue;
      most[term] = uses;
      spellings[term] = word;
    }
    return spellings;
  }

  private learn(slot: number, word: string): number {
    // Dates and counts are not a subject.
    if (this.words.length >= MAX_WORDS || /^\d+$/.test(word)) return NO_TERM;
    const kept = detached(word);
    const stem = termOf(kept);
    if (stem !== undefined && !this.ids.has(stem)) this.ids.set(stem, this.ids.size);
    const term = stem === undefined ? NO_TERM : this.ids.get(stem)!;
    this.table[slot + TERM] = term;
    this.table[slot + USES] = 1;
    if (this.words.push(kept) * SLOT * 2 > this.table.length) this.grow();
    return term;
  }

  private slotOf(text: string, start: number, end: number): number {
    let hash = 0x811c9dc5 | 0;
    let check = end - start;
    for (let at = start; at < end; at++) {
      const code = text.charCodeAt(at);
      hash = Math.imul(hash ^ code, 0x01000193);
      check = (Math.imul(check, 0x9e3779b1) + code) | 0;
    }
    return this.probe(hash ^ (hash >>> 15), check);
  }

  /** The slot with these hashes, or an empty one made ready for them. */
  private probe(hash: number, check: number): number {
    const { table } = this;
    const mask = table.length - 1;
    let slot = Math.imul(hash, SLOT) & mask;
    for (; table[slot + USES] !== 0; slot = (slot + SLOT) & mask) {
      if (table[slot + HASH] === hash && table[slot + CHECK] === check) return slot;
    }
    table[slot + HASH] = hash;
    table[slot + CHECK] = check;
    return slot;
  }

  private grow(): void {
    const old = this.table;
    this.table = new Int32Array(old.length * 2);
    for (let from = 0; from < old.length; from += SLOT) {
      if (old[from + USES] === 0) continue;
      const to = this.probe(old[from + HASH]!, old[from + CHECK]!);
      this.table[to + TERM] = old[from + TERM]!;
      this.table[to + USES] = old[from + USES]!;
    }
  }
}
