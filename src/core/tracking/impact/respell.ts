import type { Term } from "../../language/claim";
import { monthNumber, monthLike } from "../../language/values/dates";
import { NUMERAL, spelledNumber } from "../../language/values/numerals";
import { symbolOf, unitOf } from "../../language/values/units";
import { isBound, type Value } from "../../language/values/value";
import { areSameDate, magnitudeOf, readingsOf, type DateParts } from "./same-term";

// Writes a new value the way that a note wrote the old one. Each function gives nothing where it cannot be sure.

const FIGURE = new RegExp(`(?:^|[^\\p{L}]|\\p{Lo})(${NUMERAL}|an?(?= ))`, "idu");
const UNIT_AFTER = /^([ -]?)((?:° ?)?[a-zà-ÿμа-я]+|\p{Lo}+)/iu;
/** Units that are never made plural. */
const SYMBOL = /^(?:.{1,2}|min|sec|tsp|tbsp|[kmgt]i?b|.*[^a-z].*)$/i;

const padded = (number: number, like: string): string =>
  String(number).padStart(like.length === 2 && like.startsWith("0") ? 2 : 1, "0");
const casedLike = (like: string, text: string): string =>
  /^\p{Lu}/u.test(like) ? text.charAt(0).toUpperCase() + text.slice(1) : text;
const ordinalOf = (number: number): string =>
  Math.floor((number % 100) / 10) === 1 ? "th" : (["th", "st", "nd", "rd"][number % 10] ?? "th");

function figureIn(text: string): { before: string; numeral: string; after: string } | undefined {
  const [start, end] = FIGURE.exec(text)?.indices?.[1] ?? [];
  return start === undefined
    ? undefined
    : { before: text.slice(0, start), numeral: text.slice(start, end), after: text.slice(end) };
}

