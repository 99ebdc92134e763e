import { groupBy } from "../../lists/grouping";
import { leadingCount } from "../../lists/binary-search";
import { maxBy } from "../../lists/totals";
import { headOf, isOrdered, statementsIn, type Part } from "../part";
import { claimIn, type Statement } from "../statement";
import type { Match } from "./match";

/** Two numbered lists are one procedure if they share half of their steps, and this share of those is in order. */
const IN_ORDER = 2 / 3;

/** The longest run of steps whose hosts come in the same order. */
function inOrder(steps: readonly Statement[], placeOf: (step: Statement) => number): Set<Statement> {
  const ends: { step: Statement; before?: (typeof ends)[number] }[] = [];
  for (const step of steps) {
    const length = leadingCount(ends, (end) => placeOf(end.step) <= placeOf(step));
    ends[length] = { step, before: ends[length - 1] };
  }
  const kept = new Set<Statement>();
  for (let end = ends.at(-1); end; end = end.before) kept.add(end.step);
  return kept;
}

function settle(list: Part, matches: Map<Statement, Match>, isEdit: boolean): void {
  const steps = list.children.flatMap((item) => headOf(item) ?? []);
  const hostOf = (step: Statement) => matches.get(step)!.host;
  const matched = steps.filter((step) => matches.has(step));
  const lists = groupBy(matched, (step) => hostOf(step).context.list);
  const [hostList, shared = []] = maxBy(lists, ([, some]) => some.length) ?? [];
  const ordered = inOrder(shared, (step) => hostOf(step).at);
  const isSaid = (statement: Statement) => /^(?:same|restates)$/.test(matches.get(statement)?.relation ?? "");
  const keepsOrder = ordered.size >= IN_ORDER * shared.length;
  const common = shared.filter((step) => matches.get(step)?.relation !== "new").length;
  const isOneProcedure =
    hostList?.isOrdered &&
    (common * 2 > steps.length ||
      common >= 3 ||
      shared.length === steps.length ||
      (common * 2 === steps.length && common === shared.length));
  if (!keepsOrder || !(isOneProcedure || statementsIn(list).every(isSaid))) {
    // Another procedure needs all of its steps, even those that this one has too.
    for (const statement of statementsIn(list))
      if (matches.get(statement)?.relation !== "disagrees") matches.delete(statement);
    return;
  }
  // A step that has moved is one step, about whose place the two disagree.
  for (const step of shared.filter((one) => !ordered.has(one) && isSaid(one))) {
    const isEarlier = [...ordered].some((other) => other.at > step.at && hostOf(other).at < hostOf(step).at);
    const sides = isEarlier ? (["later", "earlier"] as const) : (["earlier", "later"] as const);
    const difference = {
      kind: "order",
      subject: claimIn(step).text.replace(/[.。]$/, ""),
      sides,
      isSure: false,
    } as const;
    matches.set(step, { relation: "disagrees", host: hostOf(step), difference, isEdit });
  }
}

/** Keeps the matches of numbered steps only where two lists are one procedure. */
export function settleSteps(parts: readonly Part[], matches: Map<Statement, Match>, isEdit: boolean): void {
  for (const part of parts) {
    if (isOrdered(part)) settle(part, matches, isEdit);
    settleSteps(part.children, matches, isEdit);
  }
}
