import { matchAt, type ReadValue } from "./value";
import { listOf } from "../grammar";

const MONTHS = [
  "january jan januar janvier enero gennaio janeiro",
  "february feb februar février febrero febbraio fevereiro",
  "march mar märz mars marzo março",
  "april apr avril abril aprile",
  "may mai mayo maggio maio",
  "june jun juni juin junio giugno junho",
  "july jul juli juillet julio luglio julho",
  "august aug août agosto",
  "september sept sep septembre septiembre settembre setembro",
  "october oct oktober octobre octubre ottobre outubro",
  "november nov novembre noviembre novembro",
  "december dec dezember décembre diciembre dicembre dezembro",
].map(listOf);

export const MONTH_NAMES = MONTHS.flat();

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

const monthOf = (month: string): number => Number(month) || MONTHS.findIndex((names) => names.includes(month)) + 1;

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
