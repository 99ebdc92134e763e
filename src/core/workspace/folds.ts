import type { Block } from "../markdown/blocks";
import type { Note } from "../markdown/note";

const FOLDED = /^[\s>]*\[!\w+\][-+]? *(Superseded|Variant|Original statements)\b/i;
const OBSERVED = /^[\s>]*[-+*] \[(superseded|variant)\] /i;
/** Follows the observation that stands for a table or code, in a Basic Memory note. */
export const ANOTHER_VERSION = "Another version follows.";

/** A block that holds a statement which gave way to another. */
export interface Fold {
  readonly block: Block;
  readonly isSuperseded: boolean;
  /** The table or code that an observation stands for. */
  readonly version?: Block;
}

/** A quick test, which may say yes of a text that has none. */
export const hasFolds = (text: string): boolean =>
  /\][-+]? *(?:Superseded|Variant|Original statements)|\[(?:superseded|variant)\] /i.test(text);

export function foldsIn(blocks: readonly Block[], lines: readonly string[], following?: Block): Fold[] {
  return blocks.flatMap((block, at): Fold[] => {
    const first = lines[block.start] ?? "";
    const word = (block.kind === "quote" ? FOLDED : block.kind === "item" ? OBSERVED : undefined)?.exec(first)?.[1];
    const next = blocks[at + 1] ?? following;
    if (!word) return foldsIn(block.children, lines, next);
    const version = first.includes(ANOTHER_VERSION) ? next : undefined;
    const isSuperseded = word.toLowerCase() === "superseded";
    return [{ block, isSuperseded, version }, ...(isSuperseded ? [] : foldsIn(block.children, lines))];
  });
}

/** Tells whether a line, from 0, lies in a fold. What gave way in a merge or a rewrite says how things were. */
export function foldTest({ blocks, lines }: Note): (line: number) => boolean {
  const folds = foldsIn(blocks, lines);
  return (line) => folds.some(({ block }) => block.start <= line && line < block.end);
}
