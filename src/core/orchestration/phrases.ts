/** A pattern that matches only whole words, so that "GraphQL" is not "graph". `…` stands for a few words in between. */
export const wholeWords = (pattern: string): RegExp =>
  new RegExp(`(?:^|[^\\p{L}\\p{N}_])(${pattern.replaceAll(" … ", "(?: [^ .?!;]+){0,7}? ")})(?![\\p{L}\\p{N}_])`, "iu");

/** What each pattern finds in a text. */
export const found = (text: string, patterns: readonly string[]): string[] =>
  patterns.flatMap((pattern) => wholeWords(pattern).exec(text)?.[1] ?? []);

export const literal = (words: string): string => words.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");

/** Stands in a request's wording for a note that it names or points at. */
export const A_NOTE = "thatnote";

/** The words on which a route most often hangs. */
const COMMANDS =
  "merge combine consolidate duplicate duplicates stale outdated tracking overview diagram outline themes extract summary learning context".split(
    " ",
  );

/** A shorter word with a letter more, less or wrong is too often another word: "learning", "leaning". */
const LONG_WORD = 9;

/** Two letters swapped, or in a long word one left out, added or mistyped. */
function isSlipOf(typed: string, word: string): boolean {
  let at = 0;
  while (at < word.length && typed[at] === word[at]) at++;
  if (at === 0 || at >= word.length - 1) return false;
  const [rest, wanted] = [typed.slice(at), word.slice(at)];
  const isSwapped = rest === wanted[1]! + wanted[0]! + wanted.slice(2);
  const isOneOff = rest === wanted.slice(1) || [wanted, wanted.slice(1)].includes(rest.slice(1));
  return isSwapped || (word.length >= LONG_WORD && isOneOff);
}

export const withoutSlips = (wording: string): string =>
  wording.replace(/\p{L}{5,}/gu, (typed) => COMMANDS.find((word) => isSlipOf(typed.toLowerCase(), word)) ?? typed);
