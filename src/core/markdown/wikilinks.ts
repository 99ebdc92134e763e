// How a wikilink is spelled, for readers that cannot afford `linksIn`. The UI thread imports this file.

const NAME = String.raw`[^[\]|#\n]`;

/** Pieces for `pattern`. */
export const WIKI = {
  /** A whole link, with no group. */
  link: String.raw`\[\[[^[\]\n]{0,1000}\]\]`,
  /** The same, with a group for what stands between the brackets. */
  inside: String.raw`\[\[([^[\]\n]{1,1000})\]\]`,
  /** Groups for its target, which may hold single brackets, and for its label. */
  parts: String.raw`\[\[((?:[^[\]|]|\[[^[\]]*\]){1,500})(?:\|([^[\]]{0,500}))?\]\]`,
  /** A whole link, with a group for the note's name. */
  named: String.raw`\[\[(${NAME}+)[^[\]]*\]\]`,
  /** Its opening and a group for the note's name, which in a table ends before a backslash. */
  opening: String.raw`\[\[([^[\]|#\\\n]{1,200})`,
  /** The embed of a note and of no other file, with a group for what stands between the brackets. */
  noteEmbed: String.raw`!\[\[([^[\].#|]{0,500}(?:\.md)?(?:[#|][^[\]]{0,500})?)\]\]`,
  /** The raised number with which a merge credits a source. */
  sourceMark: String.raw`\[\[[^[\]\n]{1,500}\|⁽[⁰¹²³⁴-⁹]+⁾\]\]`,
} as const;

/** A tag for a regular expression with pieces in it: pattern("g")`!${WIKI.link}`. */
export const pattern =
  (flags = "") =>
  (source: TemplateStringsArray, ...pieces: string[]): RegExp =>
    new RegExp(String.raw(source, ...pieces), flags);

/** A value that may be written as a link, without the brackets. */
export const unbracketed = (value: string): string => value.replace(/^\[\[|\]\]$/g, "");

const INSIDE = pattern("g")`${WIKI.inside}`;

/** A text with each link given as its label, or else as its target. */
export const withLinksAsText = (text: string): string =>
  text.replace(INSIDE, (_, inside: string) => inside.slice(inside.indexOf("|") + 1));

/** Where a text breaks off inside a link: in its target or in its label. */
export function openLinkAt(before: string): "target" | "label" | undefined {
  const open = /\[\[[^\]]*$/.exec(before)?.[0];
  return open === undefined ? undefined : open.includes("|") ? "label" : "target";
}
