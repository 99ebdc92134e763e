import type { Block } from "../../markdown/blocks";
import type { Part } from "../../statements/part";
import { statedNoteOf } from "../../statements/stated-note";
import { leadingCount } from "../../lists/binary-search";
import { lineRange, type PlannedSection } from "../plan/plan";
import type { Source } from "../plan/source";

export interface SourceHeading {
  readonly source: Source;
  readonly block: Block;
}

/** What one range of a source's lines gives to a section. */
export interface Feed {
  readonly source: Source;
  /** The heading that the range starts with, for which the section's own stands. */
  readonly heading?: Block;
  readonly parts: readonly Part[];
  readonly isPrimary: boolean;
}

/** A heading in the middle of a range, as an edited plan may have it, is kept as it is. */
function headingPart({ note, path }: Source, lines: Block): Part {
  return {
    kind: "whole",
    file: path,
    text: note.slice(lines).trimEnd(),
    opener: "",
    lines,
    statements: [],
    children: [],
  };
}

/** Reads the planned ranges. A block belongs to the first range in which it starts. */
export function feedsOf(sections: readonly PlannedSection[], sources: readonly Source[]): Feed[][] {
  const byPath = new Map(sources.map((source) => [source.path, source]));
  const partsAt = new Map(
    sources.map((source) => {
      const parts = statedNoteOf(source.note).sections.flatMap((section) => section.parts);
      return [source, new Map(parts.map((part) => [part.lines.start, part]))];
    }),
  );
  return sections.map((section) =>
    section.sources.flatMap(({ file, lines, action }): Feed[] => {
      const source = byPath.get(file);
      if (!source) return [];
      const { start, end } = lineRange(lines);
      const all = statedNoteOf(source.note).blocks;
      const before = (line: number) => leadingCount(all, (block) => block.start < line);
      const blocks = all.slice(before(start), before(end));
      const heading = blocks[0]?.heading ? blocks.shift() : undefined;
      const free = partsAt.get(source)!;
      const parts = blocks.flatMap((block) => {
        const part = block.heading ? headingPart(source, block) : free.get(block.start);
        free.delete(block.start);
        return part ?? [];
      });
      return [{ source, heading, parts, isPrimary: action === "primary" }];
    }),
  );
}
