import { MarkdownRenderChild, type MarkdownPostProcessor, type MarkdownPostProcessorContext } from "obsidian";
import type { Affected } from "../../core/tracking/impact/impact";
import type { AffectedLines } from "./affected-lines";
import type { Popover } from "./popover";
import { withLinksAsText } from "../../core/markdown/wikilinks";

const BLOCKS = "p, li, tr, pre, h1, h2, h3, h4, h5, h6, .callout-title";
/** How much of a line's words its element must show, where the section's lines are known and where they are not. */
const [LEAST_IN_SECTION, LEAST_ANYWHERE] = [0.5, 0.9];
const UNSHOWN = /^[\s>]*\d+[.)]\s|\[[ xX]\]|\]\([^)]*\)|<[^>]*>|%%.*?%%|\s\^[\w-]+$/g;

const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{N}]+/gu) ?? [];

/** The smallest element that shows the line. */
function elementOf(root: HTMLElement, { text }: Affected, least: number): HTMLElement | undefined {
  const words = wordsOf(withLinksAsText(text).replace(UNSHOWN, " "));
  const scored = [...root.querySelectorAll<HTMLElement>(BLOCKS)].map((element) => {
    const shown = element.textContent;
    return { element, size: shown.length, share: words.filter((word) => shown.includes(word)).length / words.length };
  });
  return scored.filter(({ share }) => share >= least).sort((a, b) => b.share - a.share || a.size - b.size)[0]?.element;
}

/** Puts a span around words that the element shows just once. */
function wrapped(element: HTMLElement, words: string): HTMLElement | undefined {
  if (!words || element.textContent.split(words).length !== 2) return undefined;
  const walker = element.doc.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  while (walker.nextNode()) {
    const at = walker.currentNode.textContent?.indexOf(words) ?? -1;
    if (at < 0) continue;
    const range = element.doc.createRange();
    range.setStart(walker.currentNode, at);
    range.setEnd(walker.currentNode, at + words.length);
    const span = element.createSpan();
    range.surroundContents(span);
    return span;
  }
  return undefined;
}

/** Marks one line, and gives the function that takes the mark off. */
function mark(element: HTMLElement, line: Affected, popover: Popover): () => void {
  const span = wrapped(element, line.words ?? "");
  const marked = span ?? element;
  const listening = new AbortController();
  marked.addClass("wellspring-affected");
  marked.addEventListener("mouseenter", () => popover.hover(line, marked), listening);
  marked.addEventListener("mouseleave", () => popover.leave(), listening);
  marked.addEventListener("click", () => void popover.open(line, marked), listening);
  return () => {
    listening.abort();
    marked.removeClass("wellspring-affected");
    span?.replaceWith(...span.childNodes);
    element.normalize();
  };
}

function markSection(
  root: HTMLElement,
  context: MarkdownPostProcessorContext,
  lines: readonly Affected[],
  popover: Popover,
) {
  const section = lines.length > 0 ? context.getSectionInfo(root) : null;
  return lines.flatMap((line) => {
    if (section && (line.line <= section.lineStart || line.line > section.lineEnd + 1)) return [];
    const element = elementOf(root, line, section ? LEAST_IN_SECTION : LEAST_ANYWHERE);
    return element ? mark(element, line, popover) : [];
  });
}

/** Underlines affected lines wherever a note is rendered, and keeps them current while it is shown. */
export function readingMarks(lines: AffectedLines, popover: Popover): MarkdownPostProcessor {
  return (root, context) => {
    const child = new MarkdownRenderChild(root);
    let drawn: readonly Affected[] = [];
    let marks: (() => void)[] = [];
    const draw = (now: readonly Affected[]) => {
      if (now.length === drawn.length && now.every((line, at) => line === drawn[at])) return;
      for (const takeOff of marks) takeOff();
      marks = markSection(root, context, (drawn = now), popover);
    };
    child.onload = () => {
      child.register(lines.subscribe(() => draw(lines.in(context.sourcePath))));
      child.register(() => draw([]));
    };
    context.addChild(child);
  };
}
