import { NEGATIONS } from "../language/grammar";
import { areSynonyms, isCommonWord, keyOfWord } from "../language/lexicon";
import { hasCjk } from "../language/scan";
import { isStopWord } from "../language/terms";
import { looseRoleOf } from "./headings";
import type { Context, Statement } from "./statement";

// Whether two places are about different things, so that the same words say something else in each.

/** A key has each Chinese or Japanese character as a word, and a name takes up to this many. */
const CHARACTERS_IN_A_NAME = 3;
/** A longer parent item is a sentence, and names no subject. */
const MAX_NAMING_WORDS = 4;

/** These set a heading off, and name nothing. */
const EMPHASIS = /^(?:current|key|main|core|general|overall|complete|final|quick|other|more)$/;

const numbersIn = (key: string): string => key.match(/\d+/g)?.join() ?? "";

const isOneWord = (words: readonly string[]): boolean =>
  words.length === 1 || (words.length > 0 && words.length <= CHARACTERS_IN_A_NAME && words.every(hasCjk));

/** What is left of each between the words with which both start and end. */
function differingWords(a: readonly string[], b: readonly string[]): [string[], string[]] {
  const shortest = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < shortest && a[start] === b[start]) start++;
  while (start + end < shortest && a.at(-1 - end) === b.at(-1 - end)) end++;
  return [a.slice(start, a.length - end), b.slice(start, b.length - end)];
}

/** Whether two keys fill one pattern differently: two dates, "Anna" and "Beth", "Test server" and "Live server". */
export function nameOtherSubjects(a: string, b: string): boolean {
  if (a === b || !a || !b) return false;
  const [first, second] = [numbersIn(a), numbersIn(b)];
  if (first && second && first !== second) return true;
  const differing = differingWords(a.split(" "), b.split(" "));
  if (!differing.every(isOneWord)) return false;
  // "Setup" names a part of any document, not a subject.
  if (differing.some((words) => looseRoleOf(words.join(" ")) !== undefined)) return false;
  const [x = "", y = ""] = differing.map((words) => words.join(""));
  if ([x, y].some((word) => EMPHASIS.test(word) || (word.length > 1 && isStopWord(word)))) return false;
  return keyOfWord(x) !== keyOfWord(y) && !areSynonyms(keyOfWord(x), keyOfWord(y));
}

/** The same for two paths of headings. */
export const lieApart = (a: readonly string[], b: readonly string[]): boolean =>
  a.some((own) => !b.includes(own) && b.some((other) => !a.includes(other) && nameOtherSubjects(own, other)));

/** The words of a key, without its links and code. */
const wordsIn = (key: string): string => key.split("\n", 1)[0]!;

/** The words of a parent item that is short enough to name a subject, as a label does. */
export function namingParentOf({ parent }: Context): string {
  const words = parent?.form === "prose" ? wordsIn(parent.key) : "";
  return words.split(" ", MAX_NAMING_WORDS + 1).length <= MAX_NAMING_WORDS ? words : "";
}

const ownerOf = (context: Context): string => namingParentOf(context) || wordsIn(context.label);

/** "Not covered" and "Don't pack:" turn round whatever stands under them. */
const readsAsDenial = (context: Context): boolean =>
  `${context.headings.at(-1)} ${ownerOf(context)}`
    .replace(/n t\b/, " not")
    .split(" ")
    .some((word) => NEGATIONS.has(word));

const denials = new WeakMap<Context, boolean>();

function denies(context: Context): boolean {
  if (!denials.has(context)) denials.set(context, readsAsDenial(context));
  return denials.get(context)!;
}

/** What stands under "Before" tells how things were, unless it is "Before you start". */
const isPast = (context: Context): boolean =>
  [context.headings.at(-1), context.label].some((key) =>
    /^(?:before|previously|formerly)\b(?! (?:you|we|i|\w+ing)\b)/.test(key ?? ""),
  );

/** Whether they stand under two dates, two labels such as "Anna:" and "Ben:", or two such headings. */
export function areApart({ context: a }: Statement, { context: b }: Statement): boolean {
  if (denies(a) !== denies(b) || isPast(a) !== isPast(b)) return true;
  const areOtherDays = a.day !== undefined && b.day !== undefined && a.day !== b.day;
  return areOtherDays || nameOtherSubjects(ownerOf(a), ownerOf(b)) || lieApart(a.headings, b.headings);
}

/**
 * Whether only headings such as "Costs" and "Budget" part them. Those may name two subjects or two views of one, where
 * names, dates and labels leave no doubt.
 */
export function areLooselyApart(a: Statement, b: Statement): boolean {
  const isPlainWord = (key: string) => !key.includes(" ") && isCommonWord(keyOfWord(key));
  const [x, y] = [a.context.headings, b.context.headings];
  const differing = [...x, ...y].filter((key) => !x.includes(key) || !y.includes(key));
  const areAlike = denies(a.context) === denies(b.context) && isPast(a.context) === isPast(b.context);
  return areAlike && differing.every(isPlainWord) && !areApart(a, { ...b, context: { ...b.context, headings: x } });
}
