import { claimOf, sizeOf, type Claim } from "../../language/claim";
import { visibleText } from "../../markdown/inline";
import { keyOf } from "../key";
import { cellsOf, claimIn, type Statement } from "../statement";
import { compareClaims, type Comparison } from "./claims";
import type { Difference } from "./difference";

const MAX_COLUMNS = 16;
const COUNTER = /^(?:#|no\.?|nr\.?|序号|)$/i;
/** Columns that say when or where a row holds, so that another entry there makes another row. */
const QUALIFIER =
  /^(?:date|day|time|when|year|quarter|month|datum|fecha|日期|日付|platform|os|environment|region|name)$/i;
/** Columns of free text, whose cells may differ and both be right. */
const REMARK = /description|note|remark|comment|detail|purpose|example|说明|描述|备注|説明/i;
/** A longer cell is prose, and a shorter one a value. */
const MAX_VALUE_TERMS = 3;

interface Cell {
  readonly title: string;
  readonly text: string;
}

interface Row {
  /** The cells that say what the row is about. */
  readonly subject: readonly Cell[];
  readonly rest: readonly Cell[];
}

function rowOf({ text, context: { header = [] } }: Statement): Row {
  const cells = cellsOf(text)
    .slice(0, MAX_COLUMNS)
    .map((cell, at) => ({ title: visibleText(header[at] ?? ""), text: cell }));
  if (cells.length > 2 && COUNTER.test(cells[0]!.title) && /^\d*$/.test(cells[0]!.text)) cells.shift();
  const isFigure = (cell: Cell) => /^\W*\d/.test(cell.text);
  const [first, ...others] = cells;
  // In a table of readings each date is a reading of its own. A date with no figure beside it is the row's value.
  const qualifiers = others.filter(
    (cell) => QUALIFIER.test(cell.title) && others.some((other) => other !== cell && isFigure(other)),
  );
  return { subject: first ? [first, ...qualifiers] : [], rest: others.filter((cell) => !qualifiers.includes(cell)) };
}

const nameOf = ({ subject }: Row): string => subject.map(({ text }) => visibleText(text)).join(" ");
const subjectKeyOf = (row: Row): string => keyOf(nameOf(row).replace(/\p{Extended_Pictographic}/gu, ""));

function cellDifference(x: Cell, y: Cell): Difference | undefined {
  const [a, b] = [claimOf(`Cell: ${x.text}`), claimOf(`Cell: ${y.text}`)];
  const sides = [visibleText(x.text), visibleText(y.text)] as const;
  const { difference, alignment } = compareClaims(a, b);
  // Two commands are two ways to do a thing, or two examples.
  const holdsCommand = ({ terms }: Claim) => terms.some(({ kind, text }) => kind === "code" && text.includes(" "));
  if (holdsCommand(a) && holdsCommand(b)) return undefined;
  if (difference?.values) return difference;
  if (difference?.kind === "polarity") return { ...difference, sides };
  if (REMARK.test(x.title) || !alignment) return undefined;
  const isReplaced = [alignment.a, alignment.b].every(({ own }) => own.length > 0 && sizeOf(own) <= MAX_VALUE_TERMS);
  const isWhole = alignment.shared <= 1;
  return difference ?? (isReplaced && isWhole ? { kind: "setting", subject: "", sides, isSure: false } : undefined);
}

/** Two rows differ where they have one subject, and a column of one title has two values. */
export function compareRows(a: Statement, b: Statement): Comparison {
  const [first, second] = [rowOf(a), rowOf(b)];
  const { likeness, alignment } = compareClaims(claimIn(a), claimIn(b));
  if (subjectKeyOf(first) !== subjectKeyOf(second) || !nameOf(first))
    return { likeness, alignment, haveOtherSubjects: true };
  const areLone = first.rest.length === 1 && second.rest.length === 1;
  const columns = first.rest.flatMap((x) => {
    const y = second.rest.find(({ title }) => keyOf(title) === keyOf(x.title) || areLone);
    return y ? [{ x, y, isSame: keyOf(x.text) === keyOf(y.text) }] : [];
  });
  const changed = columns.filter(({ isSame }) => !isSame);
  const found = changed.map(({ x, y }) => ({ x, y, difference: cellDifference(x, y) })).find((one) => one.difference);
  // Where a second cell differs too, the rows may record two runs or two things.
  const isAlone = changed.every(({ x }) => x === found?.x || REMARK.test(x.title)) && haveOneHeader(a, b);
  const difference = found?.difference && {
    ...found.difference,
    subject: [nameOf(first), found.x.title].filter(Boolean).join(", "),
    isSure: found.difference.isSure && isAlone,
  };
  return {
    likeness: columns.length > 0 ? Math.max(likeness, 0.6) : likeness,
    alignment,
    difference,
    haveOtherSubjects: false,
  };
}

const headerKeys = new WeakMap<readonly string[], string>();

export function headerKeyOf({ context: { header } }: Statement): string {
  if (header && !headerKeys.has(header)) headerKeys.set(header, header.map(keyOf).join("\t"));
  return header ? headerKeys.get(header)! : "";
}

export const haveOneHeader = (a: Statement, b: Statement): boolean => headerKeyOf(a) === headerKeyOf(b);

/** A row as the fields that it stands for, one for each figure: "Boot time: 4 s". */
export function fieldsOf(statement: Statement): { claim: Claim; column: string }[] {
  const row = rowOf(statement);
  return row.rest
    .filter(({ text }) => /\d/.test(text))
    .map(({ title, text }) => ({ claim: claimOf(`${nameOf(row)}: ${text}`), column: title }));
}
