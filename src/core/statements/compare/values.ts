import type { Claim, Term } from "../../language/claim";
import { agree, areComparable, isBound, type Value } from "../../language/values/value";
import { ownSizes, type Alignment, type Pair } from "./align-terms";
import { closeness, isValued, proportion, type Valued } from "./counterparts";
import type { Difference } from "./difference";
import { isReversed } from "./polarity";
import { namesOtherCase, ownSubject, subjectOf } from "./subject";

/** Each note gives its own date under a label like this. */
const STAMP =
  /^\P{L}{0,4}(?:date|(?:last )?(?:updated|modified)|created|generated|datum|最后更新|更新时间|.{0,2}日期|日付) ?:/iu;

export const isStamp = ({ text }: Claim): boolean => STAMP.test(text);

function kindOf(a: Value, b: Value): Difference["kind"] {
  if (a.kind === "version" || b.kind === "version") return "version";
  if (a.kind === "date" && b.kind === "date") return "date";
  const isSameAmount = a.amount !== undefined && a.amount === b.amount;
  return isSameAmount && (a.size !== b.size || a.dimension !== b.dimension) ? "unit" : "number";
}

export function differenceOf(claim: Claim, [x, y]: Pair<Valued>, isSure: boolean): Difference {
  const kind = kindOf(x.value, y.value);
  // What a bare number counts serves as its unit: "1.5 bar", "40 guests".
  const next = claim.terms[claim.terms.indexOf(x) + 1];
  const isUnit = kind === "number" && x.value.dimension === "" && next?.kind === "word" && next.start === x.end + 1;
  const unit = isUnit ? ` ${next.text}` : "";
  return {
    kind,
    subject: subjectOf(claim, x),
    sides: [x.text + unit, y.text + unit],
    values: [x.value, y.value],
    isSure,
  };
}

const areDates = ([x, y]: Pair<Valued>): boolean => x.value.kind === "date" && y.value.kind === "date";

/** The words that a number counts, or that follow its unit: "tests" in "40 tests", "session" in "2 kB per session". */
function countedBy({ terms }: Claim, term: Term): string[] {
  const next = terms.slice(terms.indexOf(term) + 1).slice(0, 3);
  const isAttached = next[0] && !next[0].value && !next[0].inBrackets && /^(?:per|)$/.test(next[0].lead);
  return isAttached ? next.map(({ key }) => key) : [];
}

export function countOtherThings(a: Claim, b: Claim, [x, y]: Pair<Valued>): boolean {
  const [left, right] = [countedBy(a, x), countedBy(b, y)];
  const isRate = (claim: Claim, term: Term) => /^(?:\/| per )/.test(claim.text.slice(term.end));
  const counts = x.value.kind === "number" && (x.value.dimension === "" || (isRate(a, x) && isRate(b, y)));
  return counts && left.length > 0 && right.length > 0 && !left.some((key) => right.includes(key));
}

/** A limit that shuts out the very figure which the other gives: "fewer than 40 seats" and "has 40 seats". */
function liesOnEdge([x, y]: Pair<Valued>): boolean {
  const [limit, value] = isBound(x.value) ? [x.value, y.value] : [y.value, x.value];
  if (!isBound(limit)) return false;
  if (limit.kind !== "date") return limit.amount === value.amount;
  const edge = limit.high === Infinity ? limit.low - 1e-4 : limit.high + 1e-4;
  return Math.floor(edge) === Math.floor(value.low);
}

/** Whether two values belong to the same thing, in claims whose wording differs too. */
function measureTheSame(alignment: Alignment, pair: Pair<Valued>): boolean {
  const { a, b, shared } = alignment;
  const [x, y] = pair;
  const { fewest, most } = ownSizes(alignment);
  // The same figure seldom recurs by chance.
  if (liesOnEdge(pair)) return shared > 0;
  if (x.value.kind !== y.value.kind || countOtherThings(a.claim, b.claim, pair)) return false;
  // A sentence with several figures may bear the other out with its next one.
  const isBorneOut = (term: Valued, { terms }: Claim) =>
    terms
      .filter(isValued)
      .some(({ value }) => areComparable(value, term.value) && !isBound(value) && agree(value, term.value));
  if (isBorneOut(x, b.claim) && isBorneOut(y, a.claim)) return false;
  const company = closeness(a.claim, x, b.claim, y);
  if (fewest === 0) return (company > 0 || most <= 1) && (shared > 1 || most <= 1);
  // Where the wording differs too, values that far apart more likely measure different things.
  if (proportion(x.value, y.value) < 0.1 && most > 2) return false;
  // A sentence holds many dates, for many events.
  if (isBound(x.value) || isBound(y.value))
    return company > 0 && fewest <= 2 * shared + 1 && (shared >= 2 || proportion(x.value, y.value) > 0.9);
  return company >= (areDates(pair) ? 0.9 : 0.45) && shared >= 2 && fewest <= shared;
}

