import { literalSpans, MASK, masked, type Span } from "../markdown/inline";
import { pattern, WIKI } from "../markdown/wikilinks";
import { MONTH_NAMES } from "./values/dates";

const UNBROKEN = pattern("g")`${WIKI.link}|\[[^[\]]{0,500}\](?:\([^()\n]{0,2000}\)|\[[^[\]\n]*\])|<[^<>\n]{1,500}>`;
const ABBREVIATION =
  /(?:^|[\s(.])(?:\p{L}|e\.g|i\.e|etc|vs|cf|approx|Mr|Mrs|Ms|Dr|Prof|St|Jr|Sr|No|Inc|Ltd|Co|Fig|Bros)\.$/u;
/** The "14." of "14. Juni" is an ordinal. */
const MONTH = new RegExp(`^(?:${MONTH_NAMES.filter(({ length }) => length > 3).join("|")}|mai)(?!\\p{L})`, "iu");
const ENDING = /[.!?][*_"')\]]*(?=\s)|[。！？]|\n/g;
/** A line that starts like this is a statement of its own, not the wrapped rest of the line above. */
const OWN_LINE = /^(?:\*\*|__|[\p{Extended_Pictographic}✓✗•→]|!?\[\[|!\[|[\p{Lu}\p{Lo}][^\n:：.]{0,30}(?::\s|：)|:::)/u;
/** What belongs to the sentence before it, or would turn into another kind of block at the start of a line. */
const NO_START =
  /^(?:\^[\w-]+\s*$|[」』）)<>#|]|=(?!=[^\s=])|[-+*](?:\s|$)|```|~~~|\$\$|%%|\d+[.)](?:\s|$)|\[[^\]]*\]:|\[\^|---|___|\*\*\*\s*$)/;
const PAIRED = /\*\*|__|~~|==|\*|[()（）「」“”]/g;

/** Where a paragraph's sentences lie. No cut falls inside code, a link, brackets or emphasis. */
export function sentenceSpans(text: string): Span[] {
  const visible = masked(text, literalSpans(text)).replace(UNBROKEN, (link) => link[0] + MASK.repeat(link.length - 1));
  const spans: Span[] = [];
  const open = new Set<string>();
  let [start, scanned] = [0, 0];
  const cut = (end: number) => {
    const piece = text.slice(start, end);
    const from = start + piece.length - piece.trimStart().length;
    if (from < end) spans.push({ start: from, end: start + piece.trimEnd().length });
    start = end;
  };
  for (const match of visible.matchAll(ENDING)) {
    const end = match.index + match[0].length;
    for (const [mark] of visible.slice(scanned, end).matchAll(PAIRED)) toggle(open, mark);
    scanned = end;
    if (open.size > 0) continue;
    const before = visible.slice(Math.max(start, match.index - 12), match.index + 1);
    const after = text.slice(end, end + 60).trimStart();
    if (NO_START.test(after)) continue;
    if (match[0] === "\n" ? OWN_LINE.test(after) || before.endsWith("  \n") : startsAfresh(before, after)) cut(end);
  }
  cut(text.length);
  return spans;
}

const startsAfresh = (before: string, after: string): boolean =>
  // `[?]` and `[!]` are task states.
  before.at(-2) !== "[" &&
  !(/(?:^|\s)[0-3]?\d\.$/.test(before) && MONTH.test(after)) &&
  (!before.endsWith(".") || (!ABBREVIATION.test(before) && !/^\p{Ll}/u.test(after)));

const OPENERS: Readonly<Record<string, string>> = { ")": "(", "）": "（", "」": "「", "”": "“" };

function toggle(open: Set<string>, mark: string): void {
  const opener = OPENERS[mark];
  if (opener) open.delete(opener);
  else if ("(（「“".includes(mark) || !open.delete(mark)) open.add(mark);
}

export const sentencesOf = (text: string): string[] =>
  sentenceSpans(text).map(({ start, end }) => text.slice(start, end));
