import { END, START, type Alignment, type Pair, type Side } from "./alignment";
import type { Claim } from "./claim";
import { ownSubject } from "./subjects";
import type { Term } from "./terms";
import { agree, areComparable, isBound, type Value } from "./values";
import { finding, type Finding } from "./finding";

type Valued = Term & { readonly value: Value };
const isValued = (term: Term): term is Valued => term.value !== undefined;

/** How many terms to either side of a value say what it measures. */
const REACH = 4;
const MAX_VALUES = 12;
const HAPPENS_ONCE = /\b(?:born|died|founded|released?|launch\w*|published|built|opened|due|ends?|starts?|ships?|expires?|is|will)\b/;

/** The same subject with another number, unit, date or version. */
export function valueDisagreement(alignment: Alignment): Finding | undefined {
  const { a, b, replacements, moved } = alignment;
  const isInPlace = ([x, y]: Pair<Valued>) => replacements.some(([p, q]) => p.terms.includes(x) && q.terms.includes(y));
  const clashes = counterparts(alignment, isInPlace).filter(([x, y]) => !agree(x.value, y.value));
  const isExact = a.ownWords.length + b.ownWords.length === 0;
  const found = clashes.filter((pair) => (isExact && (isInPlace(pair) || clashes.length === 1)) || measuresTheSame(alignment, pair, isInPlace(pair)));
  // "5 million in 2024" and "6 million in 2025" are two facts.
  const isDated = ([x, y]: Pair<Valued>) => x.value.kind === "date" && y.value.kind === "date";
  if (clashes.some(isDated) && !clashes.every(isDated) && !found.every(isDated)) return undefined;
  const [x, y] = found.find(isInPlace) ?? found[0] ?? [];
  if (!x || !y) return isExact ? raisedMinimum(alignment) : undefined;
  // "In 2024" and "in 2025" may be two occasions.
  const isOccasion = isDated([x, y]) && x.lead === "in";
  if (isOccasion && alignment.shared < 5 && !HAPPENS_ONCE.test(a.claim.text)) return undefined;
  const isPlain = isExact && moved === 0 && found.length === 1 && x.lead === y.lead && !isOccasion && isBound(x.value) === isBound(y.value);
  return finding(kindOf(x.value, y.value), x.text, y.text, isPlain && !a.claim.isEntry && !b.claim.isEntry);
}

/** Pairs each value with the one whose surroundings are most like its own. Among equals, one that agrees wins. */
function counterparts({ a, b }: Alignment, isInPlace: (pair: Pair<Valued>) => boolean): Pair<Valued>[] {
  const [left = [], right = []] = [a, b].map((side) => side.own.filter(isValued).slice(0, MAX_VALUES));
  const candidates = left.flatMap((x) =>
    right
      .filter((y) => areComparable(x.value, y.value))
      .map((y) => {
        // The same amount in another spelling is the counterpart wherever it stands.
        const agreement = !agree(x.value, y.value) ? 0 : isBound(x.value) || isBound(y.value) ? 0.1 : 2;
        const likeness = (isInPlace([x, y]) ? 0.3 : 0) + (x.value.kind === y.value.kind ? 0.5 : 0) + (x.value.amount === y.value.amount ? 1 : 0);
        return { x, y, score: closeness(neighbours(a, x), neighbours(b, y)) + agreement + likeness + proportion(x.value, y.value) };
      }),
  );
  const pairs: Pair<Valued>[] = [];
  for (const { x, y } of candidates.sort((p, q) => q.score - p.score))
    if (!pairs.some(([p, q]) => p === x || q === y)) pairs.push([x, y]);
  return pairs;
}

/** The same words around the same values, which have changed places: "5 in, 9 out" and "9 in, 5 out". */
export function swappedValues(a: Claim, b: Claim): Finding | undefined {
  const pairs = a.terms.map((x, n) => [x, b.terms[n]] as const).filter(([x, y]) => x.key !== y?.key);
  const [x, y] = pairs[0] ?? [];
  // Members of a list may stand in any order.
  const isSwap = pairs.every(([p, q]) => p.value && q?.value && p.lead === q.lead && !/^(?:and|or|,)$/.test(p.lead));
  return isSwap && x?.value && y?.value ? finding(kindOf(x.value, y.value), x.text, y.text, false) : undefined;
}

function kindOf(a: Value, b: Value): Finding["kind"] {
  if (a.kind === "version" || b.kind === "version") return "version";
  if (a.kind === "date" && b.kind === "date") return "date";
  return a.amount !== undefined && a.amount === b.amount && (a.size !== b.size || a.dimension !== b.dimension) ? "unit" : "number";
}

/** "Node 18 or later" and "Node 20 or later" overlap, yet name different minimums. */
function raisedMinimum({ a, b }: Alignment): Finding | undefined {
  const [[x], [y]] = [a.own, b.own];
  if (!x?.value || !y?.value || a.own.length + b.own.length > 2 || !areComparable(x.value, y.value)) return undefined;
  const isLimit = (term: Term) => /^(?:at (?:least|most)|up to|within|[<>]=|[≤≥])|\+$| (?:or|and) /.test(term.text);
  if (!isLimit(x) || !isLimit(y) || (x.value.high === Infinity) !== (y.value.high === Infinity)) return undefined;
  return finding(kindOf(x.value, y.value), x.text, y.text, false);
}

