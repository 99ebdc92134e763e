import { shortened } from "../../display/quoting";
import type { NoteVectors } from "./note-vectors";
import { isStopWord } from "../../language/terms";

const MAX_THEME_LENGTH = 60;

/** Keeps the capitals of names and acronyms, which the vault seldom or never writes in lower case. */
function recased(index: NoteVectors, word: string): string {
  const lower = word.toLowerCase();
  const uses = (spelling: string) => index.corpus.uses(spelling);
  if (/\p{Ll}\p{Lu}|\d/u.test(word) || word.length === 1) return word;
  if (isStopWord(word)) return lower;
  if (word !== word.toUpperCase()) return uses(word) >= uses(lower) * 5 ? word : lower;
  const isAcronym = word.length <= 4 ? uses(word) * 4 >= uses(lower) : word.length <= 6 && uses(word) > uses(lower) + 1;
  return isAcronym ? word : lower;
}

/** A phrase from a title or file name, in sentence case. */
export function readable(index: NoteVectors, text: string): string {
  const spaced = text.replace(/^[^A-Z ]*$/.test(text) ? /[_-]/g : /_/g, " ");
  const cased = spaced.replace(/[\p{L}\p{N}]+/gu, (word) => recased(index, word));
  const opened = cased.replace(/^\p{Ll}(?!\p{Lu})/u, (first) => first.toUpperCase());
  return shortened(opened, MAX_THEME_LENGTH);
}
