import { sealed } from "../../statements/sealing";
import { statedNoteOf } from "../../statements/stated-note";
import { lineRange, type PlannedSection } from "../plan/plan";
import type { Source } from "../plan/source";
import type { Loss } from "../verify/completeness";

/** A block that could not be merged safely, and so is repeated as its source has it. */
export interface Carried {
  readonly source: Source;
  /** From 1. */
  readonly line: number;
  readonly text: string;
  readonly section: PlannedSection;
}

/** The blocks in which some statements lie. One that the plan gives to no section was left out, and is not among them. */
export function blocksToCarry(
  lost: readonly Loss[],
  sources: readonly Source[],
  sections: readonly PlannedSection[],
): Carried[] {
  const carried = new Map<string, Carried>();
  for (const { file, line } of lost) {
    const source = sources.find(({ path }) => path === file);
    const block = source && statedNoteOf(source.note).blocks.findLast(({ start }) => start < line);
    if (!source || !block) continue;
    const takes = ({ start, end }: { start: number; end: number }) => start <= block.start && block.start < end;
    const section = sections.find((one) =>
      one.sources.some((feed) => feed.file === file && takes(lineRange(feed.lines))),
    );
    const text = sealed(block, source.note.lines.slice(block.start, block.end));
    if (section) carried.set(`${block.start} ${file}`, { source, line: block.start + 1, text, section });
  }
  return [...carried.values()];
}
