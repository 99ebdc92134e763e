import { visibleText } from "../../markdown/inline";
import { claimOf } from "./claim";
import { described, finding, type Disagreement } from "./finding";
import { agree, isBound, type Value } from "./values";
import { dateColumnOf } from "./rows";

/** A value under a label, as `Start-up time: 3 s` or a table's cell gives it. */
export interface Figure {
  /** Equal where the same thing is measured in the same dimension. */
  readonly key: string;
  readonly label: string;
  /** Whether the label is too short to say what it is about without its heading, as "Total" is. */
  readonly isVague: boolean;
  /** The keys of its column's title; empty for a field, or under a title such as "Value". */
  readonly column: string;
  /** Whether no other figure on its line has the same key. */
  readonly isOnly: boolean;
  /** For a cell: its column, from 0, and how many the table has. */
  readonly cell?: { readonly at: number; readonly width: number };
  readonly text: string;
  readonly value: Value;
}

const MAX_LABEL = 60;
const MAX_TEXT = 200;
const MAX_COLUMNS = 12;
const FIELD = /^([^:：]{2,60})[:：] ?(.+)$/;
const PLAIN_COLUMN = /^(?:value|result|actual|current|measured|count|time|数值|值|结果|实际|数量|値)$/i;
/** Words that mark a figure as wished for, or as one side of a comparison. */
const OTHER_CASE =
  /\b(?:before|after|old|previous|without|targets?|goals?|planned|future|examples?|good|bad|poor)\b|目标|之前|优化前|优化后|预期|计划|示例/i;
/** A difference, or a figure with a condition of its own: "+20%", "3 GB (with the cache)". */
const RELATIVE = /→|->|=>|[↑↓]|^\s*\+|\((?:with|without|if|when|for|on) /i;

export const namesOtherCase = (text: string): boolean => OTHER_CASE.test(text);

export function fieldFigures(markdown: string): Figure[] {
  if (markdown.length > MAX_TEXT || !/\d/.test(markdown) || !/[:：]/.test(markdown)) return [];
  const [, label, text] = FIELD.exec(visibleText(markdown)) ?? [];
  const figure = label && text ? figureOf(label, "", text) : undefined;
  return figure ? [figure] : [];
}

export function rowFigures(header: readonly string[], [label = "", ...cells]: readonly string[]): Figure[] {
  if (dateColumnOf(header, [label, ...cells]) !== undefined) return [];
  const figures = cells.slice(0, MAX_COLUMNS).flatMap((cell, n) => {
    if (cell.length > MAX_TEXT || !/\d/.test(cell)) return [];
    const figure = figureOf(visibleText(label), visibleText(header[n + 1] ?? ""), visibleText(cell));
    return figure ? [{ ...figure, cell: { at: n + 1, width: header.length } }] : [];
  });
  return figures.map((figure) => ({ ...figure, isOnly: figures.filter(({ key }) => key === figure.key).length === 1 }));
}

const keysOf = (text: string): string[] => claimOf(text).terms.map(({ key, inverted }) => (inverted ? `!${key}` : key));

function figureOf(label: string, title: string, text: string): Figure | undefined {
  if (label.length > MAX_LABEL || !/\p{L}/u.test(label) || RELATIVE.test(text)) return undefined;
  if (namesOtherCase(`${label} ${title}`) || /^\W*(?:step|phase|week|day|option)\b/i.test(label)) return undefined;
  const [first, next] = claimOf(text).terms;
  const value = first?.value;
  // A date may be each note's own, and a limit is more often a goal than a measurement.
  if (!first || !value || value.kind === "date" || value.dimension === "clock" || isBound(value)) return undefined;
  const keys = keysOf(label);
  if (keys.length === 0) return undefined;
  // A bare number is told from others by what it counts: "12 files" and "900 lines".
  const counted = value.dimension === "" && next && !next.value && !next.inBrackets ? next.key : "";
  return {
    key: [keys.join(" "), value.kind, value.dimension, counted].join("\t"),
    label: label.replace(/^[^\p{L}\p{N}]+/u, "").trim(),
    isVague: keys.length < (/[\u3040-\u9fff]/.test(label) ? 4 : 2),
    column: PLAIN_COLUMN.test(title.trim()) ? "" : keysOf(title).join(" "),
    isOnly: true,
    text: text.trim(),
    value,
  };
}

/** Whether two figures with one key fill the same place. Two named columns must have the same name. */
export const areCounterparts = (a: Figure, b: Figure): boolean =>
  a.column === b.column || (!(a.column && b.column) && a.isOnly && b.isOnly);

/** Never sure: a label does not say under which conditions its figure was taken. */
export function figureDisagreement(a: Figure, b: Figure): Disagreement | undefined {
  if (agree(a.value, b.value) || roundsTo(a.value, b.value) || roundsTo(b.value, a.value)) return undefined;
  // "2 KB/request" and "9 KB/session" are rates of two things.
  const [x, y] = [a, b].map(({ text }) => /(?:\/| per )([a-z]{2})/i.exec(text)?.[1]?.toLowerCase());
  return x && y && x !== y ? undefined : described(finding(a.value.kind, a.text, b.text, false), a.label);
}

/** One report gives 512.3 where another gives 512. */
const roundsTo = (exact: Value, rough: Value): boolean =>
  exact.low === exact.high &&
  exact.size === rough.size &&
  exact.amount !== undefined &&
  !Number.isInteger(exact.amount) &&
  Math.round(exact.amount) === rough.amount;

/** A figure in the form of its rival, since it is shown in the rival's list or under the rival's header. */
export function restated(figure: Figure, { cell }: Figure): string {
  const [label, text] = [figure.label, figure.text].map((plain) => plain.replace(/[\\|<[`*$]/g, "\\$&"));
  if (!cell) return `${label}: ${text}`;
  const cells = Array.from({ length: cell.width }, (_, at) => (at === 0 ? label : at === cell.at ? text : ""));
  return `| ${cells.join(" | ")} |`;
}
