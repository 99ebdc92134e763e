import { isParticular, sizeOf, type Claim, type Term } from "../../language/claim";
import { MODALS, setOf } from "../../language/grammar";
import { areSynonyms } from "../../language/lexicon";
import { agree, areComparable, isBound } from "../../language/values/value";
import { claimIn, type Statement } from "../statement";

/** Words that set a limit to what a sentence says, so that dropping one changes the fact. */
const LIMITS = setOf("only always before after until almost former formerly allegedly");
/** These come close to denying it, so no rewording adds or drops one. */
const HEDGES = setOf("rarely seldom hardly barely scarcely sometimes occasionally formerly previously");

/** What some earlier statements say together. */
export class Passage {
  private readonly claims: readonly Claim[];
  private readonly terms: readonly Term[];
  private readonly keys: ReadonlySet<string>;

  constructor(statements: readonly Statement[]) {
    this.claims = statements.map(claimIn);
    this.terms = this.claims.flatMap(({ terms }) => terms);
    this.keys = new Set(this.terms.map(({ key }) => key));
  }

  private has({ key, kind, value }: Term): boolean {
    if (this.keys.has(key)) return true;
    if (!value) return kind === "word" && this.terms.some((term) => areSynonyms(term.key, key));
    // "Under ten" says less than "four", but "four" says more than "under ten".
    return this.terms.some(
      ({ value: other }) =>
        other && areComparable(value, other) && agree(value, other) && (isBound(value) || !isBound(other)),
    );
  }

  /** The share of a claim that it has. */
  coverageOf({ terms }: Claim): number {
    return sizeOf(terms.filter((term) => this.has(term))) / (sizeOf(terms) || 1);
  }

  /** Whether a claim has a figure, name, address, condition or negation that it lacks. */
  isExtendedBy(claim: Claim, isKnownName: (term: Term) => boolean = () => false): boolean {
    const { claims } = this;
    const isNew = (term: Term) => !this.has(term) && !(term.kind === "name" && isKnownName(term));
    if (claim.terms.some((term) => isParticular(term) && isNew(term))) return true;
    if (claim.addresses.some((address) => !claims.some(({ addresses }) => addresses.includes(address)))) return true;
    if (claim.isConditional && !claims.some(({ isConditional }) => isConditional)) return true;
    return claim.negations > 0 && claims.every(({ negations }) => negations === 0);
  }
}

export const isHedge = ({ text }: Term): boolean => HEDGES.has(text.toLowerCase());

export const isLimit = (term: Term): boolean =>
  isHedge(term) || [LIMITS, MODALS].some((words) => words.has(term.text.toLowerCase()));
