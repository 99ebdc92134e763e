import type { Term } from "../../language/claim";
import { isInSeries } from "../../language/lexicon";
import { monthNumber } from "../../language/values/dates";
import { agree, isBound, type Value } from "../../language/values/value";

/** As sure as the same amount is, where only one side gives a unit. */
export const LOOSELY = 0.5;
const HALF_DAY = 720;

export type DateParts = readonly (number | undefined)[];

/** 3/4/2025 has two readings, with the day first and with the month first. */
export function readingsOf({ text, value }: Term): DateParts[] {
  const [first, second, year] = /(\d\d?)\/(\d\d?)\/(\d{4})/.exec(text)?.slice(1).map(Number) ?? [];
  if (year === undefined) return value?.parts ? [value.parts] : [];
  return [
    [year, second, first],
    [year, first, second],
  ].filter(([, month]) => month! <= 12);
}

export const areSameDate = (a: DateParts, b: DateParts): boolean =>
  a.every((part, at) => part === undefined || part === (b[at] ?? part));

/** The figure that was written, in its base unit, whatever bound or "about" stands before it. */
export function magnitudeOf(value: Value): number {
  const { amount, size = 1, low, high, dimension } = value;
  const isPlain = amount !== undefined && dimension !== "temperature" && (isBound(value) || low !== high);
  return isPlain
    ? amount * size
    : Number.isFinite(low)
      ? Number.isFinite(high) && dimension === "temperature"
        ? (low + high) / 2
        : low
      : high;
}

const isRange = ({ text }: Term): boolean => /\d\D{0,4}(?:[-–~]| to )\D{0,3}\d/.test(text);
const figuresOf = ({ text }: Term): string | undefined => text.match(/\d+/g)?.join();
const areNear = (a: number, b: number, tolerance = 1e-6): boolean =>
  Math.abs(a - b) <= Math.max(Math.abs(a), Math.abs(b)) * tolerance;

/** From 0 to 1: how surely two terms give one value, however each is written. */
export function sameValue(x: Term, y: Term): number {
  const [a, b] = [x.value, y.value];
  if (!a || !b) return 0;
  if (a.parts && b.parts) {
    const areSame =
      a.kind === b.kind && readingsOf(x).some((one) => readingsOf(y).some((other) => areSameDate(one, other)));
    return Number(areSame);
  }
  if (a.parts ?? b.parts) {
    const [parted, bare] = a.parts ? [a, b] : [b, a];
    const said = parted.kind === "version" ? Number(parted.parts!.slice(0, 2).join(".")) : parted.parts![0];
    return bare.dimension === "" && (bare.amount === said || bare.amount === parted.parts![0]) ? LOOSELY : 0;
  }
  if (a.dimension === b.dimension) {
    if (isRange(x) || isRange(y))
      return isRange(x) && isRange(y)
        ? Number(figuresOf(x) === figuresOf(y) || (areNear(a.low, b.low) && areNear(a.high, b.high)))
        : a.amount === b.amount
          ? LOOSELY
          : 0;
    if (areNear(magnitudeOf(a), magnitudeOf(b), a.size === b.size ? 1e-6 : 0.025)) return 1;
    if (a.dimension === "clock") return a.low % HALF_DAY === b.low % HALF_DAY ? LOOSELY : 0;
    // "About 50k" for 48,200.
    return !isBound(a) && !isBound(b) && agree(a, b) ? LOOSELY : 0;
  }
  const [bare, measured] = a.dimension === "" ? [a, b] : [b, a];
  // "15m" is metres, minutes or months.
  if ([x, y].some(({ text }) => /\dm\b/.test(text))) return a.amount === b.amount ? LOOSELY : 0;
  if (bare.dimension !== "" || bare.amount === undefined) return 0;
  if (measured.dimension !== "clock")
    return bare.amount === measured.amount || magnitudeOf(bare) === magnitudeOf(measured) ? LOOSELY : 0;
  // "At 7.30", or "at 8".
  const minute = Math.floor(bare.amount) * 60 + Math.round((bare.amount % 1) * 100);
  return minute % HALF_DAY === magnitudeOf(measured) % HALF_DAY ? LOOSELY : 0;
}

/** "Wed" and "Tues". */
export const isShortFor = (short: Term, long: Term): boolean =>
  /^\p{Lu}\p{Ll}{2,4}$/u.test(short.text) &&
  /days?$/.test(long.text) &&
  isInSeries(long.key) &&
  long.text.startsWith(short.text);

/** The same of any two terms. A path or a name may stand inside a longer one, and a number inside either. */
export function sameTerm(x: Term, y: Term): number {
  if (x.value && y.value) return sameValue(x, y);
  if (x.key === y.key) return 1;
  if (isShortFor(x, y) || isShortFor(y, x)) return LOOSELY;
  const [date, word] = x.value?.kind === "date" ? [x, y] : [y, x];
  if (date.value?.kind === "date" && word.kind === "name")
    return monthNumber(word.text) === date.value.parts?.[1] ? LOOSELY : 0;
  const [code, other] = x.kind === "code" ? [x, y] : [y, x];
  const isPiece = other.value ? /^\d{2,}$/.test(other.text) : other.kind === "code" && !other.text.includes("://");
  if (code.kind !== "code" || !isPiece) return x.text === y.text ? LOOSELY : 0;
  const [long, short] = code.text.length > other.text.length ? [code.text, other.text] : [other.text, code.text];
  return long.split(/[\s:=]/).includes(short) ? LOOSELY : 0;
}
