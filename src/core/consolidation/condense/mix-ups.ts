import type { Term } from "../../language/claim";
import { isCommonWord, sensesOf } from "../../language/lexicon";
import { termsOf } from "../../language/terms";
import { areComparable } from "../../language/values/value";
import { maxBy } from "../../lists/totals";
import type { Note } from "../../markdown/note";
import { factsOf, type Fact } from "../../tracking/impact/facts";
import { sameTerm } from "../../tracking/impact/same-term";
import { Support } from "../../tracking/impact/support";

// A rewrite joins facts from many lines, so a figure is judged by the words next to it, and not by its sentence.

/** How many words on each side say what a figure is of. */
const REACH = 2;
/** A fact with this share of another's terms is that one, reworded. */
const REWORDED = 0.6;
const RARE_LENGTH = 6;
/** With fewer everyday English words than this, a text is in another language, where every word is rare. */
const ENGLISH = 0.4;

export interface MixUp {
  /** From 1. */
  readonly line: number;
  readonly kind: "figure" | "name";
  readonly reason: string;
}

/** The words beside a figure, up to the next figure, with its row, column or label. */
function companyOf({ terms, label }: Fact, figure: Term): Set<string> {
  const at = terms.indexOf(figure);
  const beside = (all: readonly Term[]) => {
    // In "156 MB (38 files)" the two share their company.
    const some = all[0]?.value ? all.slice(1) : all;
    const end = some.findIndex(({ value }) => value);
    return some.slice(0, Math.min(end < 0 ? REACH : end, REACH));
  };
  const words = [...beside(terms.slice(0, at).reverse()), ...beside(terms.slice(at + 1))].map(({ text }) => text);
  return new Set(termsOf(`${words.join(" ")} ${label}`));
}

export class MixUps {
  private readonly facts: readonly Fact[];
  private readonly support: Support;
  private readonly figures: readonly { readonly term: Term; readonly company: ReadonlySet<string> }[];
  private readonly known: ReadonlySet<string>;
  private readonly isEnglish: boolean;

  constructor(sources: readonly Note[]) {
    this.facts = sources.flatMap((note) => factsOf(note));
    this.support = new Support(this.facts);
    this.figures = this.facts.flatMap((fact) =>
      fact.terms.flatMap((term) => (term.value ? { term, company: companyOf(fact, term) } : [])),
    );
    this.known = new Set(sources.flatMap(({ text }) => termsOf(text)));
    const words = this.facts.flatMap(({ terms }) => terms.filter(({ kind }) => kind === "word"));
    this.isEnglish = words.filter(({ key }) => isCommonWord(key)).length >= words.length * ENGLISH;
  }

  private scored(fact: Fact, term: Term) {
    const company = [...companyOf(fact, term)];
    return this.figures
      .filter((other) => sameTerm(term, other.term) > 0 || areComparable(term.value!, other.term.value!))
      .map((other) => ({
        ...other,
        isSame: sameTerm(term, other.term) > 0,
        score: company.filter((word) => other.company.has(word)).length,
      }));
  }

  /** Whether a source has these figures of a line, and no other of their kind keeps their company better. */
  bearsOut(rewrite: Note, line: number, words: string): boolean {
    return factsOf(rewrite).some(
      (fact) =>
        fact.line < line &&
        line <= fact.endLine &&
        fact.terms.some((term) => {
          const all = term.value && term.text === words ? this.scored(fact, term) : [];
          return maxBy(all, ({ score, isSame }) => score + Number(isSame) / 2)?.isSame === true;
        }),
    );
  }

  /** A figure that the sources give to another thing, and a rare word in the place of theirs. */
  in(rewrite: Note): MixUp[] {
    const said = new Set(termsOf(rewrite.text));
    return factsOf(rewrite).flatMap((fact) =>
      [...this.misplacedIn(fact), ...this.replacedIn(fact, said)].map((found) => ({ line: fact.line + 1, ...found })),
    );
  }

  private misplacedIn(fact: Fact): Omit<MixUp, "line">[] {
    return fact.terms.flatMap((term) => {
      const all = term.value?.dimension ? this.scored(fact, term) : [];
      const best = maxBy(all, ({ score, isSame }) => score + Number(isSame) / 2);
      const isAlsoSaid = best && fact.terms.some((other) => sameTerm(other, best.term) > 0);
      const isMisplaced = best && !best.isSame && best.score >= 2 && !isAlsoSaid && all.some(({ isSame }) => isSame);
      return isMisplaced
        ? { kind: "figure", reason: `The sources give ${best.term.text} there, and ${term.text} to something else.` }
        : [];
    });
  }

  private replacedIn(fact: Fact, said: ReadonlySet<string>): Omit<MixUp, "line">[] {
    const rareIn = ({ terms }: Fact, other: ReadonlySet<string>) =>
      terms.find(
        ({ kind, key, text }) =>
          kind === "word" &&
          text.length >= RARE_LENGTH &&
          /^\p{L}+$/u.test(text) &&
          !isCommonWord(key) &&
          !termsOf(text).some((one) => other.has(one)),
      );
    const own = this.isEnglish ? rareIn(fact, this.known) : undefined;
    const [anchor] = own ? this.support.best(fact, [own], 1) : [];
    const theirs = anchor && anchor.share >= REWORDED ? rareIn(anchor.fact, said) : undefined;
    const areAlike = own && theirs && sensesOf(own.key).some((sense) => sensesOf(theirs.key).includes(sense));
    return own && theirs && !areAlike
      ? [{ kind: "name", reason: `The source has ${theirs.text}, not ${own.text}.` }]
      : [];
  }
}