/** A limit against its own figure says so much that it counts even where the subjects are worded differently. */
export function edgeDifference(alignment: Alignment): Difference | undefined {
  const { a, b, clashes, partners } = alignment;
  const pair = clashes.find(liesOnEdge);
  const sharesName = [...partners.keys()].some(({ kind }) => kind === "name");
  const areBothNamed = [a, b].every((side) => ownSubject(side).some(({ kind }) => kind === "name"));
  return pair && sharesName && !areBothNamed && !isReversed(alignment) ? differenceOf(a.claim, pair, false) : undefined;
}

/** "Java 17 or later" and "Java 21 or later" overlap, yet name different limits. */
function otherLimit({ a, partners }: Alignment): Difference | undefined {
  for (const [x, y] of partners) {
    if (!isValued(x) || !isValued(y) || x.key === y.key || !isBound(x.value) || !isBound(y.value)) continue;
    const isStrict = /^(?:more|over|less|fewer|under|after|before)\b/i.test(x.text);
    if (!isStrict && (x.value.high === Infinity) === (y.value.high === Infinity))
      return differenceOf(a.claim, [x, y], false);
  }
  return undefined;
}

/** The same subject with another number, unit, date or version. */
export function valueDifference(alignment: Alignment): Difference | undefined {
  const { a, b, clashes, moved, opposites } = alignment;
  const isExact = a.own.length + b.own.length + opposites.length === 0;
  if (clashes.length === 0) return isExact ? otherLimit(alignment) : undefined;
  if (namesOtherCase(alignment) || a.claim.isConditional !== b.claim.isConditional) return undefined;
  // "Not on port 80" and "not on port 443" can both hold, where a ban has one length.
  const open = clashes.filter(
    ([x, y]) =>
      x.isDenied === y.isDenied &&
      (!x.isDenied || isBound(x.value) || (x.lead === "for" && x.value.dimension === "time")),
  );
  const found = open.filter((pair) => isExact || measureTheSame(alignment, pair));
  const [first] = found;
  if (!first) return undefined;
  // "5 million in 2024" and "6 million in 2025" are two facts.
  const isYear = (pair: Pair<Valued>) =>
    areDates(pair) && !pair[0].value.parts?.[2] && !isBound(pair[0].value) && !isBound(pair[1].value);
  if (clashes.some(isYear) && !found.every(areDates)) return undefined;
  if (areDates(first) && (a.claim.isMemory || isStamp(a.claim))) return undefined;
  const [x, y] = first;
  const isPlain = isExact && moved === 0 && found.length === 1 && x.lead === y.lead;
  return differenceOf(a.claim, first, isPlain && isBound(x.value) === isBound(y.value) && !isYearOfMany(first));
}

/** A corrected figure is seldom under a third of the old one. */
export const LEAST_PROPORTION = 0.3;

/** Two figures of one kind in statements that their neighbours show to be on one point, however they are worded. */
export function looseValueDifference(alignment: Alignment): Difference | undefined {
  const { a, b, clashes } = alignment;
  const [pair, ...more] = clashes;
  if (!pair || more.length > 0 || namesOtherCase(alignment) || isReversed(alignment) || isStamp(a.claim))
    return undefined;
  const [x, y] = pair;
  const areAlike =
    x.value.kind === y.value.kind && x.value.dimension === y.value.dimension && !isBound(x.value) && !isBound(y.value);
  const asserts =
    [a, b].every(({ claim }) => claim.form !== "question") && a.claim.isConditional === b.claim.isConditional;
  const isNear = proportion(x.value, y.value) >= LEAST_PROPORTION;
  return areAlike && asserts && isNear && !countOtherThings(a.claim, b.claim, pair)
    ? differenceOf(a.claim, pair, false)
    : undefined;
}

/** "In 2024" and "in 2025" may be two occasions. */
const isYearOfMany = (pair: Pair<Valued>): boolean => areDates(pair) && pair[0].lead === "in";
