import { quoteOf, type Term } from "../../language/claim";
import { classAt, DIGIT, LETTER } from "../../language/scan";
import type { Edit, Swap } from "./edits";
import type { Fact } from "./facts";
import { respelled } from "./respell";
import { isShortFor } from "./same-term";
import { openLinkAt } from "../../markdown/wikilinks";

/** Some words of a line, and what they should be. */
export interface Replacement {
  /** From 0. */
  readonly line: number;
  readonly start: number;
  readonly end: number;
  readonly text?: string;
}

/** Whether a place lies between two letters, or two digits. */
const isOneWord = (text: string, at: number): boolean =>
  classAt(text, at) === classAt(text, at - 1) && [LETTER, DIGIT].includes(classAt(text, at));

function placesOf(words: string, text: string): number[] {
  const places: number[] = [];
  for (let at = text.indexOf(words); at >= 0 && words; at = text.indexOf(words, at + 1)) {
    const end = at + words.length;
    const runsOn = isOneWord(text, at) || isOneWord(text, end);
    const isInNumber =
      /\d[.,]$/.test(text.slice(Math.max(at - 2, 0), at)) || /^\d[.,]\d/.test(text.slice(end - 1, end + 2));
    if (!runsOn && !(isInNumber && /\d/.test(words))) places.push(at);
  }
  return places;
}

const wordsOf = (fact: Fact, terms: readonly Term[]): string =>
  terms.length === 1 ? terms[0]!.text : quoteOf(fact.claim, terms);

/** Where some terms of a fact stand in its note. Undefined where Markdown has changed their spelling. */
export function locate(lines: readonly string[], fact: Fact, terms: readonly Term[]): Replacement | undefined {
  const words = wordsOf(fact, terms);
  const whole = lines.slice(fact.line, fact.endLine).join("\n");
  const opening = fact.text.split("\n", 1)[0]!;
  const from = Math.max(fact.form === "setting" ? whole.lastIndexOf(opening) : whole.indexOf(opening), 0);
  const earlier = placesOf(words, fact.claim.text).filter(
    (at) => at < terms[0]!.start && terms[0]!.end > terms[0]!.start,
  ).length;
  const at = placesOf(words, whole).filter((place) => place >= from)[earlier];
  // Two cells of a row may read the same.
  if (
    at === undefined ||
    (fact.form === "cell" && whole.split(/\s*\|\s*/).filter((cell) => cell === fact.text).length > 1)
  )
    return undefined;
  const before = whole.slice(0, at).split("\n");
  const start = before.at(-1)!.length;
  return { line: fact.line + before.length - 1, start, end: start + words.length };
}

function wordsFor(own: readonly Term[], fact: Fact, { kind, lost, gained }: Swap, edit: Edit): string | undefined {
  if (!edit.after || gained.length === 0) return undefined;
  const [mine, old, now] = [wordsOf(fact, own), wordsOf(edit.before, lost), wordsOf(edit.after, gained)];
  if (kind === "value" && gained.length === 1 && gained[0]!.value) return respelled(own[0]!, lost[0]!, gained[0]!);
  if (!edit.isSmall || kind === "wording")
    return kind === "wording" && edit.isSmall && mine === old && isName(old, edit) ? now : undefined;
  if (mine === old) return now;
  if (mine.toLowerCase() === old.toLowerCase())
    return (/^\p{Lu}/u.test(mine) ? now.charAt(0).toUpperCase() : now.charAt(0).toLowerCase()) + now.slice(1);
  // "Tuesdays" for "Tuesday", or a first name for a full one.
  if (kind === "alternative" && mine === `${old}s`) return `${now}s`;
  if (kind === "alternative" && `${mine}s` === old) return now.replace(/s$/, "");
  if (lost.length === 1 && isShortFor(own[0]!, lost[0]!)) return now.slice(0, 3);
  const place = lost.findIndex(({ text }) => text === mine);
  if (kind === "name" && place >= 0 && lost.length === gained.length) return gained[place]!.text;
  return lost.length === 1 && own[0]!.kind === "code" && placesOf(old, mine).length === 1
    ? mine.replace(old, () => now)
    : undefined;
}

/** Chinese has no capitals, German has too many, and a cell or a setting is a value whatever its words. */
const isName = (words: string, { before }: Edit): boolean =>
  /^(?:\p{Lo}+|(?:\p{Lu}\S* ?)+)$/u.test(words) || (before.form !== "sentence" && words === before.text);

/** What some terms of a derived fact should be after a swap in its source. */
export function replacementFor(
  lines: readonly string[],
  fact: Fact,
  own: readonly Term[],
  swap: Swap,
  edit: Edit,
): Replacement | undefined {
  const place = locate(lines, fact, own);
  if (!place) return undefined;
  const line = lines[place.line]!;
  const text = wordsFor(own, fact, swap, edit);
  const [before, after] = [line.slice(0, place.start), line.slice(place.end)];
  // A link's target is no mere word, and "a" may have to become "an".
  const isInLink = openLinkAt(before) === "target" && !edit.after?.text.includes(`[[${text}`);
  const startsWithVowel = (words: string) => /^(?:[aeiou8]|1[18]\b)/i.test(words);
  const changesArticle =
    /\ban? $/i.test(before) && startsWithVowel(text ?? "") !== startsWithVowel(line.slice(place.start));
  const [from, to] = [own[0]!.value, swap.gained[0]?.value];
  const changesNoun = from?.dimension === "" && (from.amount === 1) !== (to?.amount === 1) && /^ [a-z]/.test(after);
  return { ...place, text: isInLink || changesArticle || changesNoun ? undefined : text };
}

export const withReplacements = (line: string, replacements: readonly Replacement[]): string =>
  [...replacements]
    .sort((a, b) => b.start - a.start)
    .reduce((text, { start, end, text: words = "" }) => text.slice(0, start) + words + text.slice(end), line);