function numeralLike(like: string, amount: number): string | undefined {
  if (!/^\d/.test(like)) {
    const spelled = spelledNumber(amount, like.toLowerCase());
    return spelled ? casedLike(like, spelled) : String(amount);
  }
  const grouping = /^\d{1,3}([,.' ])\d{3}(?:\1|$|[.,])/.exec(like)?.[1];
  const [, point = grouping === "." ? "," : ".", decimals = ""] = /([.,])(\d{1,2})$/.exec(like) ?? [];
  const [whole = "", fraction = ""] = String(amount).split(".");
  const digits = fraction.padEnd(decimals.length === 2 ? 2 : 0, "0");
  if (fraction.length > 3 || /e/.test(whole)) return undefined;
  return (grouping ? whole.replace(/\B(?=(?:\d{3})+$)/g, grouping) : whole) + (digits && point + digits);
}

/** "1 hour" has to become "2 hours". */
function agreeing(after: string, from: number, to: number): string | undefined {
  const [, gap = "", unit = ""] = UNIT_AFTER.exec(after) ?? [];
  if ((from === 1) === (to === 1) || gap !== " " || !unitOf(unit.toLowerCase()) || SYMBOL.test(unit)) return after;
  const other = to === 1 ? unit.replace(/s$/, "") : `${unit}s`;
  const isEnglish =
    /^(?:(?:milli)?second|minute|hour|day|week|month|year|mile|met(?:er|re)|gram|lit(?:er|re)|cup|\w+spoon|dollar|euro|pound)s?$/.test(
      unit,
    );
  return isEnglish ? after.replace(unit, other) : undefined;
}

function quantityLike(own: Term, old: Term, now: Term): string | undefined {
  const [written, given] = [figureIn(own.text), figureIn(now.text)];
  const [a, from, to] = [own.value!, old.value!, now.value!];
  if (!written || !given || a.amount === undefined || to.amount === undefined) return undefined;
  if ([own, now].some(({ text }) => /\d\D+\d/.test(text.replace(/(\d)[.,' ](?=\d)/g, "$1")))) {
    const figuresOf = ({ text }: Term) => text.match(/\d+(?:[.,]\d+)?/g) ?? [];
    const [owned, olds, news] = [figuresOf(own), figuresOf(old), figuresOf(now)];
    const isAlike = owned.join() === olds.join() && news.length === olds.length && from.size === to.size;
    return isAlike ? own.text.replace(/\d+(?:[.,]\d+)?/g, () => news.shift()!) : undefined;
  }
  const isSameUnit = from.dimension === to.dimension && from.size === to.size;
  const isBare = a.dimension !== from.dimension;
  const converted = Number(
    (isBare ? (isSameUnit ? (to.amount * a.amount) / from.amount! : NaN) : magnitudeOf(to) / (a.size ?? 1)).toPrecision(
      12,
    ),
  );
  const isTidy = Number(converted.toFixed(2)) === converted && a.dimension !== "temperature";
  const sharesUnit = a.size === from.size && !isBare;
  const isScaledOnly = to.dimension === from.dimension && /^(?:|[$€£¥])$/.test(to.dimension);
  const amount =
    sharesUnit && isSameUnit
      ? to.amount
      : (isSameUnit || isScaledOnly || !sharesUnit) && isTidy && to.dimension === from.dimension
        ? converted
        : undefined;
  if (amount !== undefined) {
    // A figure that was rounded would need rounding again.
    if (!isBare && Math.abs(magnitudeOf(a) - magnitudeOf(from)) > Math.abs(magnitudeOf(from)) * 1e-6) return undefined;
    const numeral = numeralLike(written.numeral, amount);
    const after = a.dimension === "rank" ? ordinalOf(amount) : agreeing(written.after, a.amount, amount);
    return numeral === undefined || after === undefined ? undefined : written.before + numeral + after;
  }
  // Another unit, which is taken over as the source writes it.
  const [, scale = "", gap = "", unit = "", rest = ""] =
    /^(k(?= ))?([ -]?)(°? ?\p{L}+)(.*)$/u.exec(written.after) ?? [];
  const spelled = UNIT_AFTER.exec(given.after)?.[2];
  const next =
    spelled && SYMBOL.test(unit) && !SYMBOL.test(spelled) ? (symbolOf(spelled.toLowerCase()) ?? spelled) : spelled;
  if (isBare || !unitOf(unit.toLowerCase()) || !next) return undefined;
  const numeral = numeralLike(written.numeral, to.amount / (scale ? 1000 : 1));
  const spaced = gap === "" && !SYMBOL.test(next) ? " " : gap;
  return (
    numeral && written.before + numeral + scale + spaced + (gap === "-" ? next.replace(/(\w{3})s$/, "$1") : next) + rest
  );
}

function clockLike(own: Term, old: Value, now: Value): string | undefined {
  const [, before = "", hour = "", mark = "", minute = "", gap = "", half = "", after = ""] =
    /^(\D*?)(\d\d?)(?:(:|\.| ?h ?)(\d\d))?( ?)([ap](?=\.?m))?(.*)$/i.exec(own.text) ?? [];
  if (!hour || now.dimension !== "clock") return undefined;
  // The source may leave it to its words to say that "ten" is in the evening.
  const afternoon = own.value?.dimension === "clock" ? Math.max(magnitudeOf(own.value) - magnitudeOf(old), 0) : 0;
  const [hours, minutes] = [Math.floor((magnitudeOf(now) + afternoon) / 60), magnitudeOf(now) % 60];
  const isTwelve = half !== "" || (!mark && !/uhr/i.test(after)) || (mark === "." && Number(hour) <= 12);
  const time = `${padded(isTwelve ? hours % 12 || 12 : hours, hour.length === 2 && !isTwelve ? "00" : hour)}${minute || minutes ? (mark || ":") + String(minutes).padStart(2, "0") : ""}`;
  if (minutes && !minute && /[点時]|o'clock/.test(after)) return undefined;
  return before + time + gap + (half && casedLike(half, hours >= 12 ? "p" : "a")) + after;
}

function dateLike(own: Term, old: DateParts, [year, month, day]: DateParts): string | undefined {
  const readings = readingsOf(own).filter((reading) => areSameDate(reading, old));
  if (readings.length === 0 || (readings.length > 1 && day !== month)) return undefined;
  const { text } = own;
  const isMonthFirst =
    /\//.test(text) && !/^\D*\d{4}/.test(text)
      ? Number(/\d+/.exec(text)![0]) !== readings[0]![2]
      : /^\D*\d{4}|月/.test(text);
  const name = text.match(/\p{L}+/gu)?.find(monthNumber);
  const order = name ? [day] : isMonthFirst ? [month, day] : [day, month];
  const isPadded = /^\D*\d{4}-|(?:^|\D)0\d/.test(text);
  let isWhole = true;
  const numbered = text.replace(/(\d+)(st|nd|rd|th)?/g, (_, digits: string, suffix?: string) => {
    const part = digits.length === 4 ? (year ?? Number(digits)) : order.shift();
    isWhole &&= part !== undefined;
    return padded(part ?? 0, isPadded ? "00" : "") + (suffix ? ordinalOf(part ?? 0) : "");
  });
  const renamed = name && month ? monthLike(name.toLowerCase(), month, text.slice(0, text.indexOf(name))) : undefined;
  return !isWhole || (name && !renamed)
    ? undefined
    : name
      ? numbered.replace(name, casedLike(name, renamed!))
      : numbered;
}

/** `own` is how a note wrote the value that its source gave as `old`, and now gives as `now`. */
export function respelled(own: Term, old: Term, now: Term): string | undefined {
  const [a, from, to] = [own.value, old.value, now.value];
  if (!from || !to) return undefined;
  if (!a && from.kind === "date") {
    const month = monthLike(own.text.toLowerCase(), to.parts?.[1] ?? 0, "");
    return month && casedLike(own.text, month);
  }
  if (!a || (a.kind === "version" && from.kind === "number"))
    return /^\d+$/.test(old.text) && /^\d+$/.test(now.text) ? own.text.replace(old.text, now.text) : undefined;
  // "At least" has become "at most".
  if (isBound(from) && isBound(to) && (from.low === -Infinity) !== (to.low === -Infinity)) return undefined;
  if (own.text === old.text && from.kind !== "number") return now.text;
  if (from.kind === "version" || to.kind === "version") {
    const digits = /\d+(?:\.(?:\d+|x))*/;
    const [mine, theirs] = [own, now].map(({ text }) => digits.exec(text)?.[0].split(".") ?? []);
    const length = mine!.join(".") === digits.exec(old.text)?.[0] ? Infinity : mine!.length;
    return own.text.replace(digits, theirs!.slice(0, length).join("."));
  }
  if (from.parts && to.parts) {
    const [before] = readingsOf(old);
    const [after, other] = readingsOf(now);
    if (!a.parts) return to.parts[0] ? own.text.replace(/\d{4}/, String(to.parts[0])) : undefined;
    return before && after && !other ? dateLike(own, before, after) : undefined;
  }
  if (from.dimension === "clock") return own.text === old.text ? now.text : clockLike(own, from, to);
  return a.parts ? undefined : (quantityLike(own, old, now) ?? (own.text === old.text ? now.text : undefined));
}
