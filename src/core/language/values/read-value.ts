import { listOf } from "../grammar";
import { classAt, IDEOGRAPH } from "../scan";
import type { Token } from "../tokens";
import { dateAt, MONTH_NAMES, versionAt } from "./dates";
import { NUMBER_WORDS } from "./numerals";
import { quantityAt } from "./quantities";
import { BOUND_WORDS, bounded, type ReadValue } from "./value";

/** Most words cannot start a value, and are spared the patterns. */
const OPENERS = new Set([
  ...MONTH_NAMES,
  ...NUMBER_WORDS,
  ...BOUND_WORDS,
  ...listOf("a an half once twice noon midday midnight version us"),
]);

function mayOpenValue(lower: string, { kind, start, end }: Token): boolean {
  if (kind !== "word") return kind !== "mark";
  const word = lower.slice(start, end);
  if (classAt(lower, start) === IDEOGRAPH) return OPENERS.has(word);
  return OPENERS.has(word) || /^v\d/.test(word);
}

/** The number, date or version that starts at a token of a text in lower case. */
export function valueAt(lower: string, token: Token, followsName: boolean): ReadValue | undefined {
  const isArrowhead = token.text === ">" && "-=".includes(lower[token.start - 1] ?? " ");
  if (isArrowhead || !mayOpenValue(lower, token)) return undefined;
  return bounded(lower, token.start, (at) => {
    const quantity = quantityAt(lower, at);
    const read = dateAt(lower, at) ?? versionAt(lower, at, followsName && !quantity?.value.dimension) ?? quantity;
    // Digits that run on into letters are a name, such as 2FA or a commit's hash.
    return read && /^[\da-z][a-z_]/.test(lower.slice(read.end - 1, read.end + 1)) ? undefined : read;
  });
}
