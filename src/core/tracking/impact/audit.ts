import { sizeOf, type Term } from "../../language/claim";
import { isCommonWord } from "../../language/lexicon";
import { agree, areComparable } from "../../language/values/value";
import { wordsOf } from "../../language/tokens";
import type { Note } from "../../markdown/note";
import { compareClaims } from "../../statements/compare/claims";
import { groupBy } from "../../lists/grouping";
import { maxBy } from "../../lists/totals";
import { noteName } from "../../vault/paths";
import { factsOf, type Fact } from "./facts";
import { sameTerm } from "./same-term";
import { bestLikeness, Support, type Backing } from "./support";

/** A line of a derived note that its sources, as they are now, do not bear out. */
export interface Unsupported {
  readonly file: string;
  /** From 1, as is `source_line`. */
  readonly line: number;
  readonly text: string;
  readonly kind: "figure" | "name" | "negation";
  readonly reason: string;
  readonly words?: string;
  /** The statement that it seems to rest on, which says otherwise. */
  readonly source?: string;
  readonly source_line?: number;
  readonly source_text?: string;
}

/** A statement of a source with a figure, a name or a command that the derived note lacks. */
export interface Missing {
  readonly file: string;
  readonly line: number;
  readonly text: string;
  readonly words: readonly string[];
}

/** A source's text, and what to add to a line of it to get the file's. */
export interface Audited {
  readonly note: Note;
  readonly shift?: number;
}

type Finding = Pick<Unsupported, "kind" | "reason" | "words"> & { readonly against?: Fact };

/** A fact rests on another that accounts for this share of it. */
const RESTS_ON = 0.4;
/** A negation is only told apart between facts that say nearly the same. */
const SAYS_THE_SAME = 0.8;

/** Some sources, to hold any number of notes against. */
export class Audit {
  private readonly support: Support;
  private readonly owners = new Map<Fact, Audited>();
  private readonly words: ReadonlySet<string>;

  constructor(private readonly sources: readonly Audited[]) {
    for (const source of sources) for (const fact of factsOf(source.note)) this.owners.set(fact, source);
    this.support = new Support([...this.owners.keys()]);
    this.words = new Set(sources.flatMap(({ note }) => wordsOf(`${note.path} ${note.text}`)));
  }

  unsupportedIn(note: Note): Unsupported[] {
    const found = factsOf(note).flatMap((fact) => {
      const finding =
        fact.form === "heading" || (fact.form === "setting" && fact.line < note.bodyLine)
          ? undefined
          : this.findingOn(fact);
      if (!finding) return [];
      const { against, ...said } = finding;
      const lines = note.lines.slice(fact.line, fact.endLine);
      const line =
        fact.line +
        Math.max(
          lines.findIndex((one) => one.includes(said.words ?? "")),
          0,
        );
      const owner = against && this.owners.get(against)!;
      const cause = against &&
        owner && {
          source: owner.note.path,
          source_line: against.line + (owner.shift ?? 0) + 1,
          source_text: against.shown,
        };
      return { file: note.path, line: line + 1, text: note.lines[line] ?? "", ...said, ...cause };
    });
    return [...groupBy(found, ({ line }) => line).values()].map(
      (same) => same.find(({ source }) => source) ?? same[0]!,
    );
  }

  missingFrom(note: Note): Missing[] {
    const own = new Support(factsOf(note));
    const said = new Set(wordsOf(note.text));
    const isLacking = (term: Term) =>
      term.kind !== "word" &&
      term.kind !== "label" &&
      (term.kind === "name"
        ? this.isName(term) && !wordsOf(term.text).every((word) => said.has(word))
        : own.holding(term).length === 0);
    return [...this.owners].flatMap(([fact, { note: source, shift = 0 }]) => {
      const words = fact.form === "heading" ? [] : fact.terms.filter(isLacking).map(({ text }) => text);
      return words.length > 0 ? { file: source.path, line: fact.line + shift + 1, text: fact.shown, words } : [];
    });
  }

  /** A capital at the start of a sentence shows no name. */
  private isName({ start, key, text }: Term): boolean {
    return (start > 0 || /.\p{Lu}|\d/u.test(text)) && !isCommonWord(key);
  }

