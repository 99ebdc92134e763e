// What a note holds that no reader sees. Each function keeps the line breaks, so that lines keep their numbers.

const IMAGE_DATA = /data:[\w/+.-]{3,60};base64,[\w+/=-]*/g;
const MARK = /^[ \t>]*(?:[-+*] +|\d+[.)] +)?(?:(`{3,})[^`\n]*$|(~{3,}))|`+|%%|<!--/gm;

export const withoutImageData = (text: string): string => text.replace(IMAGE_DATA, "");

/** Where the code that a mark opens ends, or -1. A fence that never closes runs to the end. */
function codeEnd(text: string, from: number, mark: string, isFence: boolean): number {
  if (isFence) {
    const closing = new RegExp(`^[ \\t>]*${mark}+[ \\t]*\\r?$`, "gm");
    closing.lastIndex = from;
    return closing.test(text) ? closing.lastIndex : text.length;
  }
  // A code span seldom runs on for long, and a bound keeps the scan linear.
  const line = text.slice(from, from + 500).split("\n", 1)[0]!;
  const closed = line.indexOf(mark);
  return closed < 0 ? -1 : from + closed + mark.length;
}

/** A text without its `%%` and HTML comments. Marks inside code open none, nor does one that never closes. */
export function withoutComments(text: string): string {
  if (!text.includes("%%") && !text.includes("<!--")) return text;
  const unclosed = new Set<string>();
  let [kept, from] = ["", 0];
  MARK.lastIndex = 0;
  for (let match; (match = MARK.exec(text));) {
    const [mark] = match;
    if (mark !== "%%" && mark !== "<!--") {
      const fence = match[1] ?? match[2];
      MARK.lastIndex = Math.max(MARK.lastIndex, codeEnd(text, MARK.lastIndex, fence ?? mark, fence !== undefined));
      continue;
    }
    const closer = mark === "%%" ? mark : "-->";
    const closed = unclosed.has(mark) ? -1 : text.indexOf(closer, MARK.lastIndex);
    if (closed < 0) unclosed.add(mark);
    else {
      kept += text.slice(from, match.index) + text.slice(match.index, closed).replace(/[^\n]+/g, "");
      MARK.lastIndex = from = closed + closer.length;
    }
  }
  return kept + text.slice(from);
}
