import { isMap, isScalar, isSeq, type Pair } from "yaml";
import { applySplices, type Splice } from "../vault/edits";
import { lineEndOf, withoutBom } from "../vault/encoding";
import { InputError } from "../vault/problem";
import { fenceOf } from "./fence";
import { aliasesIn, frontmatterOf, property, tagsIn, textsOf } from "./frontmatter";
import { parseYaml, yamlText } from "./yaml";
import { appendToList, dashed, listInPlaceOf, pairNamed, removeFromList, replaceNode, spanOf } from "./yaml-edits";

/** The nodes of a property's items. A lone value, or an unquoted `[[link]]`, is a list of one. */
export function itemsOf(yaml: string, pair: Pair | undefined): unknown[] {
  const value = pair?.value;
  if (isSeq(value) && !isBareLink(yaml, value)) return value.items;
  const { start, end } = spanOf(yaml, value);
  return start < end && !/^(null|~)$/.test(yaml.slice(start, end)) ? [value] : [];
}

function isBareLink(yaml: string, node: unknown): boolean {
  const { start, end } = spanOf(yaml, node);
  return /^\[\[[^[\]]*\]\]$/.test(yaml.slice(start, end));
}

/** An item's text. Undefined for a nested map or list. */
export function itemText(yaml: string, node: unknown): string | undefined {
  if (isScalar(node)) return String(node.value).trim();
  const { start, end } = spanOf(yaml, node);
  return isBareLink(yaml, node) ? yaml.slice(start, end) : undefined;
}

/** Rewrites one property, or adds it as `lines`. Nothing else in the note changes. */
function editProperty(
  text: string,
  key: string,
  lines: readonly string[],
  edit: (yaml: string, pair: Pair) => Splice[],
): string {
  const eol = lineEndOf(text);
  const { end, broken } = frontmatterOf(text);
  if (broken) throw new InputError(`line ${broken.line}: its properties are not valid YAML (${broken.fault}).`);
  const fence = end > 0 ? fenceOf(text) : undefined;
  if (!fence) {
    const body = withoutBom(text);
    return text.slice(0, text.length - body.length) + ["---", ...lines, "---", body].join(eol);
  }
  const parsed = parseYaml(fence.yaml, true);
  const root = "fault" in parsed ? undefined : parsed.document.contents;
  if (isMap(root) && (root.flow || /[ \t]/.test(fence.yaml[spanOf(fence.yaml, root).start - 1] ?? ""))) {
    throw new InputError("its properties are indented or in braces. Write one property on each line.");
  }
  const pair = pairNamed(root, key.toLowerCase());
  const yaml = pair ? applySplices(fence.yaml, edit(fence.yaml, pair)) : fence.yaml + lines.join(eol) + eol;
  return text.slice(0, fence.yamlStart) + yaml + text.slice(fence.yamlEnd);
}

/** `value` is YAML that fits on one line. */
export const setProperty = (text: string, key: string, value: string): string =>
  editProperty(text, key, [`${key}: ${value}`], (yaml, pair) => [replaceNode(yaml, pair.value, value)]);

/** By position: YAML for a new or replaced item, `null` to remove it, `undefined` to leave it. */
export type ListUpdate = readonly (string | null | undefined)[];

export function updateList(text: string, key: string, update: ListUpdate): string {
  const eol = lineEndOf(text);
  const asItems = (values: ListUpdate) => values.flatMap((value) => (value ? { flow: value, block: [value] } : []));
  const lines = [`${key}:`, ...asItems(update).flatMap((item) => dashed(item, "  "))];
  return editProperty(text, key, lines, (yaml, pair) => {
    const items = itemsOf(yaml, pair);
    const raw = (node: unknown) => yaml.slice(spanOf(yaml, node).start, spanOf(yaml, node).end);
    const added = asItems(update.slice(items.length));
    const kept = asItems(items.map((node, index) => (update[index] === undefined ? raw(node) : update[index])));
    const list = pair.value;
    if (!isSeq(list) || list.items !== items) {
      const [only, ...more] = [...kept, ...added];
      const staysAlone = items.length === 1 && more.length === 0;
      return staysAlone
        ? [replaceNode(yaml, list, only?.flow ?? "[]")]
        : listInPlaceOf(yaml, pair, [...kept, ...added], eol);
    }
    const gone = new Set(items.flatMap((_, index) => (update[index] === null ? index : [])));
    if (list.flow && gone.size > 0) {
      return [replaceNode(yaml, list, `[${[...kept, ...added].map((item) => item.flow).join(", ")}]`)];
    }
    return [
      ...items.flatMap((node, index) => (update[index] ? replaceNode(yaml, node, update[index]) : [])),
      ...(gone.size > 0 ? removeFromList(yaml, list, gone) : []),
      ...(added.length > 0 ? [appendToList(yaml, list, added, eol)] : []),
    ];
  });
}

/** Adds values to a list property, unless it has them in some letter case. */
export function addToList(text: string, key: string, values: readonly string[]): string {
  const { properties } = frontmatterOf(text);
  const name = key.toLowerCase();
  const held =
    name === "tags"
      ? tagsIn(properties)
      : name === "aliases"
        ? aliasesIn(properties)
        : textsOf(property(properties, key));
  const known = new Set(held.map((value) => value.toLowerCase()));
  const added = values.filter((value) => !known.has(value.toLowerCase()) && known.add(value.toLowerCase()));
  if (added.length === 0) return text;
  const value = property(properties, key);
  // `tags: a, b` is one YAML value that stands for several.
  const kept =
    typeof value === "string" && held.length > 1
      ? held.map(yamlText)
      : new Array<undefined>(Array.isArray(value) ? value.length : Number(value !== undefined && value !== null));
  return updateList(text, key, [...kept, ...added.map(yamlText)]);
}

/** Adds whole properties, given as lines of YAML, after the others. */
export const appendProperties = (text: string, lines: readonly string[]): string =>
  editProperty(
    text,
    "",
    lines.flatMap((line) => line.split("\n")),
    () => [],
  );
