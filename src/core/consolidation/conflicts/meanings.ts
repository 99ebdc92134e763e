import { stemmer } from "stemmer";
import { CHOICE_GROUPS, OPPOSITE_GROUPS, SYNONYM_GROUPS } from "./vocabulary";

/** Synonyms share a key, and so do opposites, which differ in `inverted`. */
export interface Meaning {
  readonly key: string;
  readonly inverted: boolean;
}

const MEANINGS = new Map<string, Meaning>();
for (const [plain = [], inverse = []] of [...OPPOSITE_GROUPS, ...SYNONYM_GROUPS.map((group) => [group])]) {
  // A group that shares a word with an earlier one joins it.
  const known = plain.map((word) => MEANINGS.get(stemmer(word))).find(Boolean);
  const { key, inverted } = known ?? { key: stemmer(plain[0] ?? ""), inverted: false };
  for (const word of plain) MEANINGS.set(stemmer(word), { key, inverted });
  for (const word of inverse) MEANINGS.set(stemmer(word), { key, inverted: !inverted });
}

export function meaningOf(word: string): Meaning {
  const stem = stemmer(word);
  return MEANINGS.get(stem) ?? { key: stem, inverted: false };
}

const CHOICES = CHOICE_GROUPS.map((group) => new Set(group.map((word) => meaningOf(word).key)));

/** Whether two different keys rule each other out, as Monday and Friday do. */
export const areAlternatives = (a: string, b: string): boolean => CHOICES.some((group) => group.has(a) && group.has(b));

const NEGATING_PREFIX = /^(?:un|non|in|im|ir|il|dis)$/;
/** Stems that only look negated. */
const UNNEGATED =
  /^(?:import|impress|improv|impact|impos|inform|incom|insight|intend|intens|invest|instal|display|discov|discount|disclos|dispos|dismiss|dissolv|unless)/;
const negates = (a: string, b: string): boolean =>
  b.length > 3 && !UNNEGATED.test(a) && a.endsWith(b) && NEGATING_PREFIX.test(a.slice(0, -b.length));

/** Whether one key is the other with a prefix that negates it: "stable" and "unstable". */
export const differByPrefix = (a: string, b: string): boolean => negates(a, b) || negates(b, a);

/** Whether two keys look like forms or misspellings of one word: "Korea" and "Korean". */
export function areVariants(a: string, b: string): boolean {
  const shorter = Math.min(a.length, b.length);
  if (shorter < 3 || /\d/.test(a + b)) return false;
  let [head, tail] = [0, 0];
  while (head < shorter && a[head] === b[head]) head++;
  while (tail < shorter - head && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  return head === shorter || head >= 5 || (head > 0 && shorter > 4 && Math.max(a.length, b.length) - head - tail <= 1);
}
