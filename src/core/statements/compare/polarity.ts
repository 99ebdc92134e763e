import { quoteOf, sizeOf, type Claim, type Term } from "../../language/claim";
import { ownSizes, type Alignment, type Pair, type Side } from "./align-terms";
import type { Difference } from "./difference";
import { namesOtherCase, ownSubject, subjectOf } from "./subject";

/** Whether one claim denies what the other says. Two reversals cancel: "not enabled" is "disabled". */
export const isReversed = ({ a, b, opposites }: Alignment): boolean =>
  (a.claim.negations !== b.claim.negations) !== opposites.length > 0;

const conditionOf = ({ text }: Claim) => /\b(?:if|when|unless)\b[^,]*/i.exec(text)?.[0].toLowerCase();

function standTogether({ a, b, partners }: Alignment, [x, y]: Pair<Term>): boolean {
  const beside = ({ terms }: Claim, term: Term, step: number) => terms[terms.indexOf(term) + step];
  return [-1, 1].some((step) => {
    const [own, other] = [beside(a.claim, x, step), beside(b.claim, y, step)];
    return own ? partners.has(own) && partners.get(own) === other : !other;
  });
}

function oppositeIn(alignment: Alignment, pair: Pair<Term>): boolean {
  const { a, b, shared, moved } = alignment;
  const [x, y] = pair;
  // "Enable the firewall" and "Disable the firewall" are two steps.
  if (a.claim.form === "action" && a.claim.terms[0] === x && b.claim.terms[0] === y) return false;
  // "A before B" is "B after A".
  if (moved > 0 && /^(?:before|after|above|below|more|less|\w+er)$/i.test(x.text)) return false;
  const fewest = Math.min(...[a, b].map((side) => sizeOf(side.own) - sizeOf(ownSubject(side))));
  const fits = fewest === 0 ? ownSizes(alignment).most <= shared * 2 : fewest * 2 <= shared && shared > 3;
  return fits && standTogether(alignment, pair);
}

/** A denial with terms of its own denies something narrower: "not supported on Windows" leaves "supported" true. */
function deniesShared(denying: Side, affirming: Side, shared: number): boolean {
  const denied = denying.claim.terms.filter(({ isDenied }) => isDenied);
  const ownDenied = denied.filter((term) => denying.own.includes(term));
  // "Problem: slow start" and "No slow start" are the before and after of one report.
  if (affirming.own.length > 0 && affirming.claim.form === "field" && denying.claim.form !== "field") return false;
  if (denying.own.length === 0) return sizeOf(affirming.own) <= Math.max(shared, 1) * (shared > 2 ? 3 : 1);
  const isNarrowed = ownDenied.some(({ kind, lead }) => kind !== "word" || !/^(?:is|has|)$/.test(lead));
  if (isNarrowed || ownDenied.length * 2 >= denied.length) return false;
  return sizeOf(denying.own) * 3 <= shared && sizeOf(affirming.own) <= shared;
}

/** What a claim says after its subject, which is where a negation shows. */
function predicateOf(claim: Claim): string {
  const from = claim.terms[claim.subjectLength - 1]?.end ?? 0;
  const isDeniedAtOnce = claim.terms[0]?.isDenied ?? false;
  const whole = { ...claim.terms[0]!, start: isDeniedAtOnce ? 0 : from, end: claim.text.length };
  return quoteOf(claim, [whole]).replace(/^[ :]+|[.。]$/g, "");
}

/** One claim says no, or the opposite, where the other says yes. */
export function polarityDifference(alignment: Alignment): Difference | undefined {
  const { a, b, opposites, clashes, shared, moved } = alignment;
  // "Not on Monday" and "on Friday" agree.
  if (clashes.length > 0 || namesOtherCase(alignment)) return undefined;
  // "If it is set, …" and "If it is not set, …" are two cases of one rule.
  if ((a.claim.isConditional || b.claim.isConditional) && conditionOf(a.claim) !== conditionOf(b.claim))
    return undefined;
  const isSure = a.own.length + b.own.length + moved === 0;
  const [opposite] = opposites;
  if (opposite) {
    const sides = [opposite[0].text, opposite[1].text] as const;
    const subject = subjectOf(a.claim, opposite[0]);
    return oppositeIn(alignment, opposite) ? { kind: "polarity", subject, sides, isSure } : undefined;
  }
  const [denying, affirming] = a.claim.negations > b.claim.negations ? [a, b] : [b, a];
  // A negation in brackets is not counted, so the affirming side may well deny the same thing there.
  const deniesToo = affirming.claim.terms.some((term) => term.inBrackets && term.isDenied);
  if (deniesToo || shared === 0 || !deniesShared(denying, affirming, shared)) return undefined;
  const subject = quoteOf(a.claim, a.claim.terms[0]?.isDenied ? [] : a.claim.terms.slice(0, a.claim.subjectLength));
  return { kind: "polarity", subject, sides: [predicateOf(a.claim), predicateOf(b.claim)], isSure };
}
