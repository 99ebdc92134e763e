import type { Block } from "../markdown/blocks";
import { isCard, isFooter, regionsIn } from "../markdown/syntaxes";

/** Joins the blocks that another tool reads as one: a paired region, a card, and a block with the comment right beneath it. */
export function withWholes(blocks: readonly Block[], lines: readonly string[]): Block[] {
  const regions = regionsIn(lines, blocks);
  const joined: Block[] = [];
  let [next, reach] = [0, 0];
  for (const block of blocks) {
    const last = joined.at(-1);
    const isBeneath =
      block.kind === "comment" &&
      last?.end === block.start &&
      /^(?:paragraph|list|html)$/.test(last.kind) &&
      !isFooter(lines[block.start]!);
    const isInside = last !== undefined && block.start < reach;
    const first = next;
    for (; next < regions.length && regions[next]!.start < block.end; next++)
      reach = Math.max(reach, regions[next]!.end);
    if (isInside || isBeneath) joined.splice(-1, 1, whole(last.start, block.end));
    else if (block.kind === "paragraph" && (next > first || isCard(lines.slice(block.start, block.end).join("\n"))))
      joined.push(whole(block.start, block.end));
    else joined.push(block);
  }
  return joined;
}

const whole = (start: number, end: number): Block => ({ kind: "html", start, end, children: [] });
