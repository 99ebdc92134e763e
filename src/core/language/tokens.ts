import { classAt, DIGIT, GAP, wordEnd } from "./scan";

export interface Token {
  /** A sign changes what words say, as `<`, `€` and `✅` do. A mark is other punctuation. */
  readonly kind: "word" | "number" | "sign" | "mark";
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const SIGN = /^[?%#&@\p{S}]/u;
const isDigitAt = (text: string, at: number): boolean => classAt(text, at) === DIGIT;

/** Takes in the separators of 1,200.5 and 12:30. */
function numberEnd(text: string, start: number): number {
  let end = start + 1;
  while (isDigitAt(text, end) || (".,:/".includes(text[end] ?? " ") && isDigitAt(text, end + 1))) end++;
  return end;
}

/** The star of "2 * 3" and the dash of "5 - 2" are signs, where others are emphasis and hyphens. */
function isOperator(text: string, at: number): boolean {
  if (text[at - 1] !== " " || text[at + 1] !== " ") return false;
  return text[at] === "*" || ("-/".includes(text[at]!) && /\d/.test(text[at + 2] ?? ""));
}

function tokenAt(text: string, start: number): Token {
  const token = (kind: Token["kind"], end: number) => ({ kind, text: text.slice(start, end), start, end });
  const first = classAt(text, start);
  if (first === DIGIT) return token("number", numberEnd(text, start));
  if (first !== GAP) return token("word", wordEnd(text, start));
  if ("-−+".includes(text[start]!) && isDigitAt(text, start + 1)) return token("number", numberEnd(text, start));
  if (text.startsWith("~~", start) || text.startsWith("!=", start)) return token("sign", start + 2);
  const character = String.fromCodePoint(text.codePointAt(start)!);
  return token(SIGN.test(character) || isOperator(text, start) ? "sign" : "mark", start + character.length);
}

/** All of a text but its white space. */
export function tokensOf(text: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < text.length;) {
    if (text.charCodeAt(at) <= 32) at++;
    else at = tokens[tokens.push(tokenAt(text, at)) - 1]!.end;
  }
  return tokens;
}

/** Full-width and composed characters in their plain forms. */
export const normalized = (text: string): string => (/[\u0080-\uffff]/.test(text) ? text.normalize("NFKC") : text);

/** The words of a text in order and in lower case. Each Chinese or Japanese character counts as one. */
export function wordsOf(text: string): string[] {
  const plain = normalized(text).toLowerCase();
  const words: string[] = [];
  for (let at = 0; at < plain.length;) {
    if (classAt(plain, at) === GAP) at++;
    else words.push(plain.slice(at, (at = wordEnd(plain, at))));
  }
  return words;
}