  private findingOn(fact: Fact): Finding | undefined {
    const anchors = this.support.best(
      fact,
      fact.terms.filter(({ value }) => value),
    );
    for (const term of fact.terms) {
      const finding = term.value ? this.figureFinding(fact, term, anchors[0]) : this.nameFinding(fact, term);
      if (finding) return finding;
    }
    const denies = ({ fact: other }: Backing) => {
      const { difference, likeness } = compareClaims(fact.claim, other.claim);
      return difference?.kind === "polarity" && likeness >= SAYS_THE_SAME;
    };
    const [best] = anchors;
    if (!best || best.share < SAYS_THE_SAME || !denies(best)) return undefined;
    if (anchors.some((other) => other.score >= best.score * 0.9 && !denies(other))) return undefined;
    return { kind: "negation", reason: `${this.nameOf(best.fact)} says the opposite.`, against: best.fact };
  }

  private figureFinding(fact: Fact, term: Term, anchor: Backing | undefined): Finding | undefined {
    const rests = anchor !== undefined && anchor.share >= RESTS_ON && anchor.count >= 1;
    const isOwn = (other: Term) => !fact.terms.some((one) => sameTerm(one, other) === 1);
    const rivals = rests
      ? anchor.fact.terms.filter((other) => other.value && areComparable(term.value!, other.value) && isOwn(other))
      : [];
    const rival = maxBy(rivals, (other) => this.companyOf(fact, term, anchor!.fact, other));
    const holders = this.support
      .holding(term)
      .filter(({ terms }) => !rival || terms.some((other) => sameTerm(term, other) === 1));
    const isBorneOut = (holder: Fact) =>
      !rival || this.support.backing(fact, holder, [term]).score >= anchor!.score * 0.5;
    if (holders.some(isBorneOut)) return undefined;
    const words = term.text;
    const isRounded =
      rival &&
      sameTerm(term, rival) > 0 &&
      /^0*$/.test(String(term.value!.amount).slice(1)) &&
      agree(term.value!, rival.value!) &&
      rival.value!.low === rival.value!.high;
    if (isRounded) return undefined;
    if (rival)
      return {
        kind: "figure",
        words,
        reason: `${this.nameOf(anchor!.fact)} gives ${rival.text}, not ${words}.`,
        against: anchor!.fact,
      };
    // "Two things to know" counts the note's own points.
    const isOwnCount = !/\d/.test(words) && (term.value!.amount ?? 0) <= 12;
    return isOwnCount ? undefined : { kind: "figure", words, reason: `No source gives ${words}.` };
  }

  private companyOf(fact: Fact, term: Term, other: Fact, rival: Term): number {
    const around = ({ terms }: Fact, one: Term) =>
      terms.slice(Math.max(terms.indexOf(one) - 2, 0), terms.indexOf(one) + 3);
    return sizeOf(around(fact, term).filter((one) => bestLikeness(one, around(other, rival)) > 0));
  }

  private nameFinding(fact: Fact, term: Term): Finding | undefined {
    const isName = term.kind === "code" || (term.kind === "name" && this.isName(term));
    if (!isName || this.support.holding(term).length > 0) return undefined;
    // A first name before a surname that the source gives alone only says more fully who is meant.
    const next = fact.terms[fact.terms.indexOf(term) + 1];
    const standsAlone = ({ terms }: Fact) =>
      terms.every(
        (one, at) => one.key !== next?.key || terms[at - 1]?.end !== one.start - 1 || terms[at - 1]?.kind !== "name",
      );
    const holders = next?.kind === "name" && next.start === term.end + 1 ? this.support.holding(next) : [];
    if (holders.length > 0 && holders.every(standsAlone)) return undefined;
    const words = wordsOf(term.text);
    // "Dutch" for "Netherlands" cannot be told from a new name, but "Korean" for "Korea" and an abbreviation can.
    const isForm = (word: string) =>
      word.length > 3 &&
      [...this.words].some((other) => other.startsWith(word.slice(0, -2)) && other.length < word.length + 4);
    const isShortForm = /^\p{Lu}{2,4}$/u.test(term.text);
    if (isShortForm || words.every((word) => this.words.has(word) || (term.kind === "name" && isForm(word))))
      return undefined;
    return { kind: "name", words: term.text, reason: `No source names ${term.text}.` };
  }

  private nameOf(fact: Fact): string {
    return this.sources.length > 1 ? noteName(this.owners.get(fact)!.note.path) : "The source";
  }
}
