import { stemmer } from "stemmer";
import { detached, eachWord, isUnspaced } from "./scan";
import { STOP_WORDS } from "./stop-words";

/** Anything longer is a hash, a key or encoded data. */
export const MAX_WORD_LENGTH = 48;
const MAX_CACHED_WORDS = 50_000;

const NOT_ASCII = /[\u0080-\uffff]/;
/** Japanese writes its grammar in hiragana, and its subjects mostly in the other two scripts. */
const HIRAGANA = /^[\u3041-\u309f]+$/;
const CYRILLIC_ENDING = /([аяыи]ми|[ое]го|[ое]му|[аяиыое][мх]|[ое]в|[аеиоуыьюя]{1,2})$/;
const HUMP = /\p{Ll}\p{Lu}|\p{Lu}{2}\p{Ll}{2}/u;
const HUMP_PART = /\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+/gu;

const stems = new Map<string, string>();
const cache = new Map<string, readonly string[]>();

/** Whether a word, in any letter case, says nothing about a subject. */
export function isStopWord(word: string): boolean {
  return STOP_WORDS.has(word.toLowerCase()) || HIRAGANA.test(word);
}

function withoutAccents(word: string): string {
  const bare = word.normalize("NFKD").replace(/[\u0300-\u036f]/g, "");
  return bare.normalize("NFC").toLowerCase().replaceAll("ß", "ss").replaceAll("œ", "oe");
}

/** The stem of any word in lower case. */
export function stemOf(word: string): string {
  let stem = stems.get(word);
  if (stem !== undefined) return stem;
  if (word.length > MAX_WORD_LENGTH || isUnspaced(word)) return word;
  const plain = NOT_ASCII.test(word) ? withoutAccents(word) : word;
  stem = NOT_ASCII.test(plain) ? plain.slice(0, 3) + plain.slice(3).replace(CYRILLIC_ENDING, "") : stemmer(plain);
  if (stems.size >= MAX_CACHED_WORDS) stems.clear();
  stems.set(detached(word), (stem = detached(stem)));
  return stem;
}

/** The one term that a whole word stands for. Undefined for a stop word or a single letter. */
export function termOf(word: string): string | undefined {
  if (word.length > MAX_WORD_LENGTH) return undefined;
  const isAscii = !NOT_ASCII.test(word);
  if (!isAscii && isUnspaced(word)) return isStopWord(word) ? undefined : word;
  const lower = isAscii ? word.toLowerCase() : word.toLowerCase().normalize("NFC");
  return lower.length < 2 || STOP_WORDS.has(lower) ? undefined : stemOf(lower);
}

/** The terms of a camelCase word's parts, so that "rateLimit" meets "rate limit". Other words have none. */
export const partsOf = (word: string): string[] =>
  HUMP.test(word) ? (word.match(HUMP_PART) ?? []).flatMap((part) => termOf(part) ?? []) : [];

function termsOfWord(word: string): readonly string[] {
  const term = termOf(word);
  return term === undefined ? partsOf(word) : [term, ...partsOf(word)];
}

/** The content terms of a text in order: stemmed, in lower case and without accents. CJK gives pairs of characters. */
export function termsOf(text: string): string[] {
  const terms: string[] = [];
  eachWord(text, 0, text.length, (start, end) => {
    if (end - start > MAX_WORD_LENGTH) return;
    const word = text.slice(start, end);
    let known = cache.get(word);
    if (!known) {
      if (cache.size >= MAX_CACHED_WORDS) cache.clear();
      const kept = detached(word);
      known = termsOfWord(kept);
      cache.set(kept, known);
    }
    for (const term of known) terms.push(term);
  });
  return terms;
}
