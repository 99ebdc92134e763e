import type { Adviser, Match } from "../../statements/match/match";
import type { Statement } from "../../statements/statement";
import { digest } from "../../vault/digest";
import type { Decisions } from "../plan/plan";

// A note stores each of the user's decisions as `conflict:statement`. Both are digests of keys, and so a format.

export const fingerprintOf = (key: string): string => digest(key).slice(0, 8);
export const conflictId = (a: string, b: string): string => fingerprintOf([a, b].sort().join("\0"));

/** Finds the pairs in which the user chose a side, so that a choice holds even if the words alone show no conflict. */
export function adviserFor(choices: Decisions): Adviser {
  const winners = new Set(choices.values());
  const isChosen = (a: Statement, b: Statement) => /^[\da-f]{8}$/.test(choices.get(conflictId(a.key, b.key)) ?? "");
  const pairsOf = (some: readonly Statement[], others: readonly Statement[]) =>
    some
      .filter(({ key }) => winners.has(fingerprintOf(key)))
      .flatMap((winner) =>
        others
          .filter((other) => isChosen(winner, other))
          .slice(0, 1)
          .map((other) => [winner, other] as const),
      );
  return {
    pairsAmong: (earlier, later) =>
      choices.size === 0
        ? []
        : [...pairsOf(earlier, later), ...pairsOf(later, earlier).map(([a, b]) => [b, a] as const)],
    review(statement, found): Match {
      const { host, relation } = found;
      if (choices.size === 0 || relation === "same" || relation === "disagrees" || !isChosen(host, statement))
        return found;
      return {
        relation: "disagrees",
        host,
        difference: { kind: "wording", subject: "", sides: [host.text, statement.text], isSure: false },
      };
    },
  };
}
