import { groupBy } from "../../lists/grouping";
import type { Note } from "../../markdown/note";
import { headingKey } from "../../statements/headings";
import { statementsIn } from "../../statements/part";
import type { Statement } from "../../statements/statement";
import { statedNoteOf } from "../../statements/stated-note";
import { noteName } from "../../vault/paths";
import { InputError } from "../../vault/problem";
import { lineRange, type PlannedSection, type SectionSource } from "./plan";
import type { Source } from "./source";

/** A range that starts inside a block takes all of it. */
function wholeBlocks(note: Note, lines: string): string {
  const { start, end } = lineRange(lines);
  if (start >= note.lines.length) throw new InputError(`${note.path} has no line ${start + 1}.`);
  const first = statedNoteOf(note).blocks.find((block) => block.start <= start && start < block.end)?.start ?? start;
  return `${first + 1}-${Math.max(Math.min(end, note.lines.length), start + 1)}`;
}

/** A plan that was written by hand seldom names every line. What it passes over follows, under its own headings. */
export function withTheRest(
  sections: readonly PlannedSection[],
  sources: readonly Source[],
): { sections: PlannedSection[]; added: PlannedSection[] } {
  const notes = new Map(sources.map(({ path, note }) => [path, note]));
  const bounded = sections.map((section) => ({
    ...section,
    sources: section.sources.map((feed) => ({ ...feed, lines: wholeBlocks(notes.get(feed.file)!, feed.lines) })),
  }));
  const added = new Map<string, PlannedSection>();
  const covers = (section: PlannedSection, { file, lines: { start } }: Statement) =>
    section.sources.some(
      (feed) => feed.file === file && lineRange(feed.lines).start <= start && start < lineRange(feed.lines).end,
    );
  const byKey = groupBy(
    sources.flatMap(({ note }) => statedNoteOf(note).statements),
    ({ key }) => key,
  );
  const saying = (statements: readonly Statement[]) =>
    [...bounded, ...added.values()].find((section) =>
      statements.every(({ key }) => byKey.get(key)!.some((one) => covers(section, one))),
    );
  for (const { path, note } of sources) {
    const ranges = bounded.flatMap((section) =>
      section.sources.flatMap(({ file, lines }) => (file === path ? lineRange(lines) : [])),
    );
    const isFree = (line: number) => !ranges.some(({ start, end }) => start <= line && line < end);
    for (const { section, parts, headings } of statedNoteOf(note).sections) {
      const hasFreeHeading = headings.length > 0 && isFree(section.start);
      const free = parts.filter(({ lines }) => isFree(lines.start));
      if (free.length === 0 && !hasFreeHeading) continue;
      const spans = [
        ...(hasFreeHeading ? [{ start: section.start, end: section.start + 1 }] : []),
        ...free.map(({ lines }) => lines),
      ];
      const feeds = (free.length === parts.length && hasFreeHeading ? [section] : spans).map(({ start, end }) => ({
        file: path,
        lines: `${start + 1}-${end}`,
        action: "supplementary" as const,
      }));
      // A heading alone is named in the section that has its text.
      const next = parts[0]?.lines.start ?? section.end;
      const home =
        free.length === 0 &&
        bounded.find((one) =>
          one.sources.some(
            ({ file, lines }) => file === path && lineRange(lines).start <= next && next < lineRange(lines).end,
          ),
        );
      const heading = headings.length > 0 ? section.heading : `From ${noteName(path)}`;
      // What only repeats a section goes there, and needs no heading of its own.
      const repeated = free.length > 0 && saying(free.flatMap((part) => statementsIn(part)));
      const namesake = home || repeated || bounded.find((one) => headingKey(one.heading) === headingKey(heading));
      if (namesake) (namesake.sources as SectionSource[]).push(...feeds);
      else
        added.set(heading, {
          heading,
          level: 2,
          sources: [...(added.get(heading)?.sources ?? []), ...feeds],
          conflicts: [],
        });
    }
  }
  return { sections: [...bounded, ...added.values()], added: [...added.values()] };
}
