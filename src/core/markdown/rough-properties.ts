import { fenceOf } from "./fence";

export interface RoughProperties {
  /** By key in lower case. Nested values count as their top key's. */
  readonly values: ReadonlyMap<string, readonly string[]>;
  /** Where the body starts. */
  readonly end: number;
}

const NONE: RoughProperties = { values: new Map(), end: 0 };
const KEY = /^["']?([^\s:#"'-][^:"'\n]{0,60}?)["']? ?:(?:\s+|$)/;
const FLOW_ITEM = /"(?:[^"\\]|\\.)*"|'[^']*'|\[\[[^[\]]*\]\]|[^\s,[\]][^,[\]]*/g;

const unquoted = (value: string): string => (/^(["']).*\1$/.test(value) ? value.slice(1, -1) : value);

function valuesIn(written: string): string[] {
  const isList = written.startsWith("[") && !/^\[\[[^[\]]*\]\]$/.test(written);
  const items = isList ? (written.slice(1).match(FLOW_ITEM) ?? []) : [written];
  return items
    .map((item) => unquoted(item.trim()))
    .filter((item) => item && !/^(?:[|>][-+]?|null|~|#\s.*)$/.test(item));
}

/** Properties as lines show them. It takes a fiftieth of the time of a YAML parser, and is exact enough to search by. */
export function roughProperties(text: string): RoughProperties {
  const fence = fenceOf(text);
  if (!fence) return NONE;
  const values = new Map<string, string[]>();
  let current: string[] | undefined;
  for (const line of fence.yaml.split("\n")) {
    const key = KEY.exec(line);
    if (key) values.set(key[1]!.toLowerCase(), (current = []));
    const rest = (key ? line.slice(key[0].length) : line.replace(/^\s*(?:-(?:\s|$)|#.*)/, "")).trim();
    // A leading rule followed by prose is no frontmatter.
    if (rest && !current) return NONE;
    if (rest) for (const value of valuesIn(rest)) current?.push(value);
  }
  return { values, end: fence.end };
}
