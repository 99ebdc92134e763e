import { isMap, isNode, isScalar, type Node, type Pair, type YAMLMap, type YAMLSeq } from "yaml";
import type { Splice } from "../vault/edits";

// Splices that change one value of a YAML text and leave its comments, order and quoting alone.

const lineStart = (text: string, at: number): number => text.lastIndexOf("\n", at - 1) + 1;

export function spanOf(text: string, node: unknown): { start: number; end: number } {
  const [start = 0, end = 0] = (isNode(node) ? node.range : undefined) ?? [];
  return { start, end: start + text.slice(start, end).trimEnd().length };
}

/** Just after the line in which a node's last value ends. */
function lineEndAfter(text: string, node: unknown): number {
  const collection = node as Partial<YAMLSeq>;
  const last: unknown = collection.flow ? undefined : collection.items?.at(-1);
  if (last) return lineEndAfter(text, isNode(last) ? last : ((last as Pair).value ?? (last as Pair).key));
  const newline = text.indexOf("\n", spanOf(text, node).end);
  return newline < 0 ? text.length : newline + 1;
}

function linesAt(text: string, at: number, lines: readonly string[], eol: string): Splice {
  const lacksEnd = at > 0 && text[at - 1] !== "\n";
  return { start: at, end: at, text: lacksEnd ? eol + lines.join(eol) : lines.join(eol) + eol };
}

export const pairNamed = (map: unknown, key: string): Pair | undefined =>
  isMap(map) ? map.items.find((pair) => isScalar(pair.key) && String(pair.key.value).toLowerCase() === key) : undefined;

/** `value` is YAML that fits on one line. */
export function replaceNode(text: string, node: unknown, value: string): Splice {
  const { start, end } = spanOf(text, node);
  if (start < end) return { start, end, text: value };
  return { start, end, text: `${text[start - 1] === " " ? "" : " "}${value}${text[start] === "#" ? " " : ""}` };
}

export function setInMap(text: string, map: YAMLMap, key: string, value: string, eol: string): Splice {
  const pair = pairNamed(map, key);
  if (pair?.value) return replaceNode(text, pair.value, value);
  if (map.flow) return appendInFlow(text, map, `${key}: ${value}`);
  const { start } = spanOf(text, map);
  return linesAt(text, lineEndAfter(text, map), [`${" ".repeat(start - lineStart(text, start))}${key}: ${value}`], eol);
}

function appendInFlow(text: string, collection: YAMLMap | YAMLSeq, value: string): Splice {
  const last: unknown = collection.items.at(-1);
  const at = last ? spanOf(text, isNode(last) ? last : (last as Pair).value).end : spanOf(text, collection).start + 1;
  return { start: at, end: at, text: last ? `, ${value}` : value };
}

/** An item as it is written inside brackets, and as lines beneath a dash. */
export interface NewItem {
  readonly flow: string;
  readonly block: readonly string[];
}

export const dashed = (item: NewItem, indent: string): string[] =>
  item.block.map((line, index) => `${indent}${index === 0 ? "- " : "  "}${line}`);

export function appendToList(text: string, list: YAMLSeq, items: readonly NewItem[], eol: string): Splice {
  if (list.flow) return appendInFlow(text, list, items.map((item) => item.flow).join(", "));
  const { start } = spanOf(text, list);
  const indent = " ".repeat(start - lineStart(text, start));
  return linesAt(
    text,
    lineEndAfter(text, list),
    items.flatMap((item) => dashed(item, indent)),
    eol,
  );
}

export function removeFromList(text: string, list: YAMLSeq, gone: ReadonlySet<number>): Splice[] {
  const items = list.items as Node[];
  if (list.flow) {
    const kept = items.filter((_, index) => !gone.has(index)).map((item) => spanOf(text, item));
    return [replaceNode(text, list, `[${kept.map(({ start, end }) => text.slice(start, end)).join(", ")}]`)];
  }
  return items.flatMap((item, index) => {
    if (!gone.has(index)) return [];
    const dash = text.lastIndexOf("-", spanOf(text, item).start - 1);
    return [{ start: lineStart(text, dash), end: lineEndAfter(text, item), text: "" }];
  });
}

/** The splice that turns `key: value` or `key:` into a list of the given lines. */
export function listInPlaceOf(text: string, pair: Pair, items: readonly NewItem[], eol: string): Splice[] {
  const key = spanOf(text, pair.key);
  const indent = " ".repeat(key.start - lineStart(text, key.start) + 2);
  const value = spanOf(text, pair.value);
  const lines = items.flatMap((item) => dashed(item, indent));
  const cleared = value.start < value.end ? [{ start: text.indexOf(":", key.end) + 1, end: value.end, text: "" }] : [];
  return [...cleared, linesAt(text, lineEndAfter(text, pair.value ?? pair.key), lines, eol)];
}
