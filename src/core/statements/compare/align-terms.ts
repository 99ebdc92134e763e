import { sizeOf, type Claim, type Term } from "../../language/claim";
import { areOpposites, areSynonyms } from "../../language/lexicon";
import { agree } from "../../language/values/value";
import { counterparts, type Valued } from "./counterparts";

export type Pair<T> = readonly [T, T];

/** A run of terms that the other claim lacks, between two that it has. Those go by their places in the first claim. */
export interface Gap {
  readonly terms: readonly Term[];
  /** Its own first place. */
  readonly start: number;
  readonly after: number;
  readonly before: number;
}

export const [START, END] = [-1, Infinity];

/** One claim, as it differs from another. */
export interface Side {
  readonly claim: Claim;
  readonly gaps: readonly Gap[];
  /** The terms of all gaps. */
  readonly own: readonly Term[];
}

export interface Alignment {
  readonly a: Side;
  readonly b: Side;
  /** The first claim's terms with their partners: equal ones, synonyms, opposites and rival values. */
  readonly partners: ReadonlyMap<Term, Term>;
  /** The size of what both say. */
  readonly shared: number;
  /** How many equal terms stand in another order. */
  readonly moved: number;
  readonly opposites: readonly Pair<Term>[];
  /** Values that may measure the same, and do not agree. */
  readonly clashes: readonly Pair<Valued>[];
  /** Gaps that start or end at the same place. */
  readonly replacements: readonly Pair<Gap>[];
}

/** The longest common subsequence by key. A claim's length is capped, so the table stays small. */
function commonSequence(a: readonly Term[], b: readonly Term[]): Map<Term, Term> {
  const width = b.length + 1;
  const lengths = new Uint8Array((a.length + 1) * width);
  const from = (i: number, j: number) => lengths[i * width + j]!;
  for (let i = a.length - 1; i >= 0; i--)
    for (let j = b.length - 1; j >= 0; j--)
      lengths[i * width + j] =
        a[i]!.key === b[j]!.key ? from(i + 1, j + 1) + 1 : Math.max(from(i + 1, j), from(i, j + 1));
  const partners = new Map<Term, Term>();
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    if (a[i]!.key === b[j]!.key) partners.set(a[i++]!, b[j++]!);
    else if (from(i + 1, j) >= from(i, j + 1)) i++;
    else j++;
  }
  return partners;
}

/** Forms or spellings of one word that the stemmer leaves apart: "Korea" and "Korean", "colour" and "color". */
function areSpellings({ key: a, kind }: Term, { key: b }: Term): boolean {
  const [shorter, longer] = [Math.min(a.length, b.length), Math.max(a.length, b.length)];
  if (shorter < 4 || a[0] !== b[0] || /\d/.test(a + b)) return false;
  let [head, tail] = [0, 0];
  while (head < shorter && a[head] === b[head]) head++;
  while (tail < shorter - head && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  if (head === shorter) return longer - shorter <= 3 && (kind === "name" || shorter >= 5);
  return shorter >= 5 && head >= 3 && head + tail === shorter && longer - shorter === 1;
}

const isWording = ({ kind }: Term): boolean => kind === "word" || kind === "name";

function sideOf(claim: Claim, places: ReadonlyMap<Term, number>): Side {
  const gaps: Gap[] = [];
  let [start, after] = [0, START];
  for (let at = 0; at <= claim.terms.length; at++) {
    const term = claim.terms[at];
    const before = term ? places.get(term) : END;
    if (before === undefined) continue;
    if (at > start) gaps.push({ terms: claim.terms.slice(start, at), start, after, before });
    [start, after] = [at + 1, before];
  }
  return { claim, gaps, own: gaps.flatMap(({ terms }) => terms) };
}

/** Pairs equal terms first, then those of opposite and of like meaning, and last the values that are left. */
export function alignTerms(a: Claim, b: Claim): Alignment {
  const partners = commonSequence(a.terms, b.terms);
  const taken = new Set(partners.values());
  const pair = ([x, y]: Pair<Term>) => void (partners.set(x, y), taken.add(y));
  const pairUp = (fit: (x: Term, y: Term) => boolean): Pair<Term>[] =>
    a.terms.flatMap((x) => {
      const y = partners.has(x) ? undefined : b.terms.find((term) => !taken.has(term) && fit(x, term));
      if (y) pair([x, y]);
      return y ? [[x, y] as const] : [];
    });
  const moved = pairUp((x, y) => x.key === y.key).length;
  const areWords = (x: Term, y: Term) => x.kind === "word" && y.kind === "word";
  const opposites = pairUp((x, y) => areWords(x, y) && areOpposites(x.key, y.key) && !areSynonyms(x.key, y.key));
  pairUp(
    (x, y) => (areWords(x, y) && areSynonyms(x.key, y.key)) || (isWording(x) && isWording(y) && areSpellings(x, y)),
  );
  const values = counterparts(a, b, (term) => !partners.has(term) && !taken.has(term));
  values.forEach(pair);
  const clashes = values.filter(([x, y]) => !agree(x.value, y.value));

  const [places, otherPlaces] = [new Map<Term, number>(), new Map<Term, number>()];
  a.terms.forEach((term, at) => partners.has(term) && places.set(term, at) && otherPlaces.set(partners.get(term)!, at));
  const [left, right] = [sideOf(a, places), sideOf(b, otherPlaces)];
  const replacements = left.gaps.flatMap((x) =>
    right.gaps.filter((y) => x.after === y.after || x.before === y.before).map((y) => [x, y] as const),
  );
  const shared = sizeOf([...partners.keys()]) - clashes.length - opposites.length;
  return { a: left, b: right, partners, shared, moved, opposites, clashes, replacements };
}

/** Whether two gaps lie between the same two terms. */
export const isInPlace = ([x, y]: Pair<Gap>): boolean => x.after === y.after && x.before === y.before;

/** The size of what the side with less of its own has that the other lacks, and the same for the side with more. */
export function ownSizes({ a, b }: Alignment): { fewest: number; most: number } {
  const [left, right] = [sizeOf(a.own), sizeOf(b.own)];
  return { fewest: Math.min(left, right), most: Math.max(left, right) };
}
