import MarkdownIt from "markdown-it";
import { getFrontMatterInfo, parseYaml } from "obsidian-test-mocks/obsidian";

const blockParser = new MarkdownIt({ html: true }).disable("inline");

const SECTION_TYPES = {
  bullet_list_open: "list",
  ordered_list_open: "list",
  fence: "code",
  code_block: "code",
  html_block: "html",
  hr: "thematicBreak",
};

const CODE = /^[ \t>]*(`{3,}|~{3,})[^]*?(?:^[ \t>]*\1|$(?![^]))|`[^`\n]+`|<!--[^]*?-->/gm;
const LINK = /!?\[\[([^[\]|\n]+?)(?:\\?\|([^[\]\n]*))?\]\]|!?\[([^[\]\n]*)\]\((?!\w+:)([^()\s]+)\)/g;
export const TAG = /(?<=^|\s)#(?=[\d/_-]*\p{L})[\p{L}\d/_-]+/gu;

const withoutCode = (text) => text.replace(CODE, (code) => " ".repeat(code.length));

export function decoded(path) {
  try {
    return decodeURI(path);
  } catch {
    return path;
  }
}

/** Wikilinks and Markdown links outside code and HTML comments, in order. */
export function linksIn(text) {
  return [...withoutCode(text).matchAll(LINK)].map((match) => {
    const link = match[1]?.trim() ?? decoded(match[4]);
    const original = text.slice(match.index, match.index + match[0].length);
    return { link, original, displayText: match[2] ?? match[3] ?? link, start: match.index, isWikilink: !!match[1] };
  });
}

/** Broken YAML gives no properties. */
export function splitProperties(text) {
  const { exists, frontmatter, contentStart } = getFrontMatterInfo(text);
  try {
    const value = exists ? parseYaml(frontmatter) : undefined;
    return { contentStart, properties: value && typeof value === "object" ? value : undefined };
  } catch {
    return { contentStart, properties: undefined };
  }
}

function locator(text) {
  const starts = [0, ...[...text.matchAll(/\n/g)].map((match) => match.index + 1)];
  const at = (offset) => {
    let [line, after] = [0, starts.length];
    while (after - line > 1) {
      const middle = (line + after) >> 1;
      if (starts[middle] <= offset) line = middle;
      else after = middle;
    }
    return { line, col: offset - starts[line], offset };
  };
  const span = (start, length) => ({ start: at(start), end: at(start + length) });
  const lines = (from, to) => span(starts[from] ?? text.length, text.slice(starts[from], starts[to]).trimEnd().length);
  return { at, span, lines };
}

function sectionType(token, source) {
  if (/^>\s*\[!/.test(source)) return "callout";
  if (source.startsWith("%%")) return "comment";
  if (source.startsWith("$$")) return "math";
  return SECTION_TYPES[token.type] ?? token.type.replace("_open", "");
}

function propertyLinks(value, key) {
  if (typeof value === "string") {
    const [link] = linksIn(value);
    return link?.original === value ? [{ key, link: link.link, original: value, displayText: link.displayText }] : [];
  }
  return Object.entries(value ?? {}).flatMap(([name, inner]) => propertyLinks(inner, key ? `${key}.${name}` : name));
}

/** A note's `CachedMetadata`. As in Obsidian, a list that would be empty is absent. */
export function metadataOf(text) {
  const { at, span, lines } = locator(text);
  const { contentStart, properties } = splitProperties(text);
  const cache = {};
  const add = (list, item) => (cache[list] ??= []).push(item);

  if (contentStart > 0)
    add("sections", { type: "yaml", position: span(0, text.slice(0, contentStart).trimEnd().length) });
  if (properties) Object.assign(cache, { frontmatter: properties, frontmatterPosition: cache.sections[0].position });
  for (const link of propertyLinks(properties, "")) add("frontmatterLinks", link);

  const body = text.slice(contentStart);
  const firstLine = at(contentStart).line;
  const tokens = blockParser.parse(body, {});
  tokens.forEach((token, index) => {
    if (token.level > 0 || !token.map) return;
    const position = lines(firstLine + token.map[0], firstLine + token.map[1]);
    const source = text.slice(position.start.offset, position.end.offset);
    const type = sectionType(token, source);
    const id = /\s\^([\w-]+)$/.exec(source)?.[1];
    add("sections", { type, position, ...(id && { id }) });
    if (id) (cache.blocks ??= {})[id.toLowerCase()] = { id, position };
    if (type === "heading")
      add("headings", { heading: tokens[index + 1].content, level: Number(token.tag[1]), position });
  });

  for (const { link, original, displayText, start } of linksIn(body)) {
    const position = span(contentStart + start, original.length);
    add(original.startsWith("!") ? "embeds" : "links", { link, original, displayText, position });
  }
  for (const match of withoutCode(body).matchAll(TAG)) {
    add("tags", { tag: match[0], position: span(contentStart + match.index, match[0].length) });
  }
  return cache;
}
