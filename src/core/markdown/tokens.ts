const PIECE =
  /([\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af\uf900-\ufaff])|([A-Za-z]+)|(\d+)|([\p{L}\p{M}]+?)(?=[^\p{L}\p{M}]|[A-Za-z\u3040-\ud7af]|$)|(\s+)|([!-~])|[^]/gu;

/**
 * A model's tokens in a text, estimated without a tokenizer's tables. It errs upward, since a budget must hold:
 * characters divided by four would count a third of what Chinese or Japanese takes.
 */
export function estimateTokens(text: string): number {
  let tokens = 0;
  for (const [piece, cjk, latin, digits, letters, space, sign] of text.matchAll(PIECE)) {
    if (cjk) tokens += cjk < "\u3100" ? 1.1 : 1.6;
    else if (latin) tokens += latinTokens(latin);
    else if (digits) tokens += Math.ceil(digits.length / 3) + 0.5;
    else if (letters) tokens += 0.5 + letters.length * (letters < "\u0370" ? 1 : letters < "\u0530" ? 0.6 : 1.5);
    else if (space) tokens += space === " " ? 0 : Math.ceil(space.length / 8);
    else tokens += sign ? 0.85 : piece.length + 1;
  }
  return Math.ceil(tokens);
}

/** Common words are one token. Long ones, capitals and strings without vowels break into several. */
function latinTokens(word: string): number {
  const capitals = word.length > 1 ? (word.slice(1).match(/[A-Z]/g)?.length ?? 0) : 0;
  const isWordLike = word.length < 3 || /[aeiouy]/i.test(word);
  return Math.max(
    1.05 + Math.max(word.length - 5, 0) * 0.22 + capitals * 0.45,
    isWordLike && word.length < 25 ? 0 : word.length * 0.6,
  );
}
