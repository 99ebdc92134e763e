import { END, START, type Alignment, type Pair, type Side } from "./alignment";
import { ownSubject } from "./subjects";
import type { Term } from "./terms";
import { agree, areComparable, isBound, type Value } from "./values";

export type Valued = Term & { readonly value: Value };
const isValued = (term: Term): term is Valued => term.value !== undefined;

/** How many terms to either side of a value say what it measures. */
const REACH = 4;
const MAX_VALUES = 12;

/** Pairs each value with the one whose surroundings are most like its own. Among equals, one that agrees wins. */
export function counterparts({ a, b }: Alignment, isInPlace: (pair: Pair<Valued>) => boolean): Pair<Valued>[] {
  const [left = [], right = []] = [a, b].map((side) => side.own.filter(isValued).slice(0, MAX_VALUES));
  const candidates = left.flatMap((x) =>
    right
      .filter((y) => areComparable(x.value, y.value))
      .map((y) => {
        // The same amount in another spelling is the counterpart wherever it stands.
        const agreement = !agree(x.value, y.value) ? 0 : isBound(x.value) || isBound(y.value) ? 0.1 : 2;
        const likeness =
          (isInPlace([x, y]) ? 0.3 : 0) +
          (x.value.kind === y.value.kind ? 0.5 : 0) +
          (x.value.amount === y.value.amount ? 1 : 0);
        return {
          x,
          y,
          score: closeness(neighbours(a, x), neighbours(b, y)) + agreement + likeness + proportion(x.value, y.value),
        };
      }),
  );
  const pairs: Pair<Valued>[] = [];
  for (const { x, y } of candidates.sort((p, q) => q.score - p.score))
    if (!pairs.some(([p, q]) => p === x || q === y)) pairs.push([x, y]);
  return pairs;
}

/** Whether two values belong to the same thing, in statements whose wording differs. */
export function measuresTheSame(
  { a, b, shared, replacements }: Alignment,
  [x, y]: Pair<Valued>,
  isInPlace: boolean,
): boolean {
  const fewest = Math.min(a.ownWords.length, b.ownWords.length);
  const most = Math.max(a.ownWords.length, b.ownWords.length);
  if (!a.claim.isSentence || !b.claim.isSentence) {
    // A fragment has too few words to spare any that say what is measured.
    const isAside = (side: Side, value: Term) =>
      side.ownWords.every(
        (term) => term.inBrackets && side.claim.terms.indexOf(term) > side.claim.terms.indexOf(value),
      );
    return isInPlace && fewest === 0 && isAside(a, x) && isAside(b, y) && !x.inBrackets && !y.inBrackets;
  }
  if (x.value.kind !== y.value.kind && (x.value.kind === "date" || y.value.kind === "date") && !isInPlace) return false;
  if (a.claim.isConditional !== b.claim.isConditional || (a.claim.isConditional && fewest > 0)) return false;
  // "5 s for reads" and "9 s for writes".
  const isQualified = replacements.some(
    ([p, q]) =>
      qualifier(p.terms) !== undefined &&
      qualifier(p.terms) === qualifier(q.terms) &&
      (p.after === q.after || p.after === END) &&
      p.before === q.before &&
      p.before !== START,
  );
  if (isQualified && most <= 2 && shared < 8 && (x.lead === y.lead || !(isBound(x.value) || isBound(y.value))))
    return false;
  if (countDifferentThings(a, x, b, y) || coverDifferentGround(a, x, b, y)) return false;
  const near = neighbours(b, y);
  const common = [...neighbours(a, x).keys()].filter((key) => near.has(key)).length;
  if (hasAgreeingRival(a, x, b, y) || hasAgreeingRival(b, y, a, x)) return false;
  // "As of May" and "by June" say when something was counted; a later count is no contradiction.
  if (
    x.value.kind === "date" &&
    [x, y].some((term) => /^(?:of|by|since|until|from)$/.test(term.lead)) &&
    x.lead !== y.lead
  )
    return false;
  // A sentence holds many dates, for many events.
  if (x.value.kind === "date" && most > 2 && !isBound(x.value) && !isBound(y.value) && !followTheSame(a, x, b, y))
    return false;
  if (fewest === 0) return (common > 0 || most <= 1) && (shared > 1 || most <= 1);
  // Where the wording differs too, values that far apart more likely measure different things.
  if (proportion(x.value, y.value) < (shared < 6 ? 0.3 : 0.1) && most > 2) return false;
  const isMeasured = x.value.dimension !== "";
  const named = Math.min(
    ...[a, b].map((side) => side.ownWords.length - ownSubject(side).filter((term) => term.kind === "name").length),
  );
  if (isBound(x.value) || isBound(y.value))
    return common > 0 && named <= shared + 1 && (shared >= 2 || proportion(x.value, y.value) > 0.9);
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
  return b.own
    .filter(isValued)
    .some(
      (rival) =>
        rival !== y &&
        areComparable(x.value, rival.value) &&
        agree(x.value, rival.value) &&
        proportion(x.value, rival.value) > 0.7 &&
        closeness(company, neighbours(b, rival)) >= wanted,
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

/** "$4 million in Europe" and "$9 million worldwide": each is followed by a scope that the other lacks. */
function coverDifferentGround(a: Side, x: Term, b: Side, y: Term): boolean {
  const scope = ({ claim }: Side, term: Term, other: Side, rival: Term) => {
    const next = claim.terms[claim.terms.indexOf(term) + 1];
    const isScope =
      next &&
      !next.value &&
      (/^(?:in|for)$/.test(next.lead) || /^(?:worldwide|globally|overall|total|domestically)$/.test(next.text));
    return isScope && !neighbours(other, rival).has(next.key);
  };
  return x.value?.kind === "number" && Boolean(scope(a, x, b, y) && scope(b, y, a, x));
}

/** What leads to the first word of a gap, if it has one. */
const qualifier = (terms: readonly Term[]): string | undefined => terms.find((term) => !term.value)?.lead;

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