/** Whether two values belong to the same thing, in statements whose wording differs. */
function measuresTheSame({ a, b, shared, replacements }: Alignment, [x, y]: Pair<Valued>, isInPlace: boolean): boolean {
  const fewest = Math.min(a.ownWords.length, b.ownWords.length);
  const most = Math.max(a.ownWords.length, b.ownWords.length);
  if (!a.claim.isSentence || !b.claim.isSentence) {
    // A fragment has too few words to spare any that say what is measured.
    const isAside = (side: Side) => side.ownWords.every((term) => term.inBrackets);
    return isInPlace && fewest === 0 && isAside(a) && isAside(b) && !x.inBrackets && !y.inBrackets;
  }
  if (x.value.kind !== y.value.kind && (x.value.kind === "date" || y.value.kind === "date") && !isInPlace) return false;
  if (a.claim.isConditional !== b.claim.isConditional || (a.claim.isConditional && fewest > 0)) return false;
  // "5 s for reads" and "9 s for writes".
  const isQualified = replacements.some(([p, q]) => qualifies(p.terms) && qualifies(q.terms) && (p.after === q.after || p.after === END) && p.before === q.before && p.before !== START);
  if (isQualified && most <= 2 && shared < 8) return false;
  if (countDifferentThings(a, x, b, y)) return false;
  const near = neighbours(b, y);
  const common = [...neighbours(a, x).keys()].filter((key) => near.has(key)).length;
  if (hasAgreeingRival(a, x, b, y) || hasAgreeingRival(b, y, a, x)) return false;
  // "As of May" and "by June" say when something was counted; a later count is no contradiction.
  if (x.value.kind === "date" && [x, y].some((term) => /^(?:of|by|since|until|from)$/.test(term.lead)) && x.lead !== y.lead) return false;
  // A sentence holds many dates, for many events.
  if (x.value.kind === "date" && most > 2 && !isBound(x.value) && !isBound(y.value) && !followTheSame(a, x, b, y)) return false;
  if (fewest === 0) return (common > 0 || most <= 1) && (shared > 1 || most <= 1);
  // Where the wording differs too, values that far apart more likely measure different things.
  if (proportion(x.value, y.value) < (shared < 6 ? 0.3 : 0.1) && most > 2) return false;
  const isMeasured = x.value.dimension !== "";
  const named = Math.min(...[a, b].map((side) => side.ownWords.length - ownSubject(side).filter((term) => term.kind === "name").length));
  if (isBound(x.value) || isBound(y.value)) return common > 0 && named <= shared + 1 && (shared >= 2 || proportion(x.value, y.value) > 0.9);
  return (common >= 2 || (common > 0 && isInPlace)) && named * (isMeasured ? 1.5 : 2) <= shared;
}

function followTheSame(a: Side, x: Term, b: Side, y: Term): boolean {
  const before = ({ claim }: Side, term: Term) => claim.terms[claim.terms.indexOf(term) - 1]?.key;
  return before(a, x) === before(b, y);
}

/** Whether the other statement has a second value, much like `x` and in like company, that bears it out. */
function hasAgreeingRival(a: Side, x: Valued, b: Side, y: Valued): boolean {
  const company = neighbours(a, x);
  const wanted = closeness(company, neighbours(b, y)) * 0.75;
  return b.own.filter(isValued).some(
    (rival) => rival !== y && areComparable(x.value, rival.value) && agree(x.value, rival.value) && proportion(x.value, rival.value) > 0.7 && closeness(company, neighbours(b, rival)) >= wanted,
  );
}

/** The smaller value as a share of the larger. */
function proportion(a: Value, b: Value): number {
  const [x = 0, y = 0] = [a, b].map(({ low, high }) => Math.abs(Number.isFinite(low) ? low : high));
  return Math.min(x, y) / Math.max(x, y) || (x === y || Number.isNaN(x + y) ? 1 : 0);
}

/** "12 tests" and "3 suites": each bare number is followed by a noun that is nowhere near the other. */
function countDifferentThings(a: Side, x: Valued, b: Side, y: Valued): boolean {
  const following = ({ claim }: Side, term: Term) => {
    const start = claim.terms.indexOf(term) + 1;
    const next = claim.terms.slice(start, start + 3);
    return next[0]?.lead === "" && !next[0].value ? next.map((other) => other.key) : [];
  };
  const [left, right] = [following(a, x), following(b, y)];
  if (x.value.kind !== "number" || x.value.dimension !== "" || !left[0] || !right[0]) return false;
  return !left.includes(right[0]) && !right.includes(left[0]) && (!left[1] || left[1] !== right[1]);
}

const qualifies = (terms: readonly Term[]): boolean => terms.some((term) => !term.value);

/** The words around a term, each weighted by how near it is. */
function neighbours({ claim }: Side, term: Term): Map<string, number> {
  const position = claim.terms.indexOf(term);
  const weights = new Map<string, number>();
  for (let distance = REACH; distance > 0; distance--)
    for (const other of [claim.terms[position - distance], claim.terms[position + distance]])
      if (other && !other.value) weights.set(other.key, 1 / distance);
  return weights;
}

const closeness = (a: ReadonlyMap<string, number>, b: ReadonlyMap<string, number>): number =>
  [...a].reduce((sum, [key, weight]) => sum + Math.sqrt(weight * (b.get(key) ?? 0)), 0);
