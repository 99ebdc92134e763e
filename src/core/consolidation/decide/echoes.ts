import { isParticular, type Term } from "../../language/claim";
import { agree, areComparable, type Value } from "../../language/values/value";
import { Passage } from "../../statements/match/additions";
import { claimIn, type Statement } from "../../statements/statement";
import { areApart } from "../../statements/subjects";
import { standingFor, type Position } from "./position";

// A note often gives a figure twice, as in a summary and in a table. Once it has lost, it has lost in both places.

/** A position that lost over a value. */
export interface Defeat {
  readonly loser: Position;
  readonly losing: Value;
  readonly winning: Value;
}

const gives = (terms: readonly Term[], wanted: Value): boolean =>
  terms.some(({ value, isDenied }) => value && !isDenied && areComparable(value, wanted) && agree(value, wanted));

/** Whether a statement gives the losing value to the same subject. */
function echoes(statement: Statement, { loser, losing, winning }: Defeat): boolean {
  const { terms, keys, form } = claimIn(statement);
  // "From 1 hour to 24 hours" tells of the change.
  if (form === "question" || !gives(terms, losing) || gives(terms, winning) || areApart(statement, loser.wording))
    return false;
  const lost = claimIn(loser.wording);
  const words = lost.terms.filter(({ value }) => !value);
  const subject = lost.terms.slice(0, lost.subjectLength).filter(({ value }) => !value);
  const shared = words.filter(({ key }) => keys.has(key)).length;
  return subject.length > 0 ? subject.every(({ key }) => keys.has(key)) : shared >= Math.max(2, words.length / 2);
}

/** Puts every other statement of a losing value under the winner: superseded, or in doubt if it says more besides. */
export function settleEchoes(defeats: readonly Defeat[], positions: readonly Position[]): void {
  const winners = new Set(positions.flatMap(({ under }) => under?.position ?? []));
  for (const defeat of defeats) {
    const { loser } = defeat;
    const winner = standingFor(loser);
    const files = new Set(loser.members.map(({ file }) => file));
    const said = new Passage([loser.wording, winner.wording]);
    for (const position of positions) {
      const { wording, members, under } = position;
      if (under || winners.has(position) || !members.every(({ file }) => files.has(file)) || !echoes(wording, defeat))
        continue;
      const claim = claimIn(wording);
      const saysMore =
        said.coverageOf(claim) < 0.4 || said.isExtendedBy({ ...claim, terms: claim.terms.filter(isParticular) });
      position.under = { position: winner, action: saysMore ? "doubt" : "supersede", conflict: loser.under!.conflict };
    }
  }
}
