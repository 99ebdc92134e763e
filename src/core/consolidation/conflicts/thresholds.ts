import type { Alignment, Side } from "./alignment";
import { finding, reversed, type Finding } from "./finding";
import { ownSubject } from "./subjects";
import type { Term } from "./terms";
import { agree, areComparable, isBound, type Value } from "./values";

/**
 * A limit that excludes the very figure which the other statement gives: "fewer than 40 seats" and "has 40 seats".
 * The same figure seldom recurs by chance, so the wording around it may differ more than it may elsewhere.
 */
export function thresholdIn({ a, b, shared, opposites }: Alignment): Finding | undefined {
  const isFact = ({ claim }: Side) =>
    claim.terms.length > 2 && claim.negations === 0 && !claim.isConditional && !claim.isInstruction;
  if (shared === 0 || opposites.length > 0 || !isFact(a) || !isFact(b)) return undefined;
  if (!a.claim.isSentence && !b.claim.isSentence) return undefined;
  const sharesName = a.claim.terms.some((term) => term.kind === "name" && b.claim.keys.has(term.key));
  // "Small teams have under 10 members" and "Large teams have 10 members" divide a range between two subjects.
  if (!sharesName && (shared < 2 || [a, b].every((side) => ownSubject(side).length > 0))) return undefined;
  const opensWithOwnName = (side: Side) =>
    ownSubject(side).some((term) => term.kind !== "word" && term.lead === "" && side.claim.terms.indexOf(term) < 2);
  if (opensWithOwnName(a) && opensWithOwnName(b)) return undefined;
  const found = excludedBy(b, a);
  return excludedBy(a, b) ?? (found && reversed(found));
}

function excludedBy(limiting: Side, stating: Side): Finding | undefined {
  for (const { value: limit, text } of limiting.own) {
    if (!limit || !isBound(limit)) continue;
    const rivals = stating.own.filter(({ value }) => value && areComparable(limit, value));
    const edge = rivals.find((term) => liesOnEdge(limit, term));
    if (edge) return finding(limit.kind, text, edge.text, false);
  }
  return undefined;
}

function liesOnEdge(limit: Value, { value }: Term): boolean {
  if (!value || isBound(value) || agree(limit, value)) return false;
  if (limit.kind !== "date") return limit.amount !== undefined && limit.amount === value.amount;
  // A date covers a span, and the limit lies at one of that span's ends.
  return limit.high === Infinity
    ? Math.floor(limit.low - 1e-4) === Math.floor(value.low)
    : Math.floor(limit.high + 1e-4) === Math.floor(value.low);
}
