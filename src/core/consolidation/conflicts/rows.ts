import { visibleText } from "../../markdown/inline";
import { wordsOf } from "../../markdown/words";
import { claimOf } from "./claim";
import { described, finding, type Disagreement, type Finding } from "./finding";
import { isSingleField } from "./replacements";
import { findingBetween } from "./statements";

const MAX_CELL = 500;
const COUNTER = /^(?:#|no\.?|nr\.?|rank|序号|)$/i;
const LOG = /^(?:date|day|time|when|datum|fecha|日期|日付)$/i;
/** Columns that say which case a row is about, wherever they stand. */
const QUALIFIER = /^(?:year|quarter|month|platform|os|environment|env|region|method|endpoint|path|scenario|name)$/i;
const PROSE = /description|note|comment|detail|purpose|example|summary|link|说明|描述|备注|説明/i;
const COMMAND = /`[a-z./][\w./-]* [a-z-][^`]*`/;
const MARKS: readonly (readonly [RegExp, string])[] = [
  [/^[✅✔✓☑]\uFE0F?$/u, "yes"],
  [/^[❌✗✘✖]\uFE0F?$/u, "no"],
];

const plain = (cell = ""): string => visibleText(cell.slice(0, MAX_CELL)).toLowerCase();
const letters = (cell = ""): string => plain(cell).replace(/[\s\p{Extended_Pictographic}]|\uFE0F/gu, "");

/** The column that says when a row's figures were taken, if it has both. Each date is then a reading of its own. */
export function dateColumnOf(titles: readonly string[], row: readonly string[]): number | undefined {
  const at = titles.findIndex((title) => LOG.test(title));
  return at > 0 && row.some((cell, n) => n > 0 && n !== at && /^\W?\d/.test(plain(cell))) ? at : undefined;
}

/** How two rows under the same header contradict each other, if they are about the same subject. */
export function rowDisagreement(
  header: readonly string[],
  a: readonly string[],
  b: readonly string[],
): Disagreement | undefined {
  const titles = header.map((title) => plain(title));
  const isCounted = COUNTER.test(titles[0] ?? "") && /^\d*$/.test(letters(a[0]) + letters(b[0]));
  const key = isCounted ? 1 : 0;
  // A log has many rows for one date, so its next column belongs to the subject.
  const isLog = LOG.test(titles[key] ?? "") && ![a, b].every((row) => /^\W?\d/.test(plain(row[key + 1])));
  const dated = dateColumnOf(titles, b) === undefined ? undefined : dateColumnOf(titles, a);
  const isKey = (n: number) =>
    n === key || n === dated || (isLog && n === key + 1) || (header.length > 2 && QUALIFIER.test(titles[n] ?? ""));
  if (letters(a[key]) === "" || titles.some((_, n) => isKey(n) && letters(a[n]) !== letters(b[n]))) return undefined;
  if (titles.some((_, n) => countOtherThings(plain(a[n]), plain(b[n])))) return undefined;
  for (let n = key + 1; n < header.length; n++) {
    if (isKey(n) || plain(a[n]) === plain(b[n])) continue;
    const found = cellFinding(titles[n] ?? "", a[n] ?? "", b[n] ?? "");
    if (!found) continue;
    // Where a second cell differs too, the rows may record two different runs or things.
    const isAlone = titles.every((title, m) => m <= key || m === n || PROSE.test(title) || plain(a[m]) === plain(b[m]));
    const subject = [a[key], header[n]].map((cell = "") => visibleText(cell.slice(0, MAX_CELL))).join(", ");
    return described({ ...found, sure: found.sure && isAlone }, subject);
  }
  return undefined;
}

/** "900 reads/s" and "40 writes/s" show that two rows measure different things. */
function countOtherThings(a: string, b: string): boolean {
  const [x, y] = [a, b].map((cell) => /\d[km]? ([a-z]{3,12})\/s/.exec(cell)?.[1]?.slice(0, 3));
  return x !== undefined && y !== undefined && x !== y;
}

function cellFinding(title: string, a: string, b: string): Finding | undefined {
  // Two commands are two ways to do a thing, or two examples.
  if (COMMAND.test(a) && COMMAND.test(b)) return undefined;
  const stated = (cell: string) => claimOf(`Cell: ${MARKS.find(([mark]) => mark.test(cell.trim()))?.[1] ?? cell}`);
  const [left, right] = [stated(a), stated(b)];
  const found = findingBetween(left, right);
  const sides = [visibleText(a.slice(0, MAX_CELL)), visibleText(b.slice(0, MAX_CELL))] as const;
  if (found?.kind === "name" && PROSE.test(title)) return undefined;
  if (found) return found.kind === "polarity" ? { ...found, sides } : found;
  // Short cells with no word in common are two values; whether they are synonyms, we cannot tell.
  const [xs, ys] = [left.terms.slice(1), right.terms.slice(1)];
  const areShort = [xs, ys].every(
    (terms) => terms.length > 0 && terms.length <= 2 && terms.every((term) => !term.value),
  );
  const areValues = isSingleField(title) || [...xs, ...ys].every((term) => term.kind !== "word");
  if (PROSE.test(title) || !areValues || !areShort || xs.some((term) => right.keys.has(term.key))) return undefined;
  // "Ctrl+Left arrow" and "Ctrl+←" are one value in two spellings.
  const spelled = wordsOf(sides[0]);
  if (sides.some((side) => /[←-↓]/.test(side)) || wordsOf(sides[1]).join() === spelled.join()) return undefined;
  const tick = (cell: string) => /^\p{Extended_Pictographic}/u.exec(cell)?.[0];
  if (tick(sides[0]) && tick(sides[0]) === tick(sides[1])) return undefined;
  return finding("setting", ...sides, isSingleField(title) && [...xs, ...ys].every((term) => term.kind === "code"));
}
