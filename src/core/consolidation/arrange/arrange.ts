import { statementsIn } from "../../statements/part";
import type { Statement } from "../../statements/statement";
import type { Decision } from "../decide/decision";
import type { PlannedSection } from "../plan/plan";
import type { Source } from "../plan/source";
import type { Feed, SourceHeading } from "./feeds";
import { sectionOf, type Holder } from "./piece";
import { Places } from "./places";
import { weave, type Weaving } from "./weave";

/** A section of the new note. */
export interface ArrangedSection extends Holder {
  readonly planned: PlannedSection;
  readonly feeds: readonly Feed[];
  /** Each source's own heading for it. */
  readonly headings: readonly SourceHeading[];
}

export interface Arrangement {
  readonly sections: readonly ArrangedSection[];
  readonly places: Places;
}

export const sectionsFor = (
  planned: readonly PlannedSection[],
  feeds: readonly (readonly Feed[])[],
): ArrangedSection[] =>
  planned.map((section, at) => ({
    planned: section,
    feeds: feeds[at]!,
    headings: feeds[at]!.flatMap(({ source, heading }) => (heading ? { source, block: heading } : [])),
    children: [],
  }));

/** The section that the plan gives each statement to. */
export function homesIn(sections: readonly ArrangedSection[]): Map<Statement, ArrangedSection> {
  const homes = new Map<Statement, ArrangedSection>();
  for (const section of sections)
    for (const part of section.feeds.flatMap(({ parts }) => parts))
      for (const statement of statementsIn(part)) homes.set(statement, section);
  return homes;
}

/** Fills empty sections with the sources' blocks, one source after another, as the decisions have it. */
export function arrange(
  sections: readonly ArrangedSection[],
  sources: readonly Source[],
  decisions: ReadonlyMap<Statement, Decision>,
  options: Omit<Weaving, "places">,
): Arrangement {
  const homes = homesIn(sections);
  const places = new Places(decisions, (a, b) => homes.get(a) === homes.get(b));
  for (const source of sources) {
    for (const section of sections) {
      const feeds = section.feeds.filter((feed) => feed.source === source);
      if (feeds.length > 0)
        weave(
          { ...options, places },
          section,
          feeds.flatMap(({ parts }) => parts),
          feeds[0]!.isPrimary,
        );
    }
  }
  // A heading whose words all stand in another section leads the reader there.
  for (const section of sections.filter(({ children }) => children.length === 0)) {
    const part = section.feeds.flatMap(({ parts }) => parts)[0];
    const host = part && places.pieceSaying(statementsIn(part)[0]);
    if (host) section.children.push({ part, entries: [], children: [], pointsTo: sectionOf(host), holder: section });
  }
  return { sections, places };
}
