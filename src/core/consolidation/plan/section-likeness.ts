import { dice, sharedCount, sum } from "../../vault/collections";
import type { Branch } from "./branch";
import { roleOf } from "./headings";
import { lieApart, nameOtherSubjects } from "./other-subjects";

const CONTRAST = /\b(before|after|pros|cons|good|bad|old|new|not|start|stop|input|output|enable|disable)\b/;
const SAME_FORM = 0.6;

const hasOwn = (some: ReadonlySet<string>, others: ReadonlySet<string>): boolean =>
  sharedCount(some, others) < some.size;

/** Scores pairs of sections. Notes on one topic share its words everywhere, so a term counts by its rarity among them. */
export class SectionLikeness {
  private readonly weights = new Map<string, number>();
  private readonly totals = new Map<Branch, number>();

  constructor(branches: readonly Branch[], notes: number) {
    const counts = new Map<string, number>();
    for (const { terms } of branches) for (const term of terms) counts.set(term, (counts.get(term) ?? 0) + 1);
    // A term may stand once in each note and still belong to one section.
    for (const [term, count] of counts)
      this.weights.set(term, Math.log(1 + branches.length / Math.max(count, Math.min(notes, 3))));
  }

  /** How surely two sections under one parent are the same section. Zero if they are not. */
  amongSiblings(a: Branch, b: Branch): number {
    if (a.key === b.key) return 3 + this.content(a, b);
    // A link in a heading would be lost with the heading.
    if (b.heading.includes("[")) return 0;
    if (roleOf(a.key) !== undefined && roleOf(a.key) === roleOf(b.key)) return 2 + this.content(a, b);
    if (CONTRAST.exec(a.key)?.[0] !== CONTRAST.exec(b.key)?.[0]) return 0;
    const content = this.content(a, b);
    const heading = dice(a.headingTerms, b.headingTerms);
    // Names in code are different things, however alike their descriptions.
    if (a.heading.includes("`") && b.heading.includes("`"))
      return heading >= 0.6 && content >= 0.7 && !nameOtherSubjects(a.key, b.key) ? heading + content : 0;
    const shared = sharedCount(a.headingTerms, b.headingTerms);
    const isContained = shared > 0 && shared === Math.min(a.headingTerms.size, b.headingTerms.size);
    const isLong = Math.min(a.terms.size, b.terms.size) >= 12;
    const least =
      heading === 1 || (isContained && shared >= 2)
        ? 0
        : isContained
          ? 0.15
          : heading >= 0.5
            ? 0.3
            : isLong
              ? 0.55
              : 0.8;
    if (content < least || nameOtherSubjects(a.key, b.key)) return 0;
    // Alike words with other figures, under another heading, are a form that was filled in for something else.
    const isRefilled = !isContained && hasOwn(a.figures, b.figures) && hasOwn(b.figures, a.figures);
    return isRefilled && content >= SAME_FORM ? 0 : heading + content;
  }

  /** A section under another parent is the same only if its text says so: every function has an "Example". */
  moved(a: Branch, b: Branch, isUnique: boolean): number {
    const score = this.movedByText(a, b, isUnique);
    return score > 0 && !lieApart(a.path, b.path) ? score : 0;
  }

  private movedByText(a: Branch, b: Branch, isUnique: boolean): number {
    if (a.key === b.key) return this.content(a, b) >= (isUnique ? 0.2 : 0.7) ? 1 + this.content(a, b) : 0;
    if (Math.min(a.terms.size, b.terms.size) < 8) return 0;
    const content = this.content(a, b);
    return content >= (dice(a.headingTerms, b.headingTerms) >= 0.5 ? 0.55 : 0.85) && this.amongSiblings(a, b) > 0
      ? content
      : 0;
  }

  private content(a: Branch, b: Branch): number {
    const keysBelow = (branch: Branch) => new Set(branch.children.map(({ key }) => key));
    const below = Math.min(a.children.length, b.children.length) >= 2 ? dice(keysBelow(a), keysBelow(b)) * 0.8 : 0;
    const [fewer, more] = a.terms.size < b.terms.size ? [a.terms, b.terms] : [b.terms, a.terms];
    if (fewer.size < 4) return below;
    const shared = sum(fewer, (term) => (more.has(term) ? (this.weights.get(term) ?? 0) : 0));
    return Math.max((2 * shared) / (this.total(a) + this.total(b)), below);
  }

  private total(branch: Branch): number {
    if (!this.totals.has(branch))
      this.totals.set(
        branch,
        sum(branch.terms, (term) => this.weights.get(term) ?? 0),
      );
    return this.totals.get(branch) ?? 0;
  }
}
