const UNKNOWN = 0;
const GAP = 1;
const LETTER = 2;
/** Of a script that does not set its words apart, or that glues particles to them. */
const UNSPACED = 3;

const UNSPACED_CHARACTER = /[\u0e01-\u0e4e\u3005\u3041-\u30fa\u30fc\u3400-\u9fff\uac00-\ud7a3\uf900-\ufaff]/;
const kinds = new Uint8Array(0x10000);

function learnKind(code: number): number {
  const character = String.fromCharCode(code);
  // Variation selectors are marks, but they belong to emoji.
  const isLetter = /[\p{L}\p{Nd}\p{M}]/u.test(character) && (code & 0xfff0) !== 0xfe00 && code !== 0x20e3;
  return (kinds[code] = UNSPACED_CHARACTER.test(character) ? UNSPACED : isLetter ? LETTER : GAP);
}

function kindAt(text: string, at: number): number {
  const code = text.charCodeAt(at);
  const kind = kinds[code] ?? GAP;
  return kind === UNKNOWN ? learnKind(code) : kind;
}

export const isUnspaced = (text: string): boolean => UNSPACED_CHARACTER.test(text);

/**
 * Visits each word from `from` up to `to` by its offsets, so that a caller need not make a string of it.
 * Unspaced text gives overlapping pairs of characters.
 */
export function eachWord(text: string, from: number, to: number, visit: (start: number, end: number) => void): void {
  for (let at = from; at < to;) {
    const start = at;
    const kind = kindAt(text, at++);
    if (kind === GAP) continue;
    while (at < to && kindAt(text, at) === kind) at++;
    if (kind === LETTER || at - start === 1) visit(start, at);
    else for (let pair = start; pair + 2 <= at; pair++) visit(pair, pair + 2);
  }
}

/** A copy to keep. A slice of 13 characters or more would hold the whole note that it was cut from in memory. */
export const detached = (slice: string): string => (slice.length < 13 ? slice : [...slice].join(""));
