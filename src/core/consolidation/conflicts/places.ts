import type { Block } from "../../markdown/blocks";
import { leadingCount } from "../../vault/collections";

/** Where a line stands in its note. */
export interface Place {
  readonly block: Block;
  /** The headings above it, outermost first. */
  readonly headings: readonly string[];
}

const known = new WeakMap<readonly Block[], Place[]>();

function placesOf(blocks: readonly Block[]): Place[] {
  let open: NonNullable<Block["heading"]>[] = [];
  let headings: string[] = [];
  return blocks.map((block) => {
    const { heading } = block;
    if (heading) {
      open = [...open.filter(({ level }) => level < heading.level), heading];
      headings = open.map(({ text }) => text.replace(/^[\s\d.*]+/, ""));
    }
    return { block, headings };
  });
}

/** `line` counts from 1. */
export function placeAt(blocks: readonly Block[], line: number): Place | undefined {
  let places = known.get(blocks);
  if (!places) known.set(blocks, (places = placesOf(blocks)));
  return places[leadingCount(blocks, ({ start }) => start < line) - 1];
}
