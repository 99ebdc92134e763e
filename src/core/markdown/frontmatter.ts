import { fenceOf } from "./fence";
import { isRecord, parseYaml, type YamlFault } from "./yaml";

export type Properties = Readonly<Record<string, unknown>>;

export interface Frontmatter {
  readonly properties: Properties;
  /** Where the body starts. Zero if the top is only a rule and prose. */
  readonly end: number;
  /** Set if the block looks like properties but is not valid YAML. */
  readonly broken?: YamlFault;
}

export function frontmatterOf(text: string): Frontmatter {
  const fence = fenceOf(text);
  if (!fence) return { properties: {}, end: 0 };
  const parsed = parseYaml(fence.yaml);
  if ("fault" in parsed) {
    const startsWithKey = /^\s*(#.*\n\s*)?[\p{L}_"][^\n:]{0,60}:(\s|$)/u.test(fence.yaml);
    return startsWithKey
      ? { properties: {}, end: fence.end, broken: { line: parsed.line + 1, fault: parsed.fault } }
      : { properties: {}, end: 0 };
  }
  if (isRecord(parsed.value)) return { properties: parsed.value, end: fence.end };
  return { properties: {}, end: fence.yaml.trim() ? 0 : fence.end };
}

/** Obsidian reads property keys in any letter case. */
export function property(properties: Properties, key: string): unknown {
  if (Object.hasOwn(properties, key)) return properties[key];
  const found = Object.keys(properties).find((other) => other.toLowerCase() === key.toLowerCase());
  return found === undefined ? undefined : properties[found];
}

/** A value as a list of strings. An unquoted `[[link]]`, which YAML reads as nested lists, becomes a link again. */
export function textsOf(value: unknown): string[] {
  if (typeof value === "string") return value.trim() ? [value.trim()] : [];
  if (typeof value === "number" || typeof value === "boolean") return [String(value)];
  if (!Array.isArray(value)) return [];
  const [only] = value as unknown[];
  const isLink = value.length === 1 && Array.isArray(only) && only.every((part) => typeof part !== "object");
  return isLink ? [`[[${only.join(", ")}]]`] : value.flatMap(textsOf);
}

export function tagsIn(properties: Properties): string[] {
  const listed = textsOf(property(properties, "tags") ?? property(properties, "tag"));
  return listed.flatMap((tags) => tags.split(/[\s,]+/)).flatMap((tag) => tag.replace(/^#/, "") || []);
}

export function aliasesIn(properties: Properties): string[] {
  const value = property(properties, "aliases") ?? property(properties, "alias");
  return textsOf(typeof value === "string" ? value.split(",") : value);
}
