import { termsIn } from "../../statements/match/pool";
import { leadInOf, statementsIn, type Part } from "../../statements/part";
import { statedNoteOf } from "../../statements/stated-note";
import { areApart } from "../../statements/subjects";
import { maxBy } from "../../lists/totals";
import { sharedCount } from "../../lists/overlap";
import { descendants, statementsOf, type Branch, type Feed } from "./branch";
import type { SectionLikeness } from "./section-likeness";

/** A block goes where this share of its words is matched, or else this share of its terms is used. */
const [LEAST_MATCHED, LEAST_TERMS] = [0.3, 0.4];
const MAX_SEARCHED = 200;

/** Blocks, each with the lead-in that introduces it. */
function passagesOf(parts: readonly Part[]): Part[][] {
  const passages: Part[][] = [];
  parts.forEach((part, at) => (leadInOf(parts[at - 1]) ? passages.at(-1)!.push(part) : passages.push([part])));
  return passages;
}

/** Shares out text that stands under no heading among the sections that it belongs in. */
export function shareOut({ source, lines }: Feed, root: Branch, likeness: SectionLikeness): [Branch, Feed][] {
  const { sections, hasHeadings } = statedNoteOf(source.note);
  const passages = passagesOf(sections.find(({ section }) => section === lines)?.parts ?? []);
  const hosts = descendants(root);
  const runs: { home: Branch; start: number; parts: Part[] }[] = [{ home: root, start: lines.start, parts: [] }];
  for (const passage of passages) {
    const statements = passage.flatMap((part) => statementsIn(part));
    const [matched, share = 0] = maxBy(likeness.sharesOf(statements), ([, part]) => part) ?? [];
    const terms = new Set(statements.flatMap((one) => [...termsIn(one)]));
    const used = (host: Branch) => sharedCount(terms, likeness.termsOf(host)) / Math.max(terms.size, 5);
    const alike = hasHeadings || hosts.length > MAX_SEARCHED ? undefined : maxBy(hosts, used);
    // A block with no place of its own stays with the one before it, unless it is the opening of a note with sections.
    const fits = (host: Branch) =>
      used(host) >= LEAST_TERMS &&
      !statementsOf(host)
        .slice(0, 1)
        .some((one) => areApart(statements[0]!, one));
    const fallback = alike && fits(alike) ? alike : hasHeadings ? root : runs.at(-1)!.home;
    const home = matched && share >= LEAST_MATCHED ? matched : fallback;
    if (home !== runs.at(-1)!.home) runs.push({ home, start: passage[0]!.lines.start, parts: [] });
    runs.at(-1)!.parts.push(...passage);
  }
  return runs.flatMap(({ home, start, parts }, at): [Branch, Feed][] => {
    const end = runs[at + 1]?.start ?? lines.end;
    return end > start
      ? [[home, { source, lines: { start, end }, statements: parts.flatMap((part) => statementsIn(part)) }]]
      : [];
  });
}
