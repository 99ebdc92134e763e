import { textOf, type Alignment, type Pair, type Side } from "./alignment";
import type { Claim } from "./claim";
import { ownSubject } from "./subjects";
import type { Term } from "./terms";
import { NEGATIONS } from "./vocabulary";
import { finding, type Finding } from "./finding";

/** Whether one statement denies what the other says. Two reversals cancel: "not enabled" is "disabled". */
export const isReversed = ({ a, b, opposites }: Alignment): boolean =>
  (a.claim.negations + b.claim.negations + opposites.length) % 2 === 1;

export function polarityDisagreement(alignment: Alignment): Finding | undefined {
  const { a, b, opposites, shared, moved } = alignment;
  const isExact = a.own.length + b.own.length === 0;
  // "If it is set, …" and "If it is not set, …" are two cases of one rule.
  const isConditional = a.claim.isConditional || b.claim.isConditional;
  if (isConditional && (!isExact || reversesCondition(alignment))) return undefined;
  const [opposite] = opposites;
  if (opposite) {
    // "A before B" is "B after A".
    if (moved > 0 && /^(?:before|after|above|below|more|less|\w+er)$/i.test(opposite[0].text)) return undefined;
    // "See below" and "see above" point within a note.
    if (
      /^(?:above|below)$/.test(opposite[0].text) &&
      /(?:ed|ee|wn) (?:above|below)|(?:above|below)[.,:)]/.test(a.claim.text)
    )
      return undefined;
    const fewest = Math.min(...[a, b].map((side) => side.own.length - ownSubject(side).length));
    const most = Math.max(a.own.length, b.own.length);
    const areSentences = a.claim.isSentence && b.claim.isSentence;
    const fits =
      isExact ||
      (areSentences &&
        modifyTheSame(alignment, opposite) &&
        (fewest === 0 ? most <= shared * 2 : fewest * 2 <= shared && shared > 3));
    return fits ? finding("polarity", opposite[0].text, opposite[1].text, isExact && moved === 0) : undefined;
  }
  const [denying, affirming] = a.claim.negations > b.claim.negations ? [a, b] : [b, a];
  // A negation in brackets is not counted, so the affirming side may well deny the same thing there.
  if (
    affirming.claim.words.filter((word) => NEGATIONS.has(word)).length >= denying.claim.negations &&
    affirming.claim.terms.some((term) => term.inBrackets && denying.claim.keys.has(term.key))
  )
    return undefined;
  if (!deniesShared(denying, affirming, shared)) return undefined;
  return finding("polarity", quoted(a.claim), quoted(b.claim), isExact && moved === 0);
}

/** A denial with terms of its own denies something narrower: "not supported on Windows" leaves "supported" true. */
function deniesShared(denying: Side, affirming: Side, shared: number): boolean {
  const denied = denying.claim.terms.filter((term) => term.afterNegation);
  // "Problem: slow start" and "No slow start" are the before and after of one report.
  if (affirming.own.length > 0 && !affirming.claim.isSentence && affirming.claim.text.includes(":")) return false;
  if (denying.own.length === 0) return affirming.own.length <= Math.max(shared, 1) * (shared > 2 ? 3 : 1);
  const isNarrowed = denying.own.some((term) => term.afterNegation && (term.kind !== "word" || term.lead !== ""));
  const ownDenied = denied.filter((term) => denying.own.includes(term));
  if (isNarrowed || (denied[0] && ownDenied.includes(denied[0]) && ownDenied.length * 2 >= denied.length)) return false;
  return denying.claim.isSentence && denying.own.length * 3 <= shared && affirming.own.length <= shared;
}

function modifyTheSame({ a, b }: Alignment, [x, y]: Pair<Term>): boolean {
  const beside = ({ terms }: Claim, term: Term, step: number) => terms[terms.indexOf(term) + step]?.key;
  return [-1, 1].some((step) => beside(a.claim, x, step) === beside(b.claim, y, step));
}

function reversesCondition({ a, b, opposites }: Alignment): boolean {
  const condition = (claim: Claim) => /\b(?:if|when|unless|while)\b[^,]*/i.exec(claim.text)?.[0].toLowerCase();
  return opposites.length + a.claim.negations + b.claim.negations > 0 && condition(a.claim) !== condition(b.claim);
}

/** A long statement is quoted from its negation on, so that the difference shows. */
function quoted({ text, terms }: Claim): string {
  const denied = terms.filter((term) => term.afterNegation);
  return text.length > 60 && denied.length > 0 ? `not ${textOf(denied)}` : text.replace(/[.。]$/, "");
}
