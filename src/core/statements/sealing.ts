import { CONFLICT_START, leavesOf, parseBlocks, type Block } from "../markdown/blocks";
import { fenced, masked } from "../markdown/inline";

// What a note opens and never closes ends with the note. In another note it would run on.

/** Whether a block would take in whatever comes after it. */
export function swallows(block: Block, lines: readonly string[]): boolean {
  if (!["code", "html", "comment"].includes(leavesOf([block]).at(-1)?.kind ?? "")) return false;
  const isClosedFence = block.fence && lines.length > 1 && lines.at(-1) === block.fence;
  return !isClosedFence && parseBlocks([...lines, "", "after"]).at(-1)?.start !== lines.length + 1;
}

export function sealed(block: Block, lines: readonly string[]): string {
  const text = lines.join("\n");
  if (CONFLICT_START.test(text)) return fenced(text);
  if (!swallows(block, lines)) return text;
  return block.fence ? `${text}\n${block.fence}` : fenced(text);
}

/** A `%%` or `$$` that nothing closes would pair with the next one. */
export function sealedMarks(text: string): string {
  if (!/%%|\$\$/.test(text)) return text;
  const visible = masked(text);
  return text.replace(/%%|\$\$/g, (mark, at: number) =>
    visible.startsWith(mark, at) && text[at - 1] !== "\\" ? `\\${mark[0]}\\${mark[0]}` : mark,
  );
}
