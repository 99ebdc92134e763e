import type { Span } from "../../markdown/inline";
import { isStopWord } from "../../language/terms";
import type { Mark, Sentence } from "./prose";
import { HEADS, JOINERS, LABELS, OPENERS, QUALIFIERS, TECHNOLOGIES, TITLES } from "./vocabulary";

/** Words of a sentence that may name something. */
export interface Name extends Span {
  readonly text: string;
  /** `opening` has capitals that its place explains, and `phrase` has none. */
  readonly form: "link" | "code" | "proper" | "opening" | "phrase" | "term";
  readonly title?: string;
  readonly note?: string;
}

interface Word extends Span {
  readonly text: string;
  readonly lower: string;
}

const WORD =
  /(?:\p{Lu}\.){2,}|[\p{L}\p{N}][\p{L}\p{M}\p{N}]*(?:(?:[-_./@&]|['’](?!s\b))[\p{L}\p{N}][\p{L}\p{M}\p{N}]*)*(?:\+\+)?|&/gu;
const CAPITAL = /^(?:\p{Lu}|\p{Ll}{1,3}-?\p{Lu}|\d+(?:st|nd|rd|th)$)/u;
const SHORTENED = /^(?:\p{Lu}|St|Mt|Dr|Mr|Mrs|Ms|Prof|Gen|Col|Lt|Rev)$/u;
const NO_NAME = /[/_@]|\.(?!js$)[a-z]{2,5}$|['’](?:m|ll|ve|d|re|t)$|^v?\d[\d.]*$/i;
const DETERMINER = /^(?:the|an?|our|each|its|their|your|every)$/;
const MAX_WORDS = 7;

export const singular = (name: string): string => name.replace(/^(\p{Lu}{2,6})s$/u, "$1");

/** Equal for the spellings of one name. */
export const keyOf = (name: string): string =>
  singular(name)
    .normalize("NFC")
    .toLowerCase()
    .replace(/^the /, "")
    .replace(/[^\p{L}\p{M}\p{N}+#]+/gu, "");

/** What a note with this title is about. */
export const subjectOf = (title: string): string =>
  title.replace(/^(?:Introduction to|Intro to|About) (?=\p{Lu})/u, "");

const wordsIn = (text: string): Word[] =>
  [...text.matchAll(WORD)].map(({ 0: word, index }) => ({
    text: word,
    lower: word.toLowerCase(),
    start: index,
    end: index + word.length,
  }));

/** Whether the spelling alone shows a name: "PostgreSQL", "SAM2". */
export const isCoined = (text: string): boolean => /^\S*(?:\p{Ll}\p{Lu}|\p{Lu}{2}\p{Ll}{2}|\p{L}{2}\d)/u.test(text);

export const isLabel = (text: string): boolean =>
  !/\p{L}.|.\p{L}/u.test(text) ||
  text.length > 70 ||
  wordsIn(text).every(
    ({ text: word, lower }) =>
      LABELS.has(lower) || (isStopWord(word) && word !== "US") || /^(?:\d+(?:st|nd|rd|th)?|[a-z])$/.test(lower),
  );

/** A bold word after an article is being defined: "the **gateway**". */
export const definesTerm = ({ text }: Sentence, { kind, start, end }: Mark): boolean =>
  kind === "bold" &&
  /\b(?:the|an?) $/i.test(text.slice(Math.max(start - 5, 0), start)) &&
  /^[a-z]+(?: [a-z]+){0,2}$/.test(text.slice(start, end));

function markedName(sentence: Sentence, mark: Mark): Name | undefined {
  const text = sentence.text.slice(mark.start, mark.end);
  if (mark.kind === "link") {
    const title = subjectOf(mark.title ?? text);
    const isOtherName = TECHNOLOGIES.has(text.toLowerCase()) && keyOf(text) !== keyOf(title);
    return isOtherName
      ? { start: mark.start, end: mark.end, text, form: "proper" }
      : { ...mark, text, title, form: "link" };
  }
  const isProduct = TECHNOLOGIES.has(text) || (/^[A-Z][A-Za-z\d]{2,30}$/.test(text) && isCoined(text));
  return mark.kind === "code" && isProduct ? { ...mark, text, form: "code" } : undefined;
}

/** The names of a sentence, in order. `terms` holds the keys of names that count in lower case too. */
export function namesIn(sentence: Sentence, isTerm: (key: string, words: number) => boolean): Name[] {
  const { text, marks } = sentence;
  const names = marks.flatMap((mark) => markedName(sentence, mark) ?? []);
  const closed = marks.filter(({ kind }) => kind === "link" || kind === "code");
  const words = wordsIn(text).filter((word) => !closed.some(({ start, end }) => word.start < end && word.end > start));
  const isCapital = (word?: Word) => Boolean(word && CAPITAL.test(word.text) && !NO_NAME.test(word.text));
  const follows = (at: number): boolean => {
    const [last, word] = [words[at - 1], words[at]];
    if (!last || !word) return false;
    const gap = text.slice(last.end, word.start);
    return gap === " " || gap === "\n" || (gap === ". " && SHORTENED.test(last.text));
  };
  const spanOf = (from: number, to: number) => {
    const [start, end] = [words[from]?.start ?? 0, words[to - 1]?.end ?? 0];
    return { start, end, text: text.slice(start, end).replaceAll("\n", " ") };
  };
  const opens = (at: number) =>
    !/[\p{L}\p{N},;)] ?[\s(]$/u.test(text.slice(Math.max((words[at]?.start ?? 0) - 3, 0), words[at]?.start));

  const endOfCapitals = (from: number): number => {
    let to = from + 1;
    while (follows(to)) {
      const [last = "", word = ""] = [words[to - 1]?.lower, words[to]?.lower];
      const joins =
        word === "of" || word === "for"
          ? HEADS.has(last) && (word === "of" || HEADS.get(last) === "Organization")
          : JOINERS.has(word);
      const after = to + (words[to + 1]?.lower === "the" || JOINERS.has(words[to + 1]?.lower ?? "") ? 2 : 1);
      if (isCapital(words[to])) to++;
      else if (joins && follows(to + 1) && follows(after) && isCapital(words[after])) to = after + 1;
      else break;
    }
    return to;
  };
  const endOfTerm = (from: number): number | undefined => {
    let [key, found] = ["", undefined as number | undefined];
    for (let to = from; to < from + 3 && (to === from || follows(to)); to++) {
      key += words[to]?.lower.replaceAll("-", "");
      if (isTerm(key, to + 1 - from)) found = to + 1;
    }
    return found;
  };

  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    if (!word) break;
    const isSmall = isStopWord(word.text) && word.text !== "US";
    if (isSmall && (opens(at) || !isCapital(word) || word.text === "I")) continue;
    if (opens(at) && OPENERS.has(word.lower)) continue;
    let to = isCapital(word) ? endOfCapitals(at) : at;
    const termEnd = endOfTerm(at) ?? 0;
    if (termEnd > to) names.push({ ...spanOf(at, (to = termEnd)), form: "term" });
    else if (to > at) {
      // A rank is no part of the name: "Prime Minister Ada Byron".
      const rank = words.slice(at, to - 1).findLastIndex(({ lower }) => TITLES.has(lower));
      const isRanked = rank >= 0 && !HEADS.has(words[to - 1]?.lower ?? "") && isCapital(words[at + rank + 1]);
      const span = spanOf(isRanked ? at + rank + 1 : at, to);
      const isCited = marks.some(
        ({ kind, start, end }) =>
          kind !== "code" && start <= span.start && end >= span.end && end - start > span.text.length + 12,
      );
      const form = (opens(at) && !isRanked) || isCited ? "opening" : "proper";
      if (to - at <= MAX_WORDS) names.push({ ...span, form });
    } else if (
      DETERMINER.test(words[at - 1]?.lower ?? "") &&
      follows(at + 1) &&
      HEADS.get(words[at + 1]?.text ?? "") === "Technology"
    ) {
      if (!LABELS.has(word.lower) && !QUALIFIERS.has(word.lower) && !NO_NAME.test(word.text))
        names.push({ ...spanOf(at, (to = at + 2)), form: "phrase" });
    }
    at = Math.max(at, to - 1);
  }
  return names.filter((name) => !isLabel(name.title ?? name.text)).sort((a, b) => a.start - b.start);
}
