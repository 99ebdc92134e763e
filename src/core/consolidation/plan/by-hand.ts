import { statedNoteOf } from "../../statements/stated-note";
import { noteName } from "../../vault/paths";
import { lineRange, type PlannedSection } from "./plan";
import type { Source } from "./source";

/** A plan that was written by hand seldom names every line. What it passes over follows, under its own headings. */
export function withTheRest(
  sections: readonly PlannedSection[],
  sources: readonly Source[],
): { sections: PlannedSection[]; added: PlannedSection[] } {
  const lengths = new Map(sources.map(({ path, note }) => [path, note.lines.length]));
  const bounded = sections.map((section) => ({
    ...section,
    sources: section.sources.map((feed) => {
      const { start, end } = lineRange(feed.lines);
      return { ...feed, lines: `${start + 1}-${Math.max(Math.min(end, lengths.get(feed.file) ?? end), start + 1)}` };
    }),
  }));
  const added = new Map<string, PlannedSection>();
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
      if (home) home.sources.push(...feeds);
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
