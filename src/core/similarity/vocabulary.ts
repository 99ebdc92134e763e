import { detached } from "./scan";
import { MAX_WORD_LENGTH, termOf } from "./terms";

export const NO_TERM = -1;
/** Past this, new words are passed over. Only encoded data has so many. */
const MAX_WORDS = 1_000_000;

interface Word {
  readonly term: number;
  uses: number;
}

/** Numbers the terms of a vault, stemming each distinct word once. */
export class Vocabulary {
  private readonly words = new Map<string, Word>();
  private readonly ids = new Map<string, number>();

  get size(): number {
    return this.ids.size;
  }

  /** Counts one use of a word and gives its term. Bare numbers have none: dates and counts are not a subject. */
  add(word: string): number {
    const known = this.words.get(word);
    if (known) {
      known.uses++;
      return known.term;
    }
    if (word.length > MAX_WORD_LENGTH || this.words.size >= MAX_WORDS || /^\d+$/.test(word)) return NO_TERM;
    const kept = word.length > 12 ? detached(word) : word;
    const stem = termOf(kept);
    if (stem !== undefined && !this.ids.has(stem)) this.ids.set(stem, this.ids.size);
    const term = stem === undefined ? NO_TERM : this.ids.get(stem)!;
    this.words.set(kept, { term, uses: 1 });
    return term;
  }

  /** The term of a word, without adding it. */
  find(word: string): number {
    return this.words.get(word)?.term ?? this.ids.get(termOf(word) ?? "") ?? NO_TERM;
  }

  /** How often the vault has exactly this spelling. */
  uses(word: string): number {
    return this.words.get(word)?.uses ?? 0;
  }

  /** The commonest spelling of each term. */
  spellings(): string[] {
    const spellings = new Array<string>(this.size).fill("");
    const most = new Int32Array(this.size);
    this.words.forEach(({ term, uses }, word) => {
      if (term === NO_TERM || uses <= most[term]!) return;
      most[term] = uses;
      spellings[term] = word;
    });
    return spellings;
  }
}
