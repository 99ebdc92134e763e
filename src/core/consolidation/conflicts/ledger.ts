import { addTo } from "../../vault/collections";
import { claimOf } from "./claim";
import { areCounterparts, figureDisagreement, namesOtherCase, type Figure } from "./figures";
import type { Disagreement } from "./finding";

/** The figures of one line of a note, with the heading and the label that it stands under. */
export interface Entry<T> {
  readonly holder: T;
  readonly note: string;
  readonly context: string;
  /** All the headings above it. */
  readonly path: string;
  readonly figures: readonly Figure[];
}

export interface Rivalry<T> {
  readonly host: T;
  readonly hostFigure: Figure;
  readonly figure: Figure;
  readonly found: Disagreement;
}

/** A label that is used more often than this belongs to a template. */
const MAX_USES = 40;

/** The labelled figures of several notes, to find those that differ wherever they stand. */
export class Ledger<T> {
  private readonly entries = new Map<T, Entry<T>>();
  private readonly byKey = new Map<string, { entry: Entry<T>; figure: Figure }[]>();

  add(entry: Entry<T>): void {
    this.entries.set(entry.holder, entry);
    for (const figure of entry.figures) addTo(this.byKey, figure.key, { entry, figure });
  }

  rivalOf(holder: T, isEligible: (host: T) => boolean): Rivalry<T> | undefined {
    const own = this.entries.get(holder);
    if (!own || namesOtherCase(own.context)) return undefined;
    for (const figure of own.figures) {
      const all = this.byKey.get(figure.key) ?? [];
      const uses = all.length > MAX_USES ? [] : all.filter((use) => areCounterparts(use.figure, figure));
      // A note that gives one label two values uses it for two things.
      const isSteady = (note: string, one: Figure) =>
        uses.every((use) => use.entry.note !== note || !figureDisagreement(use.figure, one));
      if (!isSteady(own.note, figure)) continue;
      for (const { entry, figure: other } of uses) {
        if (entry.note === own.note || !isEligible(entry.holder) || namesOtherCase(entry.context)) continue;
        const found = figureDisagreement(other, figure);
        if (found && isSteady(entry.note, other) && fitTogether(entry, own, figure.isVague))
          return { host: entry.holder, hostFigure: other, figure, found };
      }
    }
    return undefined;
  }
}

/** Whether two places can be about one thing. A vague label needs headings that say the same. */
function fitTogether<T>(a: Entry<T>, b: Entry<T>, isVague: boolean): boolean {
  if (namesMore(a.context, b) || namesMore(b.context, a)) return false;
  if (!isVague) return true;
  if (namesMore(a.path, b) || namesMore(b.path, a)) return false;
  const [left = [], right = []] = [a, b].map(({ context }) =>
    claimOf(context).terms.flatMap(({ key, value }) => (value ? [] : key)),
  );
  const isWithin = (some: string[], all: string[]) => some.length > 0 && some.every((key) => all.includes(key));
  return isWithin(left, right) || isWithin(right, left);
}

/** Whether a heading names a thing that nothing above the other figure does. */
function namesMore<T>(heading: string, other: Entry<T>): boolean {
  const known = claimOf(`${other.path} ${other.context}`).keys;
  // Headings capitalize every word, so only a capital or digit within a word shows a name.
  return claimOf(heading).terms.some(
    ({ kind, key, text, value }) => !value && !known.has(key) && (kind === "code" || /.[\p{Lu}\d]/u.test(text)),
  );
}
