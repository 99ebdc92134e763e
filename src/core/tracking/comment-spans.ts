import type { Span } from "../markdown/inline";
import { applySplices } from "../vault/edits";

/** Each match of `<!--\s*golden-master:.*?-->` within a line, found in linear time. */
export function commentSpans(text: string): Span[] {
  if (!text.includes("golden-master:")) return [];
  const spans: Span[] = [];
  const opener = /<!--[^\S\n]*golden-master:/g;
  const ending = /-->|\n|$/g;
  while (true) {
    const opened = opener.exec(text);
    if (!opened) return spans;
    ending.lastIndex = opener.lastIndex;
    const ended = ending.exec(text);
    opener.lastIndex = ending.lastIndex;
    if (ended?.[0] === "-->") spans.push({ start: opened.index, end: ending.lastIndex });
  }
}

export const withoutComments = (text: string, spans = commentSpans(text)): string =>
  applySplices(
    text,
    spans.map((span) => ({ ...span, text: "" })),
  );
