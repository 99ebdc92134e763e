import { addTo } from "../lists/grouping";
import { visibleText, type Span } from "./inline";
import { anchorKey, headingAnchor } from "./links";

interface Headed extends Span {
  readonly heading: string;
  readonly level: number;
  readonly parent?: Headed;
}

/** Equal only for one spelling, in any letter case. */
const exactKey = (heading: string): string => headingAnchor(heading).normalize("NFC").toLowerCase();
/** Obsidian makes a space of most punctuation, and keeps `-`, `_` and `'` apart. */
const obsidianKey = (heading: string): string => exactKey(heading.replace(/[!-&(-,./:-@[-^`{-~]/g, " "));
const squeezed = (key: string): string => key.replaceAll(" ", "");

/** A note's sections by the names that links give them, so that thousands of links need no search each. */
export class HeadingIndex<Section extends Headed> {
  private readonly byExactKey = new Map<string, Section[]>();
  private readonly byObsidianKey = new Map<string, Section[]>();
  private readonly byKey = new Map<string, Section[]>();
  /** GitHub's slugs drop punctuation where Obsidian makes a space of it. */
  private readonly bySlug = new Map<string, Section[]>();
  private readonly ends = new Map<Headed, number>();

  constructor(sections: readonly Section[]) {
    for (const section of sections) {
      const key = anchorKey(section.heading);
      addTo(this.byExactKey, exactKey(section.heading), section);
      addTo(this.byObsidianKey, obsidianKey(section.heading), section);
      for (const one of new Set([key, anchorKey(visibleText(section.heading))])) addTo(this.byKey, one, section);
      if (section.heading) addTo(this.bySlug, squeezed(key), section);
      for (let above = section.parent; above; above = above.parent) this.ends.set(above, section.end);
    }
  }

  /** The section that `Heading` or `Parent#Heading` names. An exact match wins over a loose one. */
  named(anchor: string): Section | undefined {
    let found: Section | undefined;
    for (const name of anchor.split("#").filter(Boolean)) {
      const key = anchorKey(name);
      const [after, above] = [found?.start ?? -1, found?.level ?? 0];
      const follows = ({ start, level }: Section) => start > after && level > above;
      found =
        this.byExactKey.get(exactKey(name))?.find(follows) ??
        this.byObsidianKey.get(obsidianKey(name) || name)?.find(follows) ??
        this.byKey.get(key)?.find(follows) ??
        this.bySlug.get(squeezed(key))?.find(({ start }) => start > after);
      if (!found) return undefined;
    }
    return found;
  }

  /** Whether a bare heading stands more than once, so that a link to it means whichever comes first. */
  isRepeated(anchor: string): boolean {
    return !/^\^|#/.test(anchor) && anchor !== "" && (this.byExactKey.get(exactKey(anchor))?.length ?? 0) > 1;
  }

  /** Where a section ends, with its subsections. */
  endOf(section: Section): number {
    return this.ends.get(section) ?? section.end;
  }
}
