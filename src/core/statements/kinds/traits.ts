import { eachWord, hasCjk } from "../../language/scan";
import { termOf, termsOf } from "../../language/terms";
import { textsOf } from "../../markdown/frontmatter";
import { visibleText } from "../../markdown/inline";
import type { Note } from "../../markdown/note";
import { unique } from "../../lists/grouping";
import { noteName } from "../../vault/paths";
import { statedNoteOf } from "../stated-note";
import { claimIn } from "../statement";
import { withoutCopyMark } from "./copy-names";

/** Words that tell one document on a subject from another, and name no subject. */
const KINDS_OF_DOCUMENT = new Set(
  termsOf(`note doc guide design plan spec report status summary overview readme index minutes list checklist schedule outline memo old older new newer latest
  current draft final revised updated version complete full quick short copy untitled 总结 报告 指南 完成 最终`),
);

export const isKindOfDocument = (term = ""): boolean => KINDS_OF_DOCUMENT.has(term) || /^v\d+$/.test(term);

/** Properties that say how a note is filed or how far it has come, and not what it is about. */
const BOOKKEEPING =
  /^(?:tags?|alias(?:es)?|cssclass(?:es)?|created|modified|updated|last.?(?:modified|updated)|status|state|type|version|publish|draft|title|description|permalink|derived_.*|source_checksums)$/i;
/** A note's opening says what it is about, and a long one is judged by it. */
const MAX_STATEMENTS = 60;
/** A value under such a label says which record a note is. */
const IDENTIFIER =
  /^[\s*_>|-]*((?:\p{L}+ ){0,2}(?:number|no\.?|nr\.?|id|ref\.?|reference|isbn|doi|iban|vin|serial|#)|\p{L}*nummer|.{0,4}(?:编号|单号|番号))[*_]* ?(?:::?|：|\|)[*_ ]*([^|\n]*\d[^|\n]*)/gimu;

/** What tells whom or what a note is about. Each part is worked out on first use, and maps lead from a term to its spelling. */
export class Traits {
  private readonly parts: {
    bodyTerms?: ReadonlySet<string>;
    outerTerms?: ReadonlySet<string>;
    particulars?: { names: ReadonlyMap<string, string>; values: ReadonlySet<string> };
  } = {};
  /** Its title, and its file's name if that is another. */
  readonly titles: readonly string[];
  readonly titleWords: ReadonlyMap<string, string>;
  /** The dates and numbers of its titles. */
  readonly serial: string;
  /** Properties with one value, and fields such as "Invoice number". */
  readonly properties: ReadonlyMap<string, string>;
  readonly identifiers: ReadonlyMap<string, string>;

  constructor(readonly note: Note) {
    const { path, title, properties, text } = note;
    this.titles = title === noteName(path) ? [withoutCopyMark(path)] : unique([title, withoutCopyMark(path)]);
    const titles = this.titles.join(" ");
    this.titleWords = new Map(wordsAsWritten(titles).flatMap(subjectWords));
    const numbers = titles
      .replace(/\bv(?:ersion)? ?\d[\d.]*/gi, "")
      .matchAll(/(?:^|[^a-z\d]|\b[wq])(\d+)(?![a-z\d])/gi);
    this.serial = unique([...numbers].map((match) => match[1])).join(" ");
    this.properties = new Map(Object.entries(properties).flatMap(([key, value]) => singleValue(key, textsOf(value))));
    this.identifiers = new Map(
      [...text.slice(0, 4000).matchAll(IDENTIFIER)].map(([, label = "", value = ""]) => [
        label.toLowerCase(),
        value.trim(),
      ]),
    );
  }

  get bodyTerms(): ReadonlySet<string> {
    const { lines, bodyLine, titleSection } = this.note;
    return (this.parts.bodyTerms ??= new Set(
      termsOf(lines.filter((_, at) => at >= bodyLine && at !== titleSection?.start).join("\n")),
    ));
  }

  /** Whether it uses a term anywhere, its name and its properties included. */
  mentions(term: string): boolean {
    const { text, frontmatter } = this.note;
    this.parts.outerTerms ??= new Set(termsOf(`${this.titles.join(" ")} ${text.slice(0, frontmatter.end)}`));
    return this.parts.outerTerms.has(term) || this.bodyTerms.has(term);
  }

  get particulars(): { readonly names: ReadonlyMap<string, string>; readonly values: ReadonlySet<string> } {
    if (this.parts.particulars) return this.parts.particulars;
    const terms = statedNoteOf(this.note)
      .statements.slice(0, MAX_STATEMENTS)
      .flatMap((one) => claimIn(one).terms);
    const names = terms
      .filter(({ kind }) => kind === "name")
      .flatMap(({ text }) =>
        termsOf(text)
          .slice(0, 1)
          .map((term) => [term, text] as const),
      );
    const values = terms.flatMap(({ value, key }) => (value ? String(value.amount ?? key) : []));
    return (this.parts.particulars = { names: new Map(names), values: new Set(values) });
  }
}

function wordsAsWritten(text: string): string[] {
  const words: string[] = [];
  eachWord(text, 0, text.length, (start, end) => words.push(text.slice(start, end)));
  return words;
}

function subjectWords(word: string): (readonly [string, string])[] {
  const terms = hasCjk(word) ? termsOf(word) : [termOf(word) ?? ""];
  return terms.filter((term) => term && !/^\d/.test(term) && !isKindOfDocument(term)).map((term) => [term, word]);
}

function singleValue(key: string, [only, ...more]: readonly string[]): (readonly [string, string])[] {
  if (!only || more.length > 0 || BOOKKEEPING.test(key)) return [];
  // A query says how a page was reached, not which it is.
  return [
    [key.toLowerCase(), visibleText(only).replace(/^(https?:[^?#]*[^?#/])\/?(?:[?#](?!.*\b(?:id|v|p)=).*)?$/, "$1")],
  ];
}

const known = new WeakMap<Note, Traits>();

export function traitsOf(note: Note): Traits {
  if (!known.has(note)) known.set(note, new Traits(note));
  return known.get(note)!;
}
