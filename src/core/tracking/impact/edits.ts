import { diffArrays } from "diff";
import { sizeOf, type Term } from "../../language/claim";
import { areAlternatives, areOpposites } from "../../language/lexicon";
import { areComparable } from "../../language/values/value";
import { alignTerms } from "../../statements/compare/align-terms";
import { compareClaims } from "../../statements/compare/claims";
import { isReversed } from "../../statements/compare/polarity";
import { keyOf } from "../../statements/key";
import { dice } from "../../lists/overlap";
import { groupBy } from "../../lists/grouping";
import { maxBy, sum } from "../../lists/totals";
import type { Fact } from "./facts";
import { sameTerm } from "./same-term";
import { bestLikeness } from "./support";

/** Terms that a fact no longer has, and those that took their place. */
export interface Swap {
  /** `wording` is ordinary words, which may only say the same in another way. */
  readonly kind: "value" | "name" | "alternative" | "wording";
  readonly lost: readonly Term[];
  readonly gained: readonly Term[];
}

/** What became of one fact of the earlier text. */
export interface Edit {
  readonly before: Fact;
  /** Unset if it was removed. */
  readonly after?: Fact;
  readonly swaps: readonly Swap[];
  /** It now denies what it said, or the other way round. */
  readonly isReversed: boolean;
  /** All but a few of its terms stayed, so what differs was changed on purpose. */
  readonly isSmall: boolean;
  /** Much of it stayed, and in its order. */
  readonly keepsOrder: boolean;
  readonly isShuffled: boolean;
}

export interface Edits {
  readonly edits: readonly Edit[];
  readonly added: readonly Fact[];
}

const LEAST_LIKENESS = 0.34;
/** Two facts that stand in one place are the same fact at much less. */
const SAME_PLACE = 0.25;
/** With more changed facts than this on either side, only those in one place are compared. */
const MAX_COMPARED = 150;

const identityOf = ({ label, text, form }: Fact): string => `${form === "sentence" ? "" : label}\n${keyOf(text)}`;

interface Changed {
  readonly fact: Fact;
  /** Which run of changed facts it is in. */
  readonly place: number;
}

/** The facts that only one text has. One that moved is in both. */
function changedFacts(before: readonly Fact[], after: readonly Fact[]): [Changed[], Changed[]] {
  const keysOf = (facts: readonly Fact[]) => facts.map((fact) => `${fact.label}\n${identityOf(fact)}`);
  const runs = diffArrays(keysOf(before), keysOf(after), { maxEditLength: 2000 }) ?? [
    { removed: true, added: false, count: before.length },
    { removed: false, added: true, count: after.length },
  ];
  const [gone, come]: [Changed[], Changed[]] = [[], []];
  let [old, now, place] = [0, 0, 0];
  for (const { added, removed, count } of runs) {
    if (removed) for (const fact of before.slice(old, old + count)) gone.push({ fact, place });
    else if (added) for (const fact of after.slice(now, now + count)) come.push({ fact, place });
    else place++;
    if (!added) old += count;
    if (!removed) now += count;
  }
  const arrivals = groupBy(come, ({ fact }) => identityOf(fact));
  const moved = new Set<Changed | undefined>();
  for (const one of gone) {
    const arrival = arrivals.get(identityOf(one.fact))?.shift();
    if (arrival) moved.add(one).add(arrival);
  }
  return [gone.filter((one) => !moved.has(one)), come.filter((one) => !moved.has(one))];
}

function fitOf({ fact: a, place }: Changed, { fact: b, place: other }: Changed): number {
  const keysOf = ({ terms }: Fact) => new Set(terms.map(({ key }) => key));
  const isLabelled = a.form !== "sentence" && a.label !== "";
  if (isLabelled && a.form === b.form && a.label !== b.label && a.form === "cell")
    // Its row or its column has another name.
    return place === other && a.text === b.text ? 1 : 0;
  const labels = isLabelled && a.label === b.label ? 0.6 : 0;
  const headings = a.form === "heading" || b.form === "heading" ? (a.form === b.form ? 0.1 : -1) : 0;
  return dice(keysOf(a), keysOf(b)) + labels + headings + (place === other ? SAME_PLACE : 0);
}

function kindOfSwap(lost: readonly Term[], gained: readonly Term[]): Swap["kind"] {
  if (lost.some(({ value, kind }) => value ?? kind === "label")) return "value";
  if (lost.some(({ kind }) => kind !== "word")) return "name";
  const rulesOut = (x: Term) => gained.some((y) => areAlternatives(x.key, y.key) || areOpposites(x.key, y.key));
  return lost.length <= 2 && lost.some(rulesOut) ? "alternative" : "wording";
}

