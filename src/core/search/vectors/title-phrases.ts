import { eachWord, isUnspaced } from "../../language/scan";
import { isStopWord } from "../../language/terms";

const MAX_PHRASE_WORDS = 5;
/** What may lie between the words of one phrase. Other punctuation ends it. */
const JOINER = /^([ _'’./-]?| & )$/;

interface Span {
  readonly start: number;
  readonly end: number;
  readonly word: string;
}

let segmenter: Intl.Segmenter | undefined;

/** Far too slow for whole notes, but it keeps a title from being cut in the middle of a Chinese word. */
function segmentsOf(text: string): Intl.SegmentData[] {
  segmenter ??= new Intl.Segmenter("zh", { granularity: "word" });
  return [...segmenter.segment(text)];
}

/** False for a pair of characters that merely stood side by side, or are a piece of a longer word in kana. */
export const isWholeWord = (term: string): boolean =>
  !isUnspaced(term) || (/^[^\u3040-\u30ff]{2}$/.test(term) && segmentsOf(term).length === 1);

function spansOf(title: string): Span[] {
  const spans: Span[] = [];
  eachWord(title, 0, title.length, (start, end) => {
    const word = title.slice(start, end);
    if (!isUnspaced(word)) spans.push({ start, end, word });
  });
  if (!isUnspaced(title)) return spans;
  for (const { segment: word, index: start } of segmentsOf(title)) {
    if (isUnspaced(word)) spans.push({ start, end: start + word.length, word });
  }
  return spans.sort((a, b) => a.start - b.start);
}

/** A stop word that is part of the next word, as in "On-call", and not just one word of a kebab-case name. */
function isPrefix(title: string, span: Span | undefined): boolean {
  if (!span || !isStopWord(span.word) || title[span.start - 1] === "-") return false;
  return /^-\p{L}+(?![\p{L}-])/u.test(title.slice(span.end));
}

/** Visits each run of words in a title that starts and ends on a content word. */
export function eachPhrase(title: string, visit: (text: string, words: readonly string[]) => void): void {
  const spans = spansOf(title);
  spans.forEach((first, from) => {
    if (!/\p{L}/u.test(first.word)) return;
    if (isStopWord(first.word) ? !isPrefix(title, first) : isPrefix(title, spans[from - 1])) return;
    const words: string[] = [];
    let end = first.start;
    for (const span of spans.slice(from, from + MAX_PHRASE_WORDS)) {
      if (!JOINER.test(title.slice(end, span.start))) break;
      end = span.end;
      words.push(span.word);
      if (!isStopWord(span.word)) visit(title.slice(first.start, end), [...words]);
    }
  });
}
