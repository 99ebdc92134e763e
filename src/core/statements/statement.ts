import { claimOf, sizeOf, type Claim } from "../language/claim";
import { BACK_REFERENCES } from "../language/grammar";
import { wordsOf } from "../language/tokens";
import type { Span } from "../markdown/inline";

/** What stands above a statement, and says what it is about. */
export interface Context {
  /** The keys of its headings, outermost first and without the title. */
  readonly headings: readonly string[];
  /** Its section's place in the note. */
  readonly section: number;
  /** The key of the last label above it, such as `**Pros**`. */
  readonly label: string;
  /** The first sentence of the item that it is nested in, or its callout's title. */
  readonly parent?: Statement;
  /** The line at which its innermost list starts, and whether that list is numbered. */
  readonly list?: { readonly start: number; readonly isOrdered: boolean };
  /** The cells of its table's header. */
  readonly header?: readonly string[];
  /** The day of the log entry that it is in, if a date opens one. */
  readonly day?: number;
}

/** A sentence, a table row, a callout's title, or a block that is never split. */
export interface Statement {
  /** Follows from its note, its headings and its words, so an edit elsewhere leaves it the same. */
  readonly id: string;
  readonly file: string;
  /** Its place among its note's statements. */
  readonly at: number;
  /** Where it lies in its note, from 0. */
  readonly lines: Span;
  readonly form: "prose" | "row" | "title" | "code" | "opaque";
  /** As the note has it, without list markers and quote marks. */
  readonly text: string;
  /** Equal where the words, the signs and their order are. */
  readonly key: string;
  /** The white space between it and the sentence before. Empty for a paragraph's first. */
  readonly gap: string;
  /** Shared by the sentences of one paragraph. */
  readonly paragraph: number;
  readonly context: Context;
}

const claims = new WeakMap<Statement, Claim>();

/** Worked out on first use, since most repeats are settled by their keys. */
export function claimIn(statement: Statement): Claim {
  let claim = claims.get(statement);
  if (!claim) claims.set(statement, (claim = claimOf(proseOf(statement))));
  return claim;
}

function proseOf({ form, text }: Statement): string {
  if (form === "row") return cellsOf(text).join(", ");
  return form === "prose" ? text : form === "title" ? text.replace(/^\s*\[![^\]]*\][-+]?/, "") : "";
}

export function cellsOf(row: string): string[] {
  const cells =
    row
      .trim()
      .replace(/^\|/, "")
      .match(/(?:\\.?|[^|\\])*(?:\||$)/g) ?? [];
  return cells.filter(Boolean).map((cell) => cell.replace(/\|$/, "").trim());
}

const isBold = (text: string): boolean =>
  /\*\*|__/.test(text) && /^[^\p{L}\p{N}*]*(\*\*|__)[^*\n]+\1[^\p{L}\p{N}]*$/u.test(text);

/** Whether a sentence introduces the block after it. */
export const isLeadIn = (text: string): boolean => /[:：][*_]*\s*$/.test(text.slice(-20)) || isBold(text);

/** A short lead-in names what follows, as a heading does. */
export const isLabel = (text: string): boolean =>
  text.length < 80 && isLeadIn(text) && (isBold(text) || wordsOf(text).length <= 4);

export const isTask = ({ form, text }: Statement): boolean => form === "prose" && /^\[.\] /.test(text);

export const refersBack = ({ form, text }: Statement): boolean =>
  form === "prose" && BACK_REFERENCES.has(wordsOf(text.slice(0, 24))[0] ?? "");

/** A sentence with this many terms says what it is about, wherever it stands. */
const TERMS_TO_STAND_ALONE = 5;

/** Whether a statement means the same under any heading. "Returns true" and "Total: 40" do not. */
export function standsAlone(statement: Statement): boolean {
  if (statement.form !== "prose" || refersBack(statement) || isLeadIn(statement.text)) return false;
  const { terms, form, subjectLength } = claimIn(statement);
  // "Returns the name" and "The default is…" speak of whatever their heading names.
  const lacksSubject = (form === "action" && /s$/.test(terms[0]?.text ?? "")) || terms[0]?.key === "default";
  const isVagueField = form === "field" && sizeOf(terms.slice(0, subjectLength)) < 2;
  return !lacksSubject && !isVagueField && sizeOf(terms) >= TERMS_TO_STAND_ALONE;
}

const lengths = new WeakMap<Statement, number>();

/** Roughly how many words a reader has to read. */
export function lengthOf(statement: Statement): number {
  const { form, key } = statement;
  if (!lengths.has(statement)) lengths.set(statement, wordsOf(form === "prose" ? key.split("\n", 1)[0]! : key).length);
  return lengths.get(statement)!;
}