/** `elsewhere` is the changed text around it, into which a rewording may have moved a term. */
function swapsIn(before: Fact, after: Fact, elsewhere: readonly Term[]): Swap[] {
  const runs = diffArrays([...before.terms], [...after.terms], { comparator: (x, y) => sameTerm(x, y) === 1 });
  const hunks = runs.flatMap(({ removed, value }, at) =>
    removed ? { lost: value, gained: runs[at + 1]?.added ? runs[at + 1]!.value : [] } : [],
  );
  const isNew = (term: Term) => !before.terms.some((other) => sameTerm(term, other) === 1);
  const fresh = runs.flatMap(({ added, value }) => (added ? value : []));
  const free = new Set(fresh);
  const swaps: Swap[] = [];
  for (const hunk of hunks) {
    const isKept = (term: Term) =>
      term.value
        ? [...fresh, ...elsewhere].some((other) => sameTerm(term, other) === 1) &&
          !(hunk.lost.length === 1 && hunk.gained.length === 1 && hunk.gained[0]!.value)
        : bestLikeness(term, [...fresh, ...elsewhere]) >= (term.kind === "word" ? 0.5 : 1);
    const lost = hunk.lost.filter(
      (term) => !isKept(term) || kindOfSwap([term], hunk.gained.filter(isNew)) === "alternative",
    );
    const values = lost.filter(({ value }) => value);
    const words = lost.filter(({ value }) => !value);
    for (const term of values) {
      const rivals = (terms: readonly Term[]) =>
        terms.filter(
          (other) =>
            free.has(other) &&
            other.value &&
            !hunks.some((one) => one.lost.some((old) => old !== term && isKept(old) && sameTerm(old, other) === 1)),
        );
      const comparable = (other: Term) => areComparable(term.value!, other.value!);
      const [near, far] = [rivals(hunk.gained), rivals(fresh).filter(comparable)];
      const rival =
        near.find(comparable) ?? (near.length === values.length ? near[0] : far.length === 1 ? far[0] : undefined);
      if (rival) free.delete(rival);
      // "5 ml" has become "5 drops".
      const unit =
        rival && term.value!.dimension !== "" && rival.value!.dimension === "" && words.length === 0
          ? hunk.gained[hunk.gained.indexOf(rival) + 1]
          : undefined;
      swaps.push({
        kind: "value",
        lost: [term],
        gained: rival
          ? [rival, ...(unit ? [unit] : [])]
          : values.length === hunk.lost.length && !hunk.gained.some(({ value }) => value)
            ? hunk.gained
            : [],
      });
    }
    const gained = hunk.gained.filter(
      (term) => (values.length === 0 || !term.value) && (isNew(term) || hunk.gained.length <= 4),
    );
    if (words.length > 0) swaps.push({ kind: kindOfSwap(words, gained), lost: words, gained });
  }
  return swaps;
}

function editOf(before: Fact, after: Fact | undefined, elsewhere: readonly Term[]): Edit {
  if (!after) {
    const lost = before.terms.filter((term) => term.value && !elsewhere.some((other) => sameTerm(term, other) === 1));
    const swaps = lost.map((term): Swap => ({ kind: "value", lost: [term], gained: [] }));
    return { before, swaps, isReversed: false, isSmall: false, keepsOrder: false, isShuffled: false };
  }
  const alignment = alignTerms(before.claim, after.claim);
  const [lost, gained] = [sizeOf(alignment.a.own), sizeOf(alignment.b.own)];
  const isSmall = before.form !== "sentence" || (Math.max(lost, gained) <= 3 && lost <= Math.max(alignment.shared, 2));
  const differs = compareClaims(before.claim, after.claim).difference?.kind === "polarity";
  const flips = [...alignment.partners].some(([x, y]) => x.key === y.key && x.isDenied !== y.isDenied);
  const keepsMost = lost * 2 <= alignment.shared + 1 || (flips && lost <= alignment.shared && alignment.moved === 0);
  return {
    before,
    after,
    swaps: swapsIn(before, after, elsewhere),
    isReversed: differs || (isReversed(alignment) && keepsMost && alignment.opposites.length === 0),
    isSmall,
    isShuffled: alignment.moved > 0,
    keepsOrder: alignment.moved === 0 && alignment.shared >= Math.min(lost, gained) && alignment.shared >= 2,
  };
}

/** Pairs each fact that a text has lost with the one that it has become. */
export function editsBetween(before: readonly Fact[], after: readonly Fact[]): Edits {
  const [gone, come] = changedFacts(before, after);
  const byPlace = groupBy(come, ({ place }) => place);
  const isFew = Math.max(gone.length, come.length) <= MAX_COMPARED;
  const pairs = gone
    .flatMap((old) =>
      (isFew ? come : (byPlace.get(old.place) ?? []).slice(0, MAX_COMPARED)).map((now) => ({
        old,
        now,
        fit: fitOf(old, now),
      })),
    )
    .filter(({ fit }) => fit >= LEAST_LIKENESS)
    .sort((a, b) => b.fit - a.fit);
  const [heirs, taken] = [new Map<Changed, Changed>(), new Set<Changed>()];
  for (const { old, now } of pairs) {
    if (heirs.has(old) || taken.has(now)) continue;
    heirs.set(old, now);
    taken.add(now);
  }
  const departures = groupBy(gone, ({ place }) => place);
  const edits = gone.map((old) => {
    const arrivals = byPlace.get(old.place) ?? [];
    // What takes the very place of a fact is its rewording, or it has been joined to its neighbour.
    const isReplaced = arrivals.length === 1 && departures.get(old.place)!.length === 1 && !taken.has(arrivals[0]!);
    const holdsMost = ({ fact }: Changed) =>
      sum(old.fact.terms, (term) => bestLikeness(term, fact.terms)) / (old.fact.terms.length || 1);
    const joined = maxBy(arrivals.slice(0, MAX_COMPARED), holdsMost);
    const isJoined = joined && old.fact.form === "sentence" && holdsMost(joined) >= 0.6;
    const heir = heirs.get(old) ?? (isReplaced ? arrivals[0] : isJoined ? joined : undefined);
    if (heir) taken.add(heir);
    const others = arrivals
      .filter((one) => one !== heir && !(taken.has(one) && one.fact.form !== "sentence"))
      .slice(0, 20);
    const isOwnOf =
      ({ fact }: Changed) =>
      (term: Term) =>
        ![...heirs].some(
          ([from, to]) => to.fact === fact && from.fact.terms.some((other) => sameTerm(term, other) === 1),
        );
    return editOf(
      old.fact,
      heir?.fact,
      others.flatMap((one) => one.fact.terms.filter(isOwnOf(one))),
    );
  });
  return { edits, added: come.flatMap((one) => (taken.has(one) ? [] : one.fact)) };
}
