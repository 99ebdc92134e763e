import { isNote } from "../vault/paths";
import { masked, type Span } from "./inline";

/** A link to something in the vault, as it stands in a text. */
export interface Link extends Span {
  /** `url` is a bare target: that of a reference definition, or of an HTML `src` or `href`. */
  readonly style: "wiki" | "markdown" | "url";
  readonly embed: boolean;
  /** The file's part of the target. Empty for a link within the note. */
  readonly path: string;
  /** What follows the first `#`: a heading, or `^` and a block id. */
  readonly anchor: string;
  /** Where the path and anchor are written. */
  readonly target: Span;
  readonly label?: string;
}

const WIKILINK = /(!?)\[\[((?:[^[\]\n]|\[(?!\[)|\](?!\])){1,1000})\]\]/g;
const INLINE_TARGET =
  /\]\([ \t]*(?:<([^<>\n]{0,2000})>|((?:[^\s()\\]|\\.|\([^\s()]{0,200}\)){1,2000}))(?:\s+(?:"[^"\n]{0,500}"|'[^'\n]{0,500}'))?[ \t]*\)/dg;
const BARE_TARGET =
  /^ {0,3}\[[^^[\]\n][^[\]\n]*\]:[ \t]*(?:<([^<>\n]*)>|([^\s[<]\S*))(?=[ \t]*$|[ \t]+["'(])|<(?:img|a|video|audio|source)\s[^<>]{0,500}?\b(?:src|href)="([^"\n]*)"/dgm;

export const isExternal = (target: string): boolean => /^([a-z][a-z\d+.-]*:|\/\/|www\.)/i.test(target);

function decoded(target: string): string {
  try {
    return decodeURIComponent(target);
  } catch {
    return target;
  }
}

export function splitTarget(target: string): { path: string; anchor: string } {
  const hash = target.indexOf("#");
  if (hash < 0) return { path: target.trim(), anchor: "" };
  return { path: target.slice(0, hash).trim(), anchor: target.slice(hash + 1).trim() };
}

/** The internal links of a text, in order. `visible` is the text with its code blanked. */
export function linksIn(text: string, visible = masked(text)): Link[] {
  const links: Link[] = [];
  for (const match of visible.matchAll(WIKILINK)) {
    if (visible[match.index - 1] === "\\") continue;
    const start = match.index + (match[1]?.length ?? 0) + 2;
    const end = match.index + match[0].length;
    const inner = text.slice(start, end - 2);
    const pipe = /\\?\|/.exec(inner);
    const written = inner.slice(0, pipe?.index);
    const label = pipe ? inner.slice(pipe.index + pipe[0].length) : undefined;
    const target = { start, end: start + written.length };
    links.push({
      style: "wiki",
      embed: match[1] === "!",
      start: match.index,
      end,
      target,
      label,
      ...splitTarget(written),
    });
  }
  const addUrl = (match: RegExpMatchArray, place: (target: Span) => Omit<Link, "path" | "anchor" | "target">) => {
    const [start = 0, end = 0] = match.indices?.slice(1).find(Boolean) ?? [];
    const written = text.slice(start, end).replace(/\\([()])/g, "$1");
    if (!written || isExternal(written)) return;
    const { path, anchor } = splitTarget(written);
    links.push({ ...place({ start, end }), target: { start, end }, path: decoded(path), anchor: decoded(anchor) });
  };
  for (const match of visible.matchAll(INLINE_TARGET)) {
    const open = openingBracket(visible, match.index);
    if (open < 0 || visible.startsWith("[[", open)) continue;
    const embed = visible[open - 1] === "!";
    const label = text.slice(open + 1, match.index);
    addUrl(match, () => ({
      style: "markdown",
      embed,
      label,
      start: open - Number(embed),
      end: match.index + match[0].length,
    }));
  }
  for (const match of visible.matchAll(BARE_TARGET)) {
    addUrl(match, (target) => ({ style: "url", embed: false, ...target }));
  }
  return links.sort((a, b) => a.start - b.start);
}

function openingBracket(text: string, close: number): number {
  for (let at = close - 1, depth = 1; at >= Math.max(close - 1000, 0); at--) {
    if (text[at - 1] === "\\") continue;
    if (text[at] === "]") depth++;
    else if (text[at] === "[" && --depth === 0) return at;
  }
  return -1;
}

/** A heading as a link must spell it. */
export const headingAnchor = (heading: string): string =>
  heading
    .replace(/[#|^:\\[\]`]|%%/g, " ")
    .replace(/\s+/g, " ")
    .trim();

/** Equal for a heading and for each spelling of a link to it, GitHub's `#a-slug` included. */
export const anchorKey = (anchor: string): string =>
  anchor
    .normalize("NFC")
    .toLowerCase()
    .replace(/[!-/:-@[-`{-~\s]+/g, " ")
    .trim() || anchor.trim();

export const urlEncoded = (target: string): string =>
  target
    .replace(/[\s%()<>"#[\]|]/g, (character) =>
      character === "(" ? "%28" : character === ")" ? "%29" : encodeURIComponent(character),
    )
    // A name such as `re: plans` would pass for a web address.
    .replace(/^([a-z][a-z\d+.-]*):/i, "$1%3A")
    .replace(/^(www)\./i, "$1%2E");

/** Whether a wikilink can name this path. */
export const fitsWikilink = (path: string): boolean => !/[#|^]|\[\[|\]\]|\]$|%%|`|<!--|^\s|\s$/.test(path);

/** A wikilink, or a Markdown link where the name holds characters that a wikilink cannot. */
export function linkTo(linkText: string, options: { anchor?: string; label?: string; inTable?: boolean } = {}): string {
  const { anchor, inTable } = options;
  const label = options.label
    ?.replace(/[[\]|`]|%%|<!--/g, " ")
    .replaceAll("<", "‹")
    .replace(/\s+/g, " ")
    .trim();
  if (!fitsWikilink(linkText)) {
    const shown = label || linkText.replace(/[\\[\]|`<%]/g, "\\$&");
    const file = isNote(linkText) ? linkText : `${linkText}.md`;
    return `[${shown}](${urlEncoded(file).replaceAll("`", "%60")}${anchor ? `#${urlEncoded(anchor)}` : ""})`;
  }
  const alias = label && (anchor || label !== linkText) ? `${inTable ? "\\|" : "|"}${label}` : "";
  return `[[${linkText}${anchor ? `#${anchor}` : ""}${alias}]]`;
}
