import { matchAt, type ReadValue } from "./value";
import { listOf } from "../grammar";

/** A row for each language, and for each way to shorten the English names. */
const CALENDARS = [
  "january february march april may june july august september october november december",
  "jan feb mar apr may jun jul aug sep oct nov dec",
  "jan feb mar apr may jun jul aug sept oct nov dec",
  "januar februar märz april mai juni juli august september oktober november dezember",
  "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
  "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
  "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
  "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
].map(listOf);
const MONTHS = CALENDARS[0]!.map((_, month) => [...new Set(CALENDARS.map((names) => names[month]!))]);

export const MONTH_NAMES = MONTHS.flat();
/** From 1, or zero for another word. */
export const monthNumber = (word: string): number =>
  MONTHS.findIndex((names) => names.includes(word.toLowerCase())) + 1;

/** A month, from 1, as the language of another month's name has it. `day` is what stands before that name. */
export function monthLike(name: string, month: number, day: string): string | undefined {
  // "3. April" is German.
  const calendars = CALENDARS.slice(/\d\. ?$/.test(day) ? 3 : 0).filter((names) => names.includes(name));
  const spellings = new Set(calendars.map((names) => names[month - 1]));
  return spellings.size === 1 || calendars[0] === CALENDARS[0] || /^[a-z]{3}$/.test(name)
    ? calendars[0]?.[month - 1]
    : undefined;
}

const MONTH = `(?<month>${MONTH_NAMES.join("|")})(?![a-z])\\.?`;
const DAY = String.raw`(?<day>[0-3]?\d)(?!\d)(?:st|nd|rd|th|er)?`;
const YEAR = String.raw`(?<year>\d{4})(?!\d)`;
const SPELLINGS = [
  String.raw`${YEAR}[-/.](?<month>[01]?\d)[-/.]${DAY}(?:t[\d:.]{5,12}z?)?`,
  String.raw`(?:${YEAR} ?年 ?)?(?<month>[01]?\d) ?月(?: ?${DAY} ?[日号])?`,
  String.raw`${DAY}\.(?<month>[01]?\d)\.${YEAR}`,
  String.raw`(?<either>[0-3]?\d)/${DAY}/${YEAR}`,
  String.raw`${DAY}\.? (?:of |de )?${MONTH}(?:,? (?:de )?${YEAR})?`,
  `${MONTH} ${DAY}(?:,? ${YEAR})?`,
  `${MONTH},? (?:of )?${YEAR}`,
].map((spelling) => new RegExp(spelling, "y"));

const monthOf = (month: string): number => Number(month) || monthNumber(month);

/** The date at a place in lower-case text. A year alone is read as a quantity. */
export function dateAt(text: string, at: number): ReadValue | undefined {
  for (const spelling of SPELLINGS) {
    const match = matchAt(spelling, text, at);
    if (!match?.groups) continue;
    const { year, month, day, either } = match.groups;
    const [y, m, d] = [Number(year) || undefined, month ? monthOf(month) : Number(either), Number(day) || undefined];
    const inYears = (month: number, day: number) => (y ?? NaN) + ((month - 1) * 31 + day - 1) / 373;
    const [low, high] = either ? [inYears(1, 1), inYears(12, 31)] : [inYears(m, d ?? 1), inYears(m, d ?? 31)];
    const value = { kind: "date", dimension: "", low, high } as const;
    const end = at + match[0].length;
    if (!either || !d) return { value: { ...value, parts: [y, m, d] }, end };
    // 3/4/2025 is in March or in April; it differs from another date only where both readings do.
    const parts = m > 12 ? [y, d, m] : d > 12 || d === m ? [y, m, d] : [y];
    return { value: { ...value, parts }, end };
  }
  return undefined;
}

const VERSION = /(?:v|version )(\d{1,9}(?:\.(?:\d{1,9}|x)){0,3})\b|(\d{1,9}\.(?:x|\d{1,9}(?:\.(?:\d{1,9}|x)){1,2}))\b/y;
const SHORT_VERSION = /(\d{1,3}\.\d{1,2})(?![.\d]*[\w%])/y;

/** The version at a place. "3.10" is one only after a name, where it differs from 3.1. */
export function versionAt(text: string, at: number, afterName: boolean): ReadValue | undefined {
  const match = matchAt(VERSION, text, at) ?? (afterName ? matchAt(SHORT_VERSION, text, at) : null);
  if (!match || /^\d{1,3}(?:\.\d{3}){2,}$/.test(match[0])) return undefined;
  const parts = (match[1] ?? match[2] ?? "").split(".").map((part) => (part === "x" ? undefined : Number(part)));
  const major = parts[0] ?? 0;
  return { value: { kind: "version", dimension: "", low: major, high: major, parts }, end: at + match[0].length };
}
