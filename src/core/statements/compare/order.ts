import { mayBeVerb, quoteOf, type Term } from "../../language/claim";
import type { Alignment } from "./align-terms";
import { isValued } from "./counterparts";
import type { Difference } from "./difference";
import { differenceOf } from "./values";

/** In longer sentences, phrases change places for style far more often than for meaning. */
const MAX_TERMS = 7;

const isListed = ({ lead }: Term): boolean => /^(?:and|or|with|,)$/.test(lead);

/** The same terms in another order: "A calls B" and "B calls A", or "5 in, 9 out" and "9 in, 5 out". */
export function orderDifference({ a: { claim: a }, b: { claim: b } }: Alignment): Difference | undefined {
  const changed = a.terms.flatMap((x, at) => (x.key === b.terms[at]?.key ? [] : [[x, b.terms[at]!] as const]));
  const [x, y] = changed[0] ?? [];
  // The words around them stay where they were, and members of a list may stand in any order.
  const keepsFrame = a.terms.every((term, at) => term.lead === b.terms[at]?.lead);
  if (!x || !y || !keepsFrame || changed.some(([term]) => isListed(term))) return undefined;
  if (isValued(x) && isValued(y) && changed.every(([term]) => term.value)) return differenceOf(a, [x, y], false);
  const between = a.terms.slice(a.terms.indexOf(x) + 1, a.terms.indexOf(changed.at(-1)![0]));
  const isDirected = between.some((term) => mayBeVerb(term) || /^[→←<>]$/.test(term.key));
  if (a.terms.length > MAX_TERMS || changed.length !== 2 || !isDirected || a.form === "scene") return undefined;
  return { kind: "order", subject: "", sides: [quoteOf(a, a.terms), quoteOf(b, b.terms)], isSure: false };
}
