import type { Term } from "../../language/claim";
import { areAlternatives, isInSeries } from "../../language/lexicon";
import { subjectOf } from "../compare/subject";
import { claimIn, type Statement } from "../statement";
import { areApart } from "../subjects";
import type { Match } from "./match";

// "The coach leaves on Tuesday" and "They set off by coach on Monday": each note names one day that the other does not.

interface Mention {
  readonly statement: Statement;
  readonly term: Term;
}

function straysAmong(statements: readonly Statement[], others: readonly Statement[]): Mention[] {
  const isGiven = ({ key }: Term) => others.some((other) => claimIn(other).keys.has(key));
  const names = (term: Term) => term.kind === "name" && !term.isDenied && isInSeries(term.key) && !isGiven(term);
  return statements.flatMap((statement) =>
    claimIn(statement)
      .terms.filter(names)
      .map((term) => ({ statement, term })),
  );
}

/** Pairs weekdays and months that each side alone gives, in statements that have a word in common. */
export function strayDays(
  earlier: readonly Statement[],
  own: readonly Statement[],
  isOpen: (statement: Statement) => boolean,
): [Statement, Match][] {
  const [theirs, ours] = [straysAmong(earlier, own), straysAmong(own, earlier)];
  const rivalsOf = ({ term }: Mention, all: readonly Mention[]) =>
    all.filter((other) => areAlternatives(term.key, other.term.key));
  return ours.flatMap((mention): [Statement, Match][] => {
    const [host, ...more] = rivalsOf(mention, theirs);
    const { statement } = mention;
    if (!host || more.length > 0 || rivalsOf(host, ours).length > 1) return [];
    if (!isOpen(statement) || !isOpen(host.statement) || areApart(statement, host.statement)) return [];
    const claim = claimIn(host.statement);
    if (!claimIn(statement).terms.some(({ key }) => claim.keys.has(key))) return [];
    const difference = {
      kind: "date",
      subject: subjectOf(claim, host.term),
      sides: [host.term.text, mention.term.text],
      isSure: false,
    } as const;
    return [[statement, { relation: "disagrees", host: host.statement, difference }]];
  });
}
