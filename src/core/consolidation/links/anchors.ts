import { anchorKey, headingAnchor } from "../../markdown/links";
import { lineRange, type PlannedSection } from "../plan/plan";
import type { Source } from "../plan/source";
import { addTo } from "../../lists/grouping";
import type { Labels } from "./labels";

/** Where each heading and block of the sources ends up in the new note. */
export class Anchors {
  private readonly ofSection = new Map<PlannedSection, string>();
  private readonly ranges = new Map<string, { start: number; end: number; anchor: string }[]>();
  private readonly aliases = new Map<string, string>();
  readonly top: string;

  constructor(
    sections: readonly PlannedSection[],
    private readonly labels: Labels,
  ) {
    const seen = new Set<string>();
    const above: PlannedSection[] = [];
    for (const section of sections) {
      while ((above.at(-1)?.level ?? 0) >= section.level) above.pop();
      above.push(section);
      const key = anchorKey(section.heading);
      // A link finds the first heading of its name, so a later one is named through its parents.
      const path = seen.has(key) ? above.slice(above.length > 2 ? 1 : 0) : [section];
      const anchor = path
        .map(({ heading }) => headingAnchor(heading))
        .filter(Boolean)
        .join("#");
      seen.add(key);
      this.ofSection.set(section, anchor);
      for (const { file, lines } of section.sources) addTo(this.ranges, file, { ...lineRange(lines), anchor });
    }
    this.top = headingAnchor(sections[0]?.heading ?? "");
  }

  of(section: PlannedSection): string {
    return this.ofSection.get(section) ?? "";
  }

  /** A paragraph has one id. Links to that of a paragraph which repeated it lead there too. */
  alias(id: string, kept: string): void {
    this.aliases.set(id.toLowerCase(), kept);
  }

  /** The new spelling of an anchor into a source. Undefined if the source has no such heading or block. */
  into(source: Source, anchor: string): string | undefined {
    const lines = source.note.linesOf(anchor);
    if (!lines) return undefined;
    if (anchor.startsWith("^")) {
      const id = this.labels.blockId(source, anchor.slice(1));
      return `^${this.aliases.get(id.toLowerCase()) ?? id}`;
    }
    return this.ranges.get(source.path)?.find(({ start, end }) => start <= lines.start && lines.start < end)?.anchor;
  }
}
