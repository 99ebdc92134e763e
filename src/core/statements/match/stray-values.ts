import type { Claim } from "../../language/claim";
import { areSynonyms } from "../../language/lexicon";
import { agree, areComparable, isBound } from "../../language/values/value";
import { groupBy } from "../../lists/grouping";
import { maxBy, sum } from "../../lists/totals";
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
/** The same for one of several, which must have a unit too. */
const [CLOSE_PROPORTION, VERY_CLOSE] = [0.6, 0.8];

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
        (areComparable(value, other) && agree(value, other) && !isBound(value) && !isBound(other)) ||
        (value.amount !== undefined && value.amount === other.amount && !(value.dimension && other.dimension)),
    );
  return groupBy(
    figures.filter((figure) => !isGiven(figure)),
    kindOf,
  );
}

function fitOf(host: Figure, own: Figure, areOneAccount: boolean, isOnlyPair: boolean): number {
  const [a, b] = [host.claim, own.claim];
  const ratio = proportion(host.term.value, own.term.value);
  if (ratio < LEAST_PROPORTION || areApart(host.statement, own.statement)) return 0;
  const isShared = ({ key }: { key: string }) => b.keys.has(key) || b.terms.some((term) => areSynonyms(term.key, key));
  const shared = sum(a.terms.filter(isShared), ({ weight }) => weight);
  if (shared < 2 && countOtherThings(a, b, [host.term, own.term])) return 0;
  const company = closeness(a, host.term, b, own.term);
  // Two limits may be one rule, changed. A limit and a figure within it are no conflict, nor is a figure that is denied.
  const limits = [host, own].filter(({ term }) => isBound(term.value) || term.isDenied).length;
  if (limits === 1 || (limits === 2 && company < 1)) return 0;
  if (company > 0 && shared >= 1) return company + shared / 2;
  const isClose =
    ratio >= (isOnlyPair ? CLOSE_PROPORTION : VERY_CLOSE) && (isOnlyPair || host.term.value.dimension !== "");
  return areOneAccount && isClose ? ratio / 10 : 0;
}

/** Pairs figures that each side alone gives, where each is the other's best fit. Only `isOpen` statements take part. */
export function strayValues(
  earlier: readonly Statement[],
  own: readonly Statement[],
  isOpen: (statement: Statement) => boolean,
): [Statement, Match][] {
  const [theirs, ours] = [figuresIn(earlier), figuresIn(own)];
  const hostsByKind = strays(theirs, ours);
  const ownByKind = strays(ours, theirs);
  const agreeing = ours.length - sum(ownByKind.values(), ({ length }) => length);
  return [...ownByKind].flatMap(([kind, all]) => {
    const [figures = [], hosts = []] = [all, hostsByKind.get(kind) ?? []].map((some) =>
      some.filter(({ statement }) => isOpen(statement)),
    );
    if (Math.max(figures.length, hosts.length) > MAX_STRAYS) return [];
    const isOnlyPair = all.length === 1 && hostsByKind.get(kind)?.length === 1;
    const fit = (host: Figure, figure: Figure) => fitOf(host, figure, agreeing >= AGREEING, isOnlyPair);
    return figures.flatMap((figure): [Statement, Match][] => {
      const host = maxBy(hosts, (one) => fit(one, figure));
      if (!host || fit(host, figure) === 0 || maxBy(figures, (one) => fit(host, one)) !== figure) return [];
      const difference = differenceOf(host.claim, [host.term, figure.term], false);
      return [[figure.statement, { relation: "disagrees", host: host.statement, difference }]];
    });
  });
}
