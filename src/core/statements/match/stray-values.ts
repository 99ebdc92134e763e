import type { Claim } from "../../language/claim";
import { areSynonyms } from "../../language/lexicon";
import { agree, areComparable, isBound } from "../../language/values/value";
import { groupBy, maxBy, sum } from "../../vault/collections";
import { closeness, isValued, proportion, type Valued } from "../compare/counterparts";
import { countOtherThings, differenceOf, isStamp, LEAST_PROPORTION } from "../compare/values";
import { claimIn, type Statement } from "../statement";
import { areApart } from "../subjects";
import type { Match } from "./match";

// Two accounts of one thing may share hardly a phrase: "warranty 10 years" and "guaranteed for seven years". A figure
// that only one note gives, against a figure of the same kind that only the other gives, is worth a question.

/** A note with more such figures of one kind is a report of measurements, where any two would pair by chance. */
const MAX_STRAYS = 3;
/** Notes that agree on this many figures give the same facts. Their one stray figure each needs no word in common. */
const AGREEING = 2;
const CLOSE_PROPORTION = 0.6;
const MAX_STATEMENTS = 400;

interface Figure {
  readonly statement: Statement;
  readonly claim: Claim;
  readonly term: Valued;
}

function figuresIn(statements: readonly Statement[]): Figure[] {
  return statements.flatMap((statement) => {
    const claim = claimIn(statement);
    const asserts = claim.form !== "question" && !isStamp(claim);
    return asserts ? claim.terms.filter(isValued).map((term) => ({ statement, claim, term })) : [];
  });
}

/** A bare number may be a price without its sign. */
const kindOf = ({ term: { value } }: Figure): string => `${value.kind} ${value.dimension.replace(/^[$€£¥]$/, "")}`;

function strays(figures: readonly Figure[], others: readonly Figure[]): Map<string, Figure[]> {
  const isGiven = ({ term: { value } }: Figure) =>
    others.some(
      ({ term: { value: other } }) =>
        (areComparable(value, other) ? agree(value, other) : false) ||
        (value.amount !== undefined && value.amount === other.amount && !(value.dimension && other.dimension)),
    );
  return groupBy(
    figures.filter((figure) => !isBound(figure.term.value) && !figure.term.isDenied && !isGiven(figure)),
    kindOf,
  );
}

function fitOf(host: Figure, own: Figure, isOnlyPair: boolean): number {
  const [a, b] = [host.claim, own.claim];
  if (proportion(host.term.value, own.term.value) < LEAST_PROPORTION || areApart(host.statement, own.statement))
    return 0;
  const isShared = ({ key }: { key: string }) => b.keys.has(key) || b.terms.some((term) => areSynonyms(term.key, key));
  const shared = sum(a.terms.filter(isShared), ({ weight }) => weight);
  if (shared < 2 && countOtherThings(a, b, [host.term, own.term])) return 0;
  const company = closeness(a, host.term, b, own.term);
  if (company > 0 && shared >= 1) return company + shared / 2;
  return isOnlyPair && proportion(host.term.value, own.term.value) >= CLOSE_PROPORTION ? 0.1 : 0;
}

/** Pairs figures that each side alone gives, where each is the other's best fit. Only `isOpen` statements take part. */
export function strayValues(
  earlier: readonly Statement[],
  own: readonly Statement[],
  isOpen: (statement: Statement) => boolean,
): [Statement, Match][] {
  if (earlier.length + own.length > MAX_STATEMENTS) return [];
  const [theirs, ours] = [figuresIn(earlier), figuresIn(own)];
  const hostsByKind = strays(theirs, ours);
  const ownByKind = strays(ours, theirs);
  const agreeing = ours.length - sum(ownByKind.values(), ({ length }) => length);
  return [...ownByKind].flatMap(([kind, all]) => {
    const [figures = [], hosts = []] = [all, hostsByKind.get(kind) ?? []].map((some) =>
      some.filter(({ statement }) => isOpen(statement)),
    );
    if (Math.max(figures.length, hosts.length) > MAX_STRAYS) return [];
    const isOnlyPair = agreeing >= AGREEING && all.length === 1 && hostsByKind.get(kind)?.length === 1;
    const fit = (host: Figure, figure: Figure) => fitOf(host, figure, isOnlyPair);
    return figures.flatMap((figure): [Statement, Match][] => {
      const host = maxBy(hosts, (one) => fit(one, figure));
      if (!host || fit(host, figure) === 0 || maxBy(figures, (one) => fit(host, one)) !== figure) return [];
      const difference = differenceOf(host.claim, [host.term, figure.term], false);
      return [[figure.statement, { relation: "disagrees", host: host.statement, difference }]];
    });
  });
}
