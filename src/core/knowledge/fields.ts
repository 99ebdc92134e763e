import { property, textsOf } from "../markdown/frontmatter";
import { visibleText } from "../markdown/inline";
import { linksIn } from "../markdown/links";
import type { Note } from "../markdown/note";
import { FIELD } from "../markdown/syntaxes";
import { noteName } from "../vault/paths";
import { isBookkeeping } from "../workspace/readable";

/** One value of a property, or of a `key:: value` field. */
export interface Field {
  readonly key: string;
  /** As a reader sees it. */
  readonly text: string;
  /** The path of the link that it is, as written. */
  readonly target?: string;
  /** From 1. */
  readonly line: number;
}

const MAX_VALUES = 20;
const CATEGORY_KEYS = ["categories", "category", "type"];

function fieldsOf(key: string, value: string, line: number): Field[] {
  // A template's slot is no value.
  if (/\{\{|<%/.test(value)) return [];
  const links = linksIn(value, value).filter(
    ({ path, embed }) => path && !embed && !/\.(?!md$)[a-z]\w{1,5}$/i.test(path),
  );
  if (links.length === 0) return value.includes("[[") ? [] : [{ key, text: visibleText(value), line }];
  return links.map(({ path }) => ({ key, text: noteName(path), target: path, line }));
}

export function fieldsIn(note: Note): Field[] {
  const inProperties = Object.keys(note.properties).flatMap((key) => {
    const line = note.lines.findIndex((written) => written.replace(/^["']/, "").startsWith(key)) + 1;
    const values = isBookkeeping(key.toLowerCase()) ? [] : textsOf(property(note.properties, key));
    return values.slice(0, MAX_VALUES).flatMap((value) => fieldsOf(key, value, Math.max(line, 1)));
  });
  if (!note.text.includes("::")) return inProperties;
  const inline = note.visible.split("\n").flatMap((written, at) => {
    const text = at < note.bodyLine ? "" : written.replace(/^\s*(?:[-*+] )?/, "");
    const [opening, key] = FIELD.exec(text) ?? [];
    return opening && key ? fieldsOf(key, text.slice(opening.length).trim(), at + 1).slice(0, MAX_VALUES) : [];
  });
  return [...inProperties, ...inline];
}

export const isCategory = ({ key }: { key: string }): boolean => CATEGORY_KEYS.includes(key.toLowerCase());

/** What a note says that it is. Its `type` is often the finer word, so that comes last. */
export const categoriesAmong = (fields: readonly Field[]): Field[] =>
  CATEGORY_KEYS.flatMap((key) => fields.filter((field) => field.text && field.key.toLowerCase() === key));
