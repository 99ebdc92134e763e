import { normalized, tokensOf, type Token } from "../language/tokens";
import { literalSpans } from "../markdown/inline";
import { anchorKey, linksIn } from "../markdown/links";
import { applySplices, type Splice } from "../vault/edits";
import { noteName } from "../vault/paths";

// The one meaning of "the same statement". Stored decisions name statements by a digest of this key, so its spelling
// is a format.

/** Holds the place of code, math or a comment, which count letter for letter. */
const LITERAL = "\uE001";

/** Most sentences have only letters and marks, and are spared the rest. */
const PLAIN = /^[A-Za-z ,.;!'"()\n]*$/;

function spelling({ kind, text }: Token): string | [] {
  if (kind === "mark") return text === LITERAL ? LITERAL + LITERAL : [];
  return kind === "sign" && "*-/".includes(text) ? ` ${text} ` : text;
}

/** Equal for two texts with the same words, signs and symbols in the same order. Case, emphasis and marks may differ. */
export function keyOf(markdown: string): string {
  if (PLAIN.test(markdown))
    return (
      markdown
        .toLowerCase()
        .match(/[a-z]+/g)
        ?.join(" ") ?? markdown.trim()
    );
  const exact: string[] = [];
  const splices: Splice[] = [];
  for (const { start, end } of /[`$<%]/.test(markdown) ? literalSpans(markdown) : []) {
    const isOurs = markdown.startsWith("<!-- BROKEN:", start);
    if (!isOurs) exact.push(markdown.slice(start, end));
    splices.push({ start, end, text: isOurs ? "" : ` ${LITERAL} ` });
  }
  // A link is its words and the name of what it leads to, since its path depends on where the note lies.
  const links = markdown.includes("[") ? linksIn(markdown) : [];
  for (const { start, end, target, label, path, anchor, embed, style } of links) {
    exact.push(embed ? `!${path}#${anchor}` : `${noteName(path).toLowerCase()}#${anchorKey(anchor)}`);
    if (style === "wiki") splices.push({ start, end, text: ` ${label ?? `${noteName(path)} ${anchor}`} ` });
    else splices.push({ ...target, text: "" });
  }
  const plain = applySplices(markdown, splices)
    .replace(/https?:\/\/[^\s<>)\]]+/g, (url) => (exact.push(url), " "))
    .replace(/^\[(.)\] /, (_, state: string) => (exact.push(`[${state.toLowerCase()}]`), ""))
    .replace(/==(?=\S)([^=\n]+)==|\uFE0F/g, "$1");
  const words = tokensOf(normalized(plain).toLowerCase()).flatMap(spelling);
  return [words.join(" ") || markdown.trim(), ...exact].join("\n");
}
