import type { Claim, Term } from "../../language/claim";
import { areSynonyms } from "../../language/lexicon";
import { agree, areComparable, isBound, type Value } from "../../language/values/value";

export type Valued = Term & { readonly value: Value };
export const isValued = (term: Term): term is Valued => term.value !== undefined;

/** How many terms to either side of a value say what it measures. */
const REACH = 4;
const MAX_VALUES = 12;

/** The words around a term, each weighted by how near it is. */
function surroundings({ terms }: Claim, term: Term): Map<string, number> {
  const place = terms.indexOf(term);
  const weights = new Map<string, number>();
  for (let distance = REACH; distance > 0; distance--)
    for (const other of [terms[place - distance], terms[place + distance]])
      if (other && !other.value) weights.set(other.key, other.weight / distance);
  return weights;
}

/** How alike the company of two values is. One shared word right beside both gives 1. */
export function closeness(a: Claim, x: Term, b: Claim, y: Term): number {
  const theirs = [...surroundings(b, y)];
  let total = 0;
  for (const [key, weight] of surroundings(a, x))
    total += Math.sqrt(weight * (theirs.find(([other]) => other === key || areSynonyms(other, key))?.[1] ?? 0));
  return total;
}

/** The smaller value as a share of the larger. */
export function proportion(a: Value, b: Value): number {
  const [x = 0, y = 0] = [a, b].map(({ low, high }) => Math.abs(Number.isFinite(low) ? low : high));
  return x === y || Number.isNaN(x + y) ? 1 : Math.min(x, y) / Math.max(x, y);
}

function fitOf(a: Claim, x: Valued, b: Claim, y: Valued): number {
  // The same amount in another spelling is the counterpart wherever it stands. A limit agrees with much, by chance.
  const agreement = !agree(x.value, y.value) ? 0 : isBound(x.value) || isBound(y.value) ? 0.1 : 2;
  const sameKind = x.value.kind === y.value.kind ? 0.5 : 0;
  const sameAmount = x.value.amount === y.value.amount ? 1 : 0;
  return closeness(a, x, b, y) + agreement + sameKind + sameAmount + proportion(x.value, y.value);
}

/** Pairs each free value with the comparable one whose company is most like its own. */
export function counterparts(a: Claim, b: Claim, isFree: (term: Term) => boolean): (readonly [Valued, Valued])[] {
  const [left = [], right = []] = [a, b].map(({ terms }) => terms.filter(isValued).filter(isFree).slice(0, MAX_VALUES));
  const candidates = left.flatMap((x) =>
    right.filter((y) => areComparable(x.value, y.value)).map((y) => ({ x, y, fit: fitOf(a, x, b, y) })),
  );
  const pairs: (readonly [Valued, Valued])[] = [];
  for (const { x, y } of candidates.sort((p, q) => q.fit - p.fit))
    if (!pairs.some(([p, q]) => p === x || q === y)) pairs.push([x, y]);
  return pairs;
}
