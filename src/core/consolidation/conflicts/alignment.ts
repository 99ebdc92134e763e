import type { Claim } from "./claim";
import { areVariants, differByPrefix } from "./meanings";
import type { Term } from "./terms";

/** A run of terms that the other statement lacks, between two shared terms or an edge. */
export interface Gap {
  readonly terms: readonly Term[];
  readonly start: number;
  readonly before: string;
  readonly after: string;
}

/** One statement, as it differs from another. */
export interface Side {
  readonly claim: Claim;
  readonly gaps: readonly Gap[];
  /** The terms of all gaps. */
  readonly own: readonly Term[];
  /** Those of them that are not values. */
  readonly ownWords: readonly Term[];
}

export type Pair<T> = readonly [T, T];

export interface Alignment {
  readonly a: Side;
  readonly b: Side;
  readonly shared: number;
  /** How many shared terms stand in another order. */
  readonly moved: number;
  readonly opposites: readonly Pair<Term>[];
  /** Gaps that stand in the same place. */
  readonly replacements: readonly Pair<Gap>[];
}

export const [START, END] = ["^", "$"];

export function align(a: Claim, b: Claim): Alignment {
  const partners = commonSequence(a.terms, b.terms);
  const inOrder = partners.size;
  const taken = new Set(partners.values());
  const opposites: Pair<Term>[] = [];
  const pairUp = (fits: (x: Term, y: Term) => boolean) => {
    for (const x of a.terms) {
      const y = partners.has(x) ? undefined : b.terms.find((term) => !taken.has(term) && fits(x, term));
      if (!y) continue;
      partners.set(x, y);
      taken.add(y);
    }
  };
  pairUp((x, y) => x.key === y.key);
  const moved = partners.size - inOrder;
  pairUp((x, y) => x.kind === "word" && y.kind === "word" && differByPrefix(x.key, y.key));
  pairUp((x, y) => isWording(x) && isWording(y) && areVariants(x.key, y.key));
  for (const [x, y] of partners)
    if (!x.inverted !== !y.inverted || differByPrefix(x.key, y.key)) opposites.push([x, y]);

  const left = sideOf(a, new Map([...partners.keys()].map((x) => [x, x.key])));
  const right = sideOf(b, new Map([...partners].map(([x, y]) => [y, x.key])));
  const replacements = left.gaps.flatMap((x) =>
    right.gaps.filter((y) => x.before === y.before || x.after === y.after).map((y) => [x, y] as const),
  );
  return { a: left, b: right, shared: partners.size, moved, opposites, replacements };
}

const isWording = (term: Term): boolean => term.kind === "word" || term.kind === "name";

/** The longest common subsequence by key. A claim's length is capped, so the table stays small. */
function commonSequence(a: readonly Term[], b: readonly Term[]): Map<Term, Term> {
  const width = b.length + 1;
  const lengths = new Uint8Array((a.length + 1) * width);
  const from = (i: number, j: number) => lengths[i * width + j] ?? 0;
  for (let i = a.length - 1; i >= 0; i--)
    for (let j = b.length - 1; j >= 0; j--)
      lengths[i * width + j] =
        a[i]?.key === b[j]?.key ? from(i + 1, j + 1) + 1 : Math.max(from(i + 1, j), from(i, j + 1));
  const partners = new Map<Term, Term>();
  for (let i = 0, j = 0; ;) {
    const [x, y] = [a[i], b[j]];
    if (!x || !y) return partners;
    if (x.key === y.key) {
      partners.set(x, y);
      i++;
      j++;
    } else if (from(i + 1, j) >= from(i, j + 1)) i++;
    else j++;
  }
}

function sideOf(claim: Claim, shared: ReadonlyMap<Term, string>): Side {
  const gaps: Gap[] = [];
  let [start, before] = [0, START];
  for (let n = 0; n <= claim.terms.length; n++) {
    const term = claim.terms[n];
    const after = term ? shared.get(term) : END;
    if (after === undefined) continue;
    if (n > start) gaps.push({ terms: claim.terms.slice(start, n), start, before, after });
    [start, before] = [n + 1, after];
  }
  const own = gaps.flatMap((gap) => gap.terms);
  return { claim, gaps, own, ownWords: own.filter((term) => !term.value) };
}

export const textOf = (terms: readonly Term[]): string => terms.map((term) => term.text).join(" ");
