import type { Span } from "../markdown/inline";
import { isLeadIn, type Statement } from "./statement";

/** A block of a note, down to its statements. */
export interface Part {
  readonly kind: "paragraph" | "whole" | "list" | "item" | "table" | "row" | "quote";
  readonly file: string;
  /** As the note has it. An item's is without its marker and indent. */
  readonly text: string;
  /** The marker of a list or an item, or a table's header lines. */
  readonly opener: string;
  /** Where it lies in its note, from 0. */
  readonly lines: Span;
  /** A paragraph's sentences, a callout's title, or the one statement of a row or a whole block. */
  readonly statements: readonly Statement[];
  readonly children: readonly Part[];
  /** The id that a paragraph ends with. */
  readonly blockId?: string;
  /** Statements have been taken out of it, so `text` says more than it does. */
  readonly isCut?: boolean;
}

export function statementsIn(part: Part, found: Statement[] = []): Statement[] {
  for (const statement of part.statements) found.push(statement);
  for (const child of part.children) statementsIn(child, found);
  return found;
}

/** The statement that says what an item, a row or a callout is. */
export const headOf = (part: Part): Statement | undefined =>
  part.kind === "item" ? part.children[0]?.statements[0] : part.statements[0];

/** The sentence that introduces the next block, if this part ends with one. */
export function leadInOf(part: Pick<Part, "kind" | "statements"> | undefined): Statement | undefined {
  const last = part?.kind === "paragraph" ? part.statements.at(-1) : undefined;
  return last && isLeadIn(last.text) ? last : undefined;
}

export const isOrdered = ({ kind, opener }: Part): boolean => kind === "list" && /^\d/.test(opener);

/** What is left of a part with only some of its statements. Undefined if nothing is. */
export function cutTo(part: Part, stays: (statement: Statement) => boolean): Part | undefined {
  const all = statementsIn(part);
  if (all.every(stays)) return part;
  if (!all.some(stays)) return undefined;
  const children = part.children.flatMap((child) => cutTo(child, stays) ?? []);
  return { ...part, statements: part.statements.filter(stays), children, isCut: true };
}
