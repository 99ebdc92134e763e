import { addTo } from "../vault/collections";
import { visibleText, type Span } from "./inline";
import { anchorKey } from "./links";

interface Headed extends Span {
  readonly heading: string;
  readonly level: number;
  readonly parent?: Headed;
}

const squeezed = (key: string): string => key.replaceAll(" ", "");

/** A note's sections by the names that links give them, so that thousands of links need no search each. */
export class HeadingIndex<Section extends Headed> {
  private readonly byKey = new Map<string, Section[]>();
  /** GitHub's slugs drop punctuation where Obsidian makes a space of it. */
  private readonly bySlug = new Map<string, Section[]>();
  private readonly ends = new Map<Headed, number>();

  constructor(sections: readonly Section[]) {
    for (const section of sections) {
      const key = anchorKey(section.heading);
      for (const one of new Set([key, anchorKey(visibleText(section.heading))])) addTo(this.byKey, one, section);
      if (section.heading) addTo(this.bySlug, squeezed(key), section);
      for (let above = section.parent; above; above = above.parent) this.ends.set(above, section.end);
    }
  }

  /** The section that `Heading` or `Parent#Heading` names. */
  named(anchor: string): Section | undefined {
    let found: Section | undefined;
    for (const key of anchor.split("#").filter(Boolean).map(anchorKey)) {
      const [after, above] = [found?.start ?? -1, found?.level ?? 0];
      found =
        this.byKey.get(key)?.find(({ start, level }) => start > after && level > above) ??
        this.bySlug.get(squeezed(key))?.find(({ start }) => start > after);
      if (!found) return undefined;
    }
    return found;
  }

  /** Where a section ends, with its subsections. */
  endOf(section: Section): number {
    return this.ends.get(section) ?? section.end;
  }
}
