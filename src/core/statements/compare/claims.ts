import { quoteOf, sizeOf, type Claim } from "../../language/claim";
import { alignTerms, type Alignment } from "./align-terms";
import type { Difference } from "./difference";
import { orderDifference } from "./order";
import { isReversed, polarityDifference } from "./polarity";
import { holderDifference, replacementDifference } from "./replacement";
import { haveOtherSubjects } from "./subject";
import { edgeDifference, valueDifference } from "./values";

/** How two statements stand to each other, by their own words alone. */
export interface Comparison {
  /** From 0 to 1: the share of their terms that correspond. Rival values and opposites do. */
  readonly likeness: number;
  readonly difference?: Difference;
  readonly haveOtherSubjects: boolean;
  /** Unset for code. */
  readonly alignment?: Alignment;
}

function taskDifference({ a, b }: Alignment): Difference | undefined {
  const [x, y] = [a.claim.task, b.claim.task];
  return x && y && x !== y
    ? { kind: "task", subject: quoteOf(a.claim, a.claim.terms), sides: [x, y], isSure: true }
    : undefined;
}

function differenceIn(alignment: Alignment): Difference | undefined {
  const { a, b, opposites, clashes, moved } = alignment;
  if (isReversed(alignment)) {
    // In a long sentence, a negation may belong to a clause that the other lacks.
    const isAside = [a, b].every(({ claim, own }) => claim.terms.every((term) => !term.isDenied || own.includes(term)));
    const found = polarityDifference(alignment);
    return (
      found ??
      (isAside && opposites.length === 0 ? valueDifference(alignment) : undefined) ??
      replacementDifference(alignment)
    );
  }
  if (a.own.length + b.own.length + clashes.length + opposites.length > 0)
    return valueDifference(alignment) ?? replacementDifference(alignment);
  return (
    taskDifference(alignment) ?? valueDifference(alignment) ?? (moved > 0 ? orderDifference(alignment) : undefined)
  );
}

export function compareClaims(a: Claim, b: Claim): Comparison {
  const alignment = alignTerms(a, b);
  const total = sizeOf(a.terms) + sizeOf(b.terms);
  const likeness = total === 0 ? 0 : 1 - (sizeOf(alignment.a.own) + sizeOf(alignment.b.own)) / total;
  const areOther = haveOtherSubjects(alignment);
  // A question asserts nothing.
  const canDiffer = a.form !== "question" && b.form !== "question" && alignment.shared > 0;
  const difference = areOther
    ? (holderDifference(alignment) ?? edgeDifference(alignment))
    : canDiffer
      ? differenceIn(alignment)
      : undefined;
  return { likeness, difference, haveOtherSubjects: areOther && !difference, alignment };
}
