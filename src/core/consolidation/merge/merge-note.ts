import type { Block } from "../../markdown/blocks";
import { addTo, leadingCount, sum } from "../../vault/collections";
import type { Claim } from "../conflicts/disagreement";
import { lineRange, type Conflict, type PlannedSection } from "../plan/plan";
import type { Source } from "../plan/source";
import { Matcher } from "./matcher";
import { mergeParts } from "./merge-parts";
import { partsOf, statementsIn, type Part } from "./parts";
import { Pool } from "./pool";
import type { Referee } from "./referee";
import type { Statement } from "./statement";

export interface MergedSection {
  readonly planned: PlannedSection;
  /** Each source's own heading for it, with its links rewritten. */
  readonly headings: { readonly source: Source; readonly block: Block }[];
  readonly conflicts: Conflict[];
  parts: Part[];
  /** Where its statements are, if all of them stand in another section. */
  movedTo?: MergedSection;
}

export interface MergedNote {
  readonly sections: readonly MergedSection[];
  /** Footnotes and reference definitions, each once. */
  readonly definitions: readonly string[];
  readonly statements: number;
  readonly duplicates: number;
}

/** The blocks that start within a range of lines. */
function blocksIn(blocks: readonly Block[], { start, end }: { start: number; end: number }): Block[] {
  const before = (line: number) => leadingCount(blocks, (block) => block.start < line);
  return blocks.slice(before(start), before(end));
}

/** Fills the planned sections from the sources, in their order of authority. `linesOf` gives a source's relinked lines. */
export function mergeNote(
  planned: readonly PlannedSection[],
  sources: readonly Source[],
  linesOf: (source: Source) => readonly string[],
  referee: Referee,
): MergedNote {
  const sections = planned.map((section): MergedSection => ({
    planned: section,
    headings: [],
    conflicts: [],
    parts: [],
  }));
  const byPath = new Map(sources.map((source) => [source.path, source]));
  const definitions = new Set<string>();
  const feeds = new Map<Source, { section: MergedSection; parts: Part[]; isPrimary: boolean }[]>();
  for (const section of sections) {
    const blocksOf = new Map<Source, Block[]>();
    for (const { file, lines } of section.planned.sources) {
      const source = byPath.get(file);
      if (!source) continue;
      blocksIn(source.note.blocks, lineRange(lines)).forEach((block, at) => {
        if (block.heading && at === 0) section.headings.push({ source, block });
        else if (block.kind === "footnote" || block.kind === "definition")
          definitions.add(linesOf(source).slice(block.start, block.end).join("\n").trim());
        else addTo(blocksOf, source, block);
      });
    }
    const primary = section.planned.sources.find(({ action }) => action === "primary")?.file;
    for (const [source, blocks] of blocksOf) {
      // A rule at a section's edge only parted it from its neighbour, as the new heading does.
      while (blocks.at(-1)?.kind === "rule") blocks.pop();
      while (blocks[0]?.kind === "rule") blocks.shift();
      addTo(feeds, source, {
        section,
        parts: partsOf(source, linesOf(source), blocks),
        isPrimary: source.path === primary,
      });
    }
  }

  const wholeNote = new Pool();
  const homes = new Map<Statement, MergedSection>();
  const claims = new Map<string, Claim>();
  const statements = sum([...feeds.values()].flat(), ({ parts }) => parts.flatMap(statementsIn).length);
  let duplicates = 0;
  // A section's primary source goes in first, even where it is not the note's.
  for (const isLate of [false, true]) {
    const waits = (section: MergedSection, source: Source, isPrimary: boolean) =>
      !isPrimary &&
      section.parts.length === 0 &&
      sources
        .slice(sources.indexOf(source) + 1)
        .some((later) => feeds.get(later)?.some((feed) => feed.section === section && feed.isPrimary));
    for (const source of sources) {
      const all = feeds.get(source) ?? [];
      const now = all.filter(({ section, isPrimary }) => isLate || !waits(section, source, isPrimary));
      if (now.length === 0) continue;
      feeds.set(source, all.length === now.length ? [] : all.filter((feed) => !now.includes(feed)));
      const own = now.map(({ parts }) => parts.flatMap(statementsIn));
      const matcher = new Matcher(own.flat(), wholeNote, referee, claims);
      now.forEach(({ section, parts }, at) => {
        matcher.enterSection(own[at] ?? []);
        section.parts =
          homes.size === 0 && section.parts.length === 0 ? parts : mergeParts(section.parts, parts, matcher);
        const host = section.parts.length === 0 ? matcher.matched.get(own[at]?.[0] as Statement) : undefined;
        if (host) section.movedTo = homes.get(host);
      });
      now.forEach(({ section }, at) => {
        for (const statement of own[at] ?? []) {
          if (matcher.matched.has(statement)) continue;
          homes.set(statement, section);
          if (statement.shape === "prose") wholeNote.add(statement);
        }
      });
      for (const { host, conflict } of matcher.conflicts) homes.get(host)?.conflicts.push(conflict);
      duplicates += matcher.duplicates;
    }
  }
  return { sections, definitions: [...definitions], statements, duplicates };
}
