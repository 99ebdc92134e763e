import { groupBy } from "../../lists/grouping";
import { escapedText } from "../../markdown/inline";
import { headingKey } from "../../statements/headings";
import { cutTo } from "../../statements/part";
import { statedNoteOf } from "../../statements/stated-note";
import type { Statement } from "../../statements/statement";
import type { ArrangedSection } from "../arrange/arrange";
import type { Choices } from "../choices/choices";
import { headingIdsOf, type Ids } from "../choices/ids";

/** A section with those beneath it. */
export interface Outlined {
  readonly section: ArrangedSection;
  /** Those of the sources' headings that feed it, or else of its own. */
  readonly ids: readonly Ids[];
  children: Outlined[];
}

function idsOf({ headings, planned }: ArrangedSection): Ids[] {
  const own = headings.flatMap(({ source, block }) => {
    const keys = statedNoteOf(source.note).sections.find(
      ({ section }) => section.start === block.start && section.level > 0,
    )?.headings;
    return keys?.length ? [headingIdsOf(source.path, keys)] : [];
  });
  return own.length > 0 ? own : [headingIdsOf("", ["", headingKey(planned.heading)])];
}

/** Each keeps to the one before it, unless the user has given it a place. */
function inChosenOrder(siblings: readonly Outlined[], choices: Choices): Outlined[] {
  let rank = -1;
  const ranks = new Map(
    siblings.map((one) => [one, (rank = Number(choices.get("order", one.ids.flat()) ?? rank) || 0)]),
  );
  return [...siblings].sort((a, b) => ranks.get(a)! - ranks.get(b)!);
}

/** The sections as a tree under the first, in the user's order. */
export function outlineOf(sections: readonly ArrangedSection[], choices: Choices): Outlined {
  const all = sections.map((section): Outlined => ({ section, ids: idsOf(section), children: [] }));
  const above = all.slice(0, 1);
  for (const one of all.slice(1)) {
    while (above.length > 1 && above.at(-1)!.section.planned.level >= one.section.planned.level) above.pop();
    above.at(-1)!.children.push(one);
    above.push(one);
  }
  for (const one of all) one.children = inChosenOrder(one.children, choices);
  return all[0]!;
}

/** A section that is given its sibling's name joins it. */
function joined(siblings: readonly Outlined[], choices: Choices): Outlined[] {
  const nameOf = ({ ids }: Outlined) => choices.get("rename", ids.flat());
  const keyOf = (one: Outlined) => headingKey(nameOf(one) ?? one.section.planned.heading);
  const renamed = new Set(siblings.filter((one) => nameOf(one) !== undefined).map(keyOf));
  return [...groupBy(siblings, (one) => (renamed.has(keyOf(one)) ? keyOf(one) : one)).values()].map((same) => {
    const first = same.find((one) => nameOf(one) === undefined) ?? same[0]!;
    const feeds = same.flatMap(({ section }) => section.feeds);
    const planned = { ...first.section.planned, sources: same.flatMap(({ section }) => section.planned.sources) };
    return {
      ...first,
      section: { ...first.section, feeds, planned },
      children: same.flatMap(({ children }) => children),
    };
  });
}

/** The sections that are left, under the user's names and with only the statements that stay. */
export function chosenSections(
  { section, ids, children }: Outlined,
  choices: Choices,
  stays: (statement: Statement) => boolean,
): ArrangedSection[] {
  const beneath = joined(children, choices).flatMap((child) => chosenSections(child, choices, stays));
  const feeds = section.feeds.map((feed) => ({
    ...feed,
    parts: feed.parts.flatMap((part) => cutTo(part, stays) ?? []),
  }));
  const isTop = section.planned.level === 1;
  const isEmpty = beneath.length === 0 && feeds.every(({ parts }) => parts.length === 0);
  if (!isTop && isEmpty && choices.has("leave-out", ids.flat())) return [];
  const name = isTop ? undefined : choices.get("rename", ids.flat())?.replace(/\s+/g, " ").trim();
  const planned = name ? { ...section.planned, heading: escapedText(name) } : section.planned;
  return [{ ...section, planned, feeds, headings: name ? [] : section.headings }, ...beneath];
}
