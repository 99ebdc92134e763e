const PIECE =
  /([A-Za-z\d]+)|([\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af]+)|([\u0400-\u052f]+)|(\s+)|([!-/:-@[-`{-~]+)|[^]/gu;
const WORD_PART = /\d+|[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g;
/** Tokenizers know English best. A line without one of these is taken for another language, or for names. */
const ENGLISH = /\b(the|and|of|that|with|for|you|are|this|from|it|its|not|be|by|or|when|can|has|have|if|at)\b/i;

/**
 * A model's tokens in a text, estimated without a tokenizer's tables. It errs upward, since a budget must hold:
 * characters divided by four would count a third of what Chinese or Japanese takes.
 * Each line is judged alone, so joining two texts by a blank line adds at most one token.
 */
export function estimateTokens(text: string): number {
  let tokens = 0;
  for (const [line] of text.matchAll(/[^\n]+\n*|\n+/g)) {
    const isEnglish = ENGLISH.test(line);
    for (const [piece, latin, cjk, cyrillic, space, signs] of line.matchAll(PIECE)) {
      if (latin) tokens += latinTokens(latin, isEnglish);
      else if (cjk) for (const character of cjk) tokens += character < "\u3100" ? 1.05 : 1.65;
      else if (cyrillic)
        tokens += 0.5 + cyrillic.length * (/[^\u0430-\u044f\u0451]/.test(cyrillic.slice(1)) ? 0.95 : 0.58);
      else if (space) tokens += space === " " ? 0 : Math.ceil(space.length / 8);
      else if (signs) tokens += 0.3 + signs.length * 0.6;
      else tokens += characterTokens(piece);
    }
  }
  // Rounding error in the sum must not count as a token.
  return Math.ceil(Math.round(tokens * 100) / 100);
}

/** A character that a tokenizer does not know costs a token for each of its bytes. */
function characterTokens(character: string): number {
  if (character.length > 1) return 3.3;
  if (/[\u2018-\u201d\u2013\u2014\u2026\u3001\u3002\uff0c\uff1a\uff08\uff09\u300c\u300d]/.test(character)) return 1;
  return character < "\u0590" ? 1.3 : character < "\u0980" ? 1.5 : 2.6;
}

function latinTokens(word: string, isEnglish: boolean): number {
  const parts = word.match(WORD_PART) ?? [];
  const isEncoded = parts.length > 2 && word.length / parts.length < 3.5;
  let tokens = 0;
  for (const part of parts) tokens += partTokens(part, isEnglish);
  // A number never takes in the space before it.
  return Math.max(tokens + (word < ":" ? 1 : 0), isEncoded ? word.length * 0.8 : 0);
}

/** Common words are one token. Long ones, capitals and strings without vowels break into several. */
function partTokens(part: string, isEnglish: boolean): number {
  const { length } = part;
  if (part < ":") return Math.ceil(length / 3);
  if (length > 24 || /[^aeiouy]{5}|^[^aeiouy]{3,}$/i.test(part)) return length * 0.65;
  if (length > 1 && !/[a-z]/.test(part)) return 0.5 + length * 0.35;
  return isEnglish ? 1.03 + Math.max(length - 6, 0) * 0.15 : Math.max(1.05, length * 0.42 - 0.4);
}
