/** A quantity, date or version, as the closed range that it allows. Dates count in years, and are NaN without one. */
export interface Value {
  readonly kind: "number" | "date" | "version";
  /** "time", "$" and so on; empty for a bare number. */
  readonly dimension: string;
  readonly low: number;
  readonly high: number;
  /** The number as written, and the size of its unit. */
  readonly amount?: number;
  readonly size?: number;
  /** How far the true value may lie from one that was rounded, such as 0.7 or 2 million. */
  readonly rounding?: number;
  /** Year, month and day, or the parts of a version. One that is not given agrees with anything. */
  readonly parts?: readonly (number | undefined)[];
}

/** A value, and where it ends in the text. */
export interface ReadValue {
  readonly value: Value;
  readonly end: number;
}

export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

export const isBound = (value: Value): boolean => value.low === -Infinity || value.high === Infinity;
export const isMoney = (value: Value): boolean => /^[$€£¥]$/.test(value.dimension);

/** Whether two values could fill the same place in a statement. */
export function areComparable(a: Value, b: Value): boolean {
  if (a.kind !== b.kind) return !(a.parts && b.parts) && a.dimension === b.dimension && !Number.isNaN(a.low + b.low);
  return a.dimension === b.dimension || (isMoney(a) && isMoney(b) && a.amount === b.amount);
}

/** Whether both can hold at once. */
export function agree(a: Value, b: Value): boolean {
  if (a.dimension !== b.dimension) return false;
  if (a.parts && b.parts && !isBound(a) && !isBound(b))
    return a.parts.every((part, n) => part === undefined || part === (b.parts?.[n] ?? part));
  if (isBound(a) || isBound(b)) return !(a.low > b.high || b.low > a.high);
  const distance = Math.max(a.low - b.high, b.low - a.high);
  if (a.rounding !== b.rounding && distance < Math.max(a.rounding ?? 0, b.rounding ?? 0)) return true;
  // People round when they convert, and a gigabyte is 1,000 or 1,024 megabytes.
  const isConverted = a.kind === "number" && b.kind === "number" && a.size !== b.size;
  const tolerance = !isConverted ? 1e-12 : a.dimension === "data" ? 0.05 : 0.02;
  return distance <= Math.max(Math.abs(a.low), Math.abs(b.low)) * tolerance;
}

const BOUNDS = {
  over: "more than|greater than|higher than|larger than|longer than|over|above|exceeds|exceeded|exceeding|exceed|upwards of|in excess of|after|later than|mehr als|plus de|más de|超过|大于|>",
  under:
    "less than|fewer than|lower than|smaller than|shorter than|under|below|before|earlier than|prior to|weniger als|moins de|menos de|小于|少于|低于|<",
  least: "at least|minimum of|no less than|no fewer than|mindestens|au moins|al menos|至少|>=|≥",
  most: "at most|not exceed|maximum of|max\\.?|no more than|not more than|up to|within|höchstens|最多|不超过|<=|≤",
  about: "about|around|approximately|approx\\.?|roughly|nearly|almost|circa|etwa|environ|大约|约|約|~|≈",
};
/** The words and characters with which a bound can start. */
export const BOUND_WORDS = Object.values(BOUNDS)
  .flatMap((spellings) => spellings.split("|"))
  .map((spelling) => /^(?:[a-zà-ÿ]+|.)/.exec(spelling)?.[0] ?? "");
export type Bound = keyof typeof BOUNDS;
const BOUND_NAMES: readonly Bound[] = ["least", "most", "over", "under", "about"];
const BOUND = new RegExp(`(?:${BOUND_NAMES.map((name) => `(${BOUNDS[name]})`).join("|")}) ?`, "y");
const TRAILING =
  / ?(?:(\+(?!\d)|or (?:more|later|newer|higher|above)\b|and (?:later|above|up)\b|以上)|or (?:less|fewer|earlier|older|lower)\b|以下|以内)/y;

/** The value that `read` finds at a place, widened by words such as "under" before it or "or later" after it. */
export function bounded(text: string, at: number, read: (at: number) => ReadValue | undefined): ReadValue | undefined {
  const leading = matchAt(BOUND, text, at);
  const reading = read(at + (leading?.[0].length ?? 0));
  if (!reading) return undefined;
  const { value, end } = reading;
  if (leading) {
    // "Expires after 2 hours" gives the time itself; only "after 2020" leaves it open.
    const isExact = /^(after|before)/.test(leading[0]) && value.kind !== "date";
    return isExact
      ? reading
      : {
          value: widened(
            value,
            BOUND_NAMES.find((_, n) => leading[n + 1]),
          ),
          end,
        };
  }
  const trailing = matchAt(TRAILING, text, end);
  return trailing ? { value: widened(value, trailing[1] ? "least" : "most"), end: end + trailing[0].length } : reading;
}

function widened(value: Value, bound: Bound | undefined): Value {
  const { low, high } = value;
  const step = Math.abs(low) * 1e-9 + 1e-15;
  if (bound === "over") return { ...value, low: high + step, high: Infinity };
  if (bound === "under") return { ...value, low: -Infinity, high: low - step };
  if (bound === "least") return { ...value, high: Infinity };
  if (bound === "most") return { ...value, low: -Infinity };
  // Only a round number is a rough one: "about 4,217" is a count.
  const isRound = String(value.amount).replace(/\D/g, "").replace(/0+$/, "").length <= 3;
  const margin = value.kind === "number" && isRound ? Math.abs(high) * 0.1 : 0;
  return { ...value, low: low - margin, high: high + margin };
}
