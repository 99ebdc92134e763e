import { claimOf, type Term } from "../../language/claim";
import { areSynonyms, sensesOf } from "../../language/lexicon";
import { addTo, unique } from "../../lists/grouping";
import type { Fact } from "./facts";
import { sameTerm } from "./same-term";

/** What a term counts for, by where a fact has it. */
const PLACES = { own: 1, label: 0.9, heading: 0.5, paragraph: 0.3 };
const SYNONYM = 0.6;
/** What the label and the rest of the line of the asking fact count for. */
const SETTING = 0.6;
/** A term in more facts than this says too little to look facts up by. */
const MAX_HOLDERS = 300;
const PREFIX = 5;

/** How far a fact bears out another. */
export interface Backing {
  readonly fact: Fact;
  /** The summed weight of the terms that it accounts for. */
  readonly score: number;
  /** That as a share of all of them. */
  readonly share: number;
  /** How many they are, counting those that it only has nearby for less. */
  readonly count: number;
}

const labelTerms = new Map<string, readonly Term[]>();

function termsOfLabel(label: string): readonly Term[] {
  if (labelTerms.size > 5000) labelTerms.clear();
  if (!labelTerms.has(label)) labelTerms.set(label, claimOf(label).terms);
  return labelTerms.get(label)!;
}

/** Forms of one word that the stemmer leaves apart, in English or in a language that it does not know. */
const stemOf = ({ key, kind }: Term): string | undefined =>
  (kind === "word" || kind === "name") && key.length >= PREFIX ? key.slice(0, PREFIX) : undefined;

export function likeness(x: Term, y: Term): number {
  const same = sameTerm(x, y);
  if (same > 0 || x.value || y.value) return same;
  const areForms = stemOf(x) !== undefined && stemOf(x) === stemOf(y) && !(x.kind === "name" && y.kind === "name");
  return areForms || (x.kind === "word" && y.kind === "word" && areSynonyms(x.key, y.key)) ? SYNONYM : 0;
}

export const bestLikeness = (term: Term, others: readonly Term[]): number =>
  others.reduce((best, other) => (best === 1 ? 1 : Math.max(best, likeness(term, other))), 0);

const VALUES = "#values";
const lookupKeys = (term: Term): string[] =>
  term.value ? [VALUES] : [term.key, `~${stemOf(term) ?? term.key}`, ...sensesOf(term.key).map(String)];

/** One text's facts, to find those that bear out a fact of another. */
export class Support {
  private readonly holders = new Map<string, Fact[]>();
  private readonly paragraphs = new Map<number, Fact[]>();
  private readonly weights = new Map<string, number>();

  /** `rarities` is the text by which a term counts as rare, so that two versions weigh terms alike. */
  constructor(
    readonly facts: readonly Fact[],
    private readonly rarities?: Support,
  ) {
    for (const fact of facts) {
      addTo(this.paragraphs, fact.paragraph, fact);
      for (const key of unique([...fact.terms, ...termsOfLabel(fact.label)].flatMap(lookupKeys)))
        addTo(this.holders, key, fact);
    }
  }

  /** The facts that have a term, in any spelling. */
  holding(term: Term): Fact[] {
    const pool = term.value || term.kind === "code" ? this.facts : (this.holders.get(term.key) ?? []);
    return pool.filter(({ terms }) => terms.some((other) => sameTerm(term, other) > 0));
  }

  weightOf(term: Term): number {
    if (this.rarities) return this.rarities.weightOf(term);
    if (!this.weights.has(term.key)) {
      const holders = term.value ? this.holding(term).length : (this.holders.get(term.key)?.length ?? 0);
      const rarity = Math.log(1 + (this.facts.length + 4) / Math.max(holders, 1)) / Math.log(5 + this.facts.length);
      // A word that the text lacks is the writer's own wording, and says less against a fact than its own words for it.
      this.weights.set(term.key, term.weight * rarity * (holders === 0 && term.kind === "word" ? 0.5 : 1));
    }
    return this.weights.get(term.key)!;
  }

  /** `without` is a term that is not to count, since it is the one in question. */
  backing(asked: Fact, fact: Fact, without: readonly Term[] = []): Backing {
    const nearby = (this.paragraphs.get(fact.paragraph) ?? []).filter((other) => other !== fact).slice(0, 12);
    const places = [
      [fact.terms, PLACES.own],
      [termsOfLabel(fact.label), PLACES.label],
      [termsOfLabel(fact.heading), PLACES.heading],
      [nearby.flatMap(({ terms }) => terms), PLACES.paragraph],
    ] as const;
    const foundOf = (term: Term) =>
      places.reduce(
        (best, [terms, worth]) => (best >= worth ? best : Math.max(best, worth * bestLikeness(term, terms))),
        0,
      );
    const seen = new Set<string>();
    let [score, all, count] = [0, 0, 0];
    const take = (terms: readonly Term[], worth: number, isOwn: boolean) => {
      for (const term of terms) {
        if (without.includes(term) || seen.has(term.key)) continue;
        seen.add(term.key);
        const [weight, found] = [this.weightOf(term) * worth, foundOf(term)];
        score += weight * found;
        count += term.weight * found * worth;
        all += isOwn ? weight : weight * found;
      }
    };
    take(asked.terms, 1, true);
    take(termsOfLabel(asked.label), asked.form === "sentence" ? SETTING : 1, asked.form !== "sentence");
    take(termsOfLabel(asked.heading), SETTING / 2, false);
    return { fact, score, share: score / (all || 1), count };
  }

  /** The facts that bear one out best, best first. */
  best(asked: Fact, without: readonly Term[] = [], most = 3): Backing[] {
    const votes = new Map<Fact, number>();
    for (const term of [...asked.terms, ...termsOfLabel(asked.label)]) {
      const holders = term.value
        ? this.holding(term)
        : unique(lookupKeys(term).flatMap((key) => this.holders.get(key) ?? []));
      if (without.includes(term) || holders.length > MAX_HOLDERS) continue;
      for (const fact of holders) votes.set(fact, (votes.get(fact) ?? 0) + this.weightOf(term));
    }
    return [...votes]
      .sort((a, b) => b[1] - a[1])
      .slice(0, most + 7)
      .map(([fact]) => this.backing(asked, fact, without))
      .sort((a, b) => b.score - a.score)
      .slice(0, most);
  }
}
