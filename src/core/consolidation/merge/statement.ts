import { readDate } from "../../markdown/dates";
import { literalSpans } from "../../markdown/inline";
import { anchorKey, linksIn } from "../../markdown/links";
import { wordsOf } from "../../markdown/words";
import { applySplices, type Splice } from "../../vault/edits";
import { noteName } from "../../vault/paths";
import type { Conflict } from "../plan/plan";
import type { Source } from "../plan/source";

/** What one source says at one place. */
export interface Wording {
  readonly text: string;
  /** Equal where the words and their order are. */
  readonly key: string;
  readonly source: Source;
  /** From 1. */
  readonly line: number;
}

/** Another source's wording, which is shown beneath the statement that it belongs to. */
export interface Rival {
  readonly kind: "superseded" | "variant" | "disputed" | "doubtful";
  readonly wording: Wording;
  readonly conflict?: Conflict;
}

/** A sentence, a table row, or a block that is never split. */
export interface Statement {
  wording: Wording;
  /** The same words from a source with more authority, which speaks for them in a conflict. */
  backer?: Wording;
  readonly shape: "prose" | "row" | "code" | "opaque";
  /** The white space between it and the sentence before. */
  readonly gap: string;
  /** The key of the last label above it in its section, such as `**Pros**`. */
  readonly label: string;
  /** The same, or else the label above the list that it is in. */
  readonly nearestLabel: string;
  /** The day of the log entry that it is in, if a date opens one. */
  readonly day?: number;
  readonly previous?: Statement;
  readonly rivals: Rival[];
  /** Shared by the sentences of a paragraph. */
  readonly anchor: { blockId?: string };
}

/** Signs that change what words say. Other punctuation, and emphasis, do not. */
const TOKEN =
  /[-−+]?\p{N}+(?:[.,:/]\p{N}+)*|[\u3040-\u9fff]|(?:(?![\u3040-\u9fff])[\p{L}\p{M}\p{N}])+|~~|!=| \* | [-/] (?=\d)|[?%#&@\p{S}]|\uE001[^\uE001]*\uE001/gu;

export function keyOf(markdown: string): string {
  const exact: string[] = [];
  const hold = (start: number, end: number, text: string): Splice => {
    exact.push(text);
    return { start, end, text: " \uE001\uE001 " };
  };
  const splices: Splice[] = /[`$<%]/.test(markdown)
    ? literalSpans(markdown).map(({ start, end }) =>
        markdown.startsWith("<!-- BROKEN:", start)
          ? { start, end, text: "" }
          : hold(start, end, markdown.slice(start, end)),
      )
    : [];
  // A link is its words and the name of what it leads to, since its path depends on where the note lies.
  for (const { start, end, target, label, path, anchor, embed, style } of markdown.includes("[")
    ? linksIn(markdown)
    : []) {
    exact.push(embed ? `!${path}#${anchor}` : `${noteName(path).toLowerCase()}#${anchorKey(anchor)}`);
    if (style === "wiki") splices.push({ start, end, text: ` ${label ?? `${noteName(path)} ${anchor}`} ` });
    else splices.push({ ...target, text: "" });
  }
  const plain = applySplices(markdown, splices)
    .replace(/https?:\/\/[^\s<>)\]]+/g, (url) => (exact.push(url), " "))
    .replace(/^\[(.)\] /, (_, state: string) => (exact.push(`[${state.toLowerCase()}]`), ""))
    .replace(/==(?=\S)([^=\n]+)==|\uFE0F/g, "$1");
  const tokens = plain.normalize("NFKC").toLowerCase().match(TOKEN) ?? [];
  return [tokens.join(" ") || markdown.trim(), ...exact].join("\n");
}

export const isLeadIn = (text: string): boolean => /[:：][*_]*\s*$/.test(text.slice(-20)) || isBold(text);
const isBold = (text: string): boolean =>
  /\*\*|__/.test(text) && /^[^\p{L}\p{N}*]*(\*\*|__)[^*\n]+\1[^\p{L}\p{N}]*$/u.test(text);

/** A short lead-in names what follows, as a heading does. */
export const isLabel = (text: string): boolean =>
  text.length < 80 && isLeadIn(text) && (isBold(text) || wordsOf(text).length <= 4);

/** The date with which a log entry opens: on a line of its own, or before a colon or a dash. */
export function openingDay(text: string): number | undefined {
  const opening = /^[*_]*(.{6,30}?)[*_]*(?:[:：][*_]*(?:\s|$)| [-–—] |\n|$)/.exec(text)?.[1];
  const date = opening && /\d{4}/.test(opening) ? readDate(opening) : undefined;
  return typeof date === "object" ? date.time : undefined;
}

export const refersBack = (text: string): boolean =>
  /^\W*(it|its|this|that|these|those|they|their|he|she|then|otherwise|however|also|instead|here|so|but|if so|if not)\b|^[它这那其こそ]/i.test(
    text,
  );

/** Whether a sentence means the same wherever it stands. It needs a subject of its own, and some length. */
export function standsAlone({ shape, wording: { text } }: Statement, leastWords: number): boolean {
  if (shape !== "prose" || refersBack(text) || isLeadIn(text) || /^[^:：\n]{1,30}[:：][*_]*\s/.test(text)) return false;
  if (/^\W*(returns?|throws?|defaults?|the default|sets?|gets?|accepts?|use this)\b/i.test(text)) return false;
  const words = wordsOf(text);
  return (
    words.length >=
    (words.some((word) => word.length > 1) && !/[\u3040-\u9fff]/.test(text) ? leastWords : leastWords * 2)
  );
}
