import { numberOf, NUMERAL } from "./numerals";
import { inBaseUnit, unitOf, UNSPACED_UNITS, type Unit } from "./units";
import { matchAt, type ReadValue } from "./value";

const SCALES: Readonly<Record<string, number>> = {
  dozen: 12,
  hundred: 100,
  k: 1e3,
  thousand: 1e3,
  千: 1e3,
  万: 1e4,
  million: 1e6,
  millionen: 1e6,
  亿: 1e8,
  億: 1e8,
  bn: 1e9,
  billion: 1e9,
  trillion: 1e12,
};
const WORD_END = "(?![a-zà-ÿ\\d])";
const AMOUNT = new RegExp(
  `([-−+])?(?:(?:us)?([$€£¥]) ?)?(${NUMERAL}|(?:half )?an?(?= (?:hour|minute|day|week|month|year|hundred|thousand|million|dozen)\\b))`,
  "uy",
);
const SCALE = new RegExp(` ?(?:([千万亿億])|(${Object.keys(SCALES).join("|")})${WORD_END})`, "y");
const MONEY_SCALE = new RegExp(`[mb]${WORD_END}`, "y");
const UNIT = new RegExp(`[ -]?(${UNSPACED_UNITS}|[%$€£¥×]|(?:° ?)?[a-zà-ÿμа-я]{1,14}${WORD_END})`, "y");
const BEFORE_LENGTH = /(?:\b(?:for|after|in|within|about|than|over|under|takes?|lasts?|is|of|to)|:) $/;
const ORDINAL = /(?:st|nd|rd|th)\b/y;
const RANGE = / ?[-–~] ?| to /y;
const NAMED_HOUR = new RegExp(
  `(?:noon|midday|midnight)\\b|(?<hour>${NUMERAL}) ?(?:o'clock|uhr\\b|[点時](?!間)(?:(?<minute>${NUMERAL})分|(?<half>半))?)`,
  "uy",
);
/** "8 h 45", as French writes it. */
const HOUR_AND_MINUTE = /([01]?\d|2[0-3]) ?h ?([0-5]\d)(?! ?m|\d)/y;
const PAST_THE_HOUR = new RegExp(`(half past|quarter past|quarter to) (${NUMERAL})\\b`, "uy");
/** "Once" is a count only before "a day" and the like. */
const REPEATS = /once(?= (?:an?|per|every|daily|weekly)\b)|twice\b/y;
const CLOCK = /(\d{1,2})(?::(\d\d)(?::\d\d)? ?(?:([ap])\.?m\b)?| ?([ap])\.?m\b)/y;

interface Measure {
  readonly amount: number;
  readonly scale: number;
  readonly unit: Unit | undefined;
  readonly end: number;
}

