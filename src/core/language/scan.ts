// The one place that says what a character is. Words, index terms and tokens are all cut from these classes.

const UNKNOWN = 0;
export const GAP = 1;
export const LETTER = 2;
export const DIGIT = 3;
/** Chinese or Japanese, where a character is about half a word. */
export const IDEOGRAPH = 4;
/** Thai, which does not set its words apart, and Korean, which glues particles to them. */
export const GLUED = 5;

const IDEOGRAPHS = /[\u3005\u3041-\u30fa\u30fc-\u30ff\u3400-\u9fff\uf900-\ufaff]/;
const GLUED_LETTERS = /[\u0e01-\u0e4e\uac00-\ud7a3]/;
/** These are marks, but they belong to emoji. */
const EMOJI_PARTS = /\p{Variation_Selector}|\u20e3/u;
const classes = new Uint8Array(0x10000);

function classOf(character: string): number {
  if (IDEOGRAPHS.test(character)) return IDEOGRAPH;
  if (GLUED_LETTERS.test(character)) return GLUED;
  if (/\p{N}/u.test(character)) return DIGIT;
  return /[\p{L}\p{M}]/u.test(character) && !EMOJI_PARTS.test(character) ? LETTER : GAP;
}

export function classAt(text: string, at: number): number {
  if (at < 0 || at >= text.length) return GAP;
  const code = text.charCodeAt(at);
  const known = classes[code]!;
  if (known !== UNKNOWN) return known;
  // Both halves of a surrogate pair take the class of the whole.
  if (code >= 0xd800 && code <= 0xdfff)
    return classOf(String.fromCodePoint(text.codePointAt(code >= 0xdc00 ? Math.max(at - 1, 0) : at)!));
  return (classes[code] = classOf(text[at]!));
}

export const hasCjk = (text: string): boolean => IDEOGRAPHS.test(text);
export const isUnspaced = (text: string): boolean => hasCjk(text) || GLUED_LETTERS.test(text);

/** Where the word that starts at a place ends. An ideograph is a word by itself. */
export function wordEnd(text: string, start: number): number {
  let end = start + 1;
  if (classAt(text, start) === IDEOGRAPH) return end;
  for (let next = classAt(text, end); next !== GAP && next !== IDEOGRAPH; next = classAt(text, end)) end++;
  return end;
}

/**
 * Visits each word from `from` up to `to` by its offsets, so that an index need not make a string of it.
 * Unspaced text gives overlapping pairs of characters.
 */
export function eachWord(text: string, from: number, to: number, visit: (start: number, end: number) => void): void {
  for (let at = from; at < to;) {
    const start = at;
    const first = classAt(text, at++);
    if (first === GAP) continue;
    const isSpaced = first < IDEOGRAPH;
    for (; at < to; at++) {
      const next = classAt(text, at);
      if (next === GAP || next < IDEOGRAPH !== isSpaced) break;
    }
    if (isSpaced || at - start === 1) visit(start, at);
    else for (let pair = start; pair + 2 <= at; pair++) visit(pair, pair + 2);
  }
}

/** A copy to keep. A slice of 13 characters or more would hold the whole note that it was cut from in memory. */
export const detached = (slice: string): string => (slice.length < 13 ? slice : [...slice].join(""));
