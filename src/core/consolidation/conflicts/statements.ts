import { align, type Alignment, type Side } from "./alignment";
import type { Claim } from "./claim";
import { rewordingIn } from "./descriptions";
import { isReversed, polarityDisagreement } from "./polarity";
import { replacementDisagreement } from "./replacements";
import { holderDisagreement, roleDisagreement } from "./roles";
import { haveDifferentSubjects } from "./subjects";
import { thresholdIn } from "./thresholds";
import { swappedValues, valueDisagreement } from "./value-changes";
import { described, finding, reversed, type Disagreement, type Finding } from "./finding";

/** How two statements contradict each other, if they do. Their order affects only that of the description. */
export function disagreement(a: Claim, b: Claim): Disagreement | undefined {
  const found = findingBetween(a, b);
  return found && described(found);
}

export function findingBetween(a: Claim, b: Claim): Finding | undefined {
  if (!shareEnough(a, b)) return undefined;
  // An alignment breaks ties by position, so it is always made from the same side.
  if (a.text <= b.text) return compare(a, b);
  const found = compare(b, a);
  return found && reversed(found);
}

/** Most pairs end here, before the cost of aligning them. */
function shareEnough(a: Claim, b: Claim): boolean {
  let shared = 0;
  for (const key of a.keys) if (b.keys.has(key)) shared++;
  return shared > 0 && shared * 5 >= Math.min(a.keys.size, b.keys.size);
}

const deniesOnlyItsOwn = ({ claim, own }: Side): boolean =>
  claim.terms
    .filter((term) => term.afterNegation)
    .slice(0, 2)
    .every((term) => own.includes(term) && !term.value && term.kind === "word");

function compare(a: Claim, b: Claim): Finding | undefined {
  const alignment = align(a, b);
  return findingIn(alignment) ?? thresholdIn(alignment);
}

function findingIn(alignment: Alignment): Finding | undefined {
  const [a, b] = [alignment.a.claim, alignment.b.claim];
  if (haveDifferentSubjects(alignment)) return holderDisagreement(alignment);
  const hasSameTerms = alignment.a.own.length + alignment.b.own.length === 0;
  if (isReversed(alignment)) {
    // In long sentences, a negation may belong to a clause that the other lacks.
    const isAside = alignment.opposites.length === 0 && [alignment.a, alignment.b].every(deniesOnlyItsOwn);
    const found = polarityDisagreement(alignment);
    if (found || !isAside) return found ?? rewordingIn(alignment);
  }
  if (alignment.opposites.length > 0 && !hasSameTerms && alignment.shared < 8) return undefined;
  if (!hasSameTerms) {
    // "Not on port 80" and "not on port 443" can both hold.
    const isDenied = [alignment.a, alignment.b].every(
      ({ own }) => own.length > 0 && own.every((term) => term.afterNegation),
    );
    if (isDenied && !/exceed|than/.test(a.text)) return undefined;
    return valueDisagreement(alignment) ?? replacementDisagreement(alignment);
  }
  if (a.task && b.task && a.task !== b.task && alignment.opposites.length === 0)
    return finding("task", a.task, b.task, alignment.moved === 0);
  return alignment.moved > 0 ? (swappedValues(a, b) ?? roleDisagreement(a, b)) : undefined;
}