function measureAt(text: string, at: number): Measure | undefined {
  const match = matchAt(AMOUNT, text, at);
  if (!match) return undefined;
  const [whole, sign, currency, numeral = ""] = match;
  // "After a year" is a length of time, and "£90 a year" a rate.
  if (
    /^an?$/.test(numeral) &&
    at > 0 &&
    !BEFORE_LENGTH.test(text.slice(Math.max(at - 12, 0), at)) &&
    !matchAt(SCALE, text, at + whole.length)
  )
    return undefined;
  // The hyphen of "x-5" is no minus.
  if (sign && /[^\s(:=~<>]/.test(text[at - 1] ?? " ")) return undefined;
  let end = at + whole.length;
  const scaled = matchAt(SCALE, text, end) ?? (currency ? matchAt(MONEY_SCALE, text, end) : null);
  const scale = scaled ? (SCALES[scaled[0].trim()] ?? (scaled[0] === "m" ? 1e6 : 1e9)) : 1;
  end += scaled?.[0].length ?? 0;
  const named = currency ? null : matchAt(UNIT, text, end);
  const unit = unitOf(currency ?? named?.[1]?.replace(" ", "") ?? "");
  end += (unit ? named : matchAt(ORDINAL, text, end))?.[0].length ?? 0;
  const size = /^an?$/.test(numeral) ? 1 : numeral.startsWith("half") ? 0.5 : numberOf(numeral);
  return { amount: sign && sign !== "+" ? -size : size, scale, unit, end };
}

const minuteOfDay = (minute: number, end: number): ReadValue => ({
  value: { kind: "number", dimension: "clock", low: minute, high: minute },
  end,
});

function clockAt(text: string, at: number): ReadValue | undefined {
  const named = matchAt(NAMED_HOUR, text, at);
  if (named) {
    const { hour = named[0] === "midnight" ? "0" : "12", half, minute = half ? "30" : "0" } = named.groups ?? {};
    return minuteOfDay(numberOf(hour) * 60 + numberOf(minute), at + named[0].length);
  }
  const [spoken, part, base = ""] = matchAt(PAST_THE_HOUR, text, at) ?? [];
  if (spoken)
    return minuteOfDay(
      numberOf(base) * 60 + (part === "half past" ? 30 : part === "quarter past" ? 15 : -15),
      at + spoken.length,
    );
  const match = matchAt(CLOCK, text, at) ?? matchAt(HOUR_AND_MINUTE, text, at);
  if (!match) return undefined;
  const half = match[3] ?? match[4];
  const hour = half ? (Number(match[1]) % 12) + (half === "p" ? 12 : 0) : Number(match[1]);
  return minuteOfDay(hour * 60 + Number(match[2] ?? 0), at + match[0].length);
}

/** The number, range or time of day at a place in lower-case text, with its sign, scale and unit. */
export function quantityAt(text: string, at: number): ReadValue | undefined {
  const repeats = matchAt(REPEATS, text, at)?.[0];
  if (repeats) {
    const amount = repeats === "once" ? 1 : 2;
    return {
      value: { kind: "number", dimension: "factor", low: amount, high: amount, amount, size: 1 },
      end: at + repeats.length,
    };
  }
  const clock = clockAt(text, at);
  const first = clock ? undefined : measureAt(text, at);
  if (!first) return clock;
  const dash = matchAt(RANGE, text, first.end);
  const next = dash ? measureAt(text, first.end + dash[0].length) : undefined;
  const isRange = next && next.amount > first.amount && (!first.unit || first.unit.dimension === next.unit?.dimension);
  const last = isRange ? next : first;
  const unit = first.unit ?? last.unit;
  const low = inBaseUnit(first.amount * (first.scale > 1 ? first.scale : last.scale), unit);
  let high = inBaseUnit(last.amount * last.scale, last.unit);
  let { end } = last;
  // "1 hour 30 minutes" is one length of time.
  const rest = !isRange && unit?.dimension === "time" && text[end] === " " ? measureAt(text, end + 1) : undefined;
  const isCompound = unit && rest?.unit?.dimension === "time" && rest.unit.size < unit.size;
  if (isCompound) [high, end] = [high + inBaseUnit(rest.amount, rest.unit), rest.end];
  const isYear = /^(?:1[5-9]|20)\d\d$/.test(text.slice(at, first.end)) && !unit;
  if (isYear) high += 0.999;
  const kind = isYear ? "date" : "number";
  const dimension = unit?.dimension ?? (/\d(?:st|nd|rd|th)$/.test(text.slice(at, end)) ? "rank" : "");
  const size = (unit?.size ?? 1) * last.scale;
  const decimals = String(first.amount).split(".")[1]?.length ?? 0;
  const isRounded = last.scale > 1 || (decimals > 0 && !/[$€£¥]/.test(unit?.dimension ?? ""));
  const written = { amount: first.amount, size, rounding: isRounded ? size / 10 ** decimals / 2 : 0 };
  return { value: { kind, dimension, low: isCompound ? high : low, high, ...written }, end };
}
