import { isUnspaced } from "../../language/scan";
import { termsOf } from "../../language/terms";
import { maxBy, sum } from "../../lists/totals";
import { unique } from "../../lists/grouping";
import { pathKey } from "../../vault/paths";
import { shortened } from "../../display/quoting";
import type { Group } from "./communities";
import { isFromText, labelsOf, type Label } from "./labels";
import type { ProfiledNotes } from "./profiles";

const MAX_PARTS = 3;
const MAX_TITLE_LENGTH = 56;
/** A further part must add this much, measured against the first. */
const LEAST_GAIN = 0.25;
/** Once a title describes this share of its notes, only a large gain earns a further part. */
const ENOUGH = 0.7;
const LARGE_GAIN = 0.45;

/** Gives a group, most central note first, a title that tells it from the other notes in `among`. */
export type Naming = (group: Group, among: ReadonlySet<number>, parent?: string) => string;

function listed(parts: readonly string[]): string {
  if (parts.some(isUnspaced)) return parts.join("、");
  // "Files and folders and tags" cannot be read.
  if (parts.length < 2 || parts.some((part) => / (and|&) /.test(part))) return parts.join(", ");
  return `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}`;
}

/**
 * A title is the label that best describes a group: a folder, a tag, a central note or a phrase of its titles.
 * Only folders and tags are listed side by side, or key words where the notes have nothing else in common.
 */
export function namingFor(reading: ProfiledNotes, given: readonly string[]): Naming {
  const { profiles, index } = reading;
  const labels = labelsOf(reading);
  const taken = new Set(given.map(pathKey));

  /** Within a title, a word from the text keeps its capital only if it is a name. */
  const continued = (text: string) => {
    const word = /^\p{Lu}\p{Ll}+(?!\p{L}| \p{Lu})/u.exec(text)?.[0];
    if (!word || index.corpus.uses(word) > index.corpus.uses(word.toLowerCase()) * 3) return text;
    return word.toLowerCase() + text.slice(word.length);
  };
  const titleOf = (parts: readonly Label[]) => {
    // The names of notes and folders keep their capitals, and then the other parts match them.
    const hasNames = parts.slice(1).some(({ isShelf, hub }) => isShelf || hub !== undefined);
    return listed(parts.map(({ text }, at) => (at === 0 || hasNames ? text : continued(text))));
  };

  return (group, among, parent = "") => {
    const ranks = new Map(group.map((note, rank) => [note, rank]));
    const parentTerms = new Set(termsOf(parent.toLowerCase()));
    const chance = group.length < among.size ? group.length / among.size : 0;
    const candidates = unique(group.flatMap((note) => labels[note]!))
      .filter(({ terms }) => !terms.every((term) => parentTerms.has(term)))
      .flatMap((label) => {
        const inside = group
          .filter((note) => label.fits.has(note))
          .map((note) => [note, label.fits.get(note)!] as const);
        if (label.isShelf && inside.length < label.fits.size * 0.6) return [];
        const around = sum(label.fits, ([note, fit]) => fit * (among.has(note) ? 1 : 0.25));
        const precision = sum(inside, ([, fit]) => fit) / around;
        // A label that the other notes have just as often tells nothing.
        const lift = Math.max(0.01, (precision - chance) / (1 - chance));
        const rank = ranks.get(label.hub ?? -1);
        // The name of a central note is good even if others link to it too; that of an outsider misleads.
        const telling =
          rank === undefined
            ? lift ** 0.8 * (label.hub === undefined ? 1 : 0.7)
            : lift ** 0.35 * (0.55 + 1.2 / (1 + rank));
        return { label, inside, worth: label.worth * (label.isShelf ? lift : telling) * (inside.length > 1 ? 1 : 0.6) };
      });
    const described = new Map<number, number>();
    const gainOf = ({ inside, worth }: (typeof candidates)[number]) =>
      worth * sum(inside, ([note, fit]) => Math.max(0, fit - (described.get(note) ?? 0) * 1.5));
    const parts: Label[] = [];
    let firstGain = 0;
    while (parts.length < MAX_PARTS) {
      const used = new Set(parts.flatMap(({ terms }) => terms));
      const mayFollow = (label: Label) =>
        parts.every((part) => (part.isShelf && label.isShelf) || (isFromText(part) && isFromText(label)));
      const isFree = ({ text }: Label) => parts.length > 0 || !taken.has(pathKey(text));
      const fresh = candidates.filter(
        ({ label }) => mayFollow(label) && isFree(label) && !label.terms.some((term) => used.has(term)),
      );
      const room = MAX_TITLE_LENGTH - titleOf(parts).length - 5;
      const best = maxBy(
        fresh.filter(({ label }) => label.text.length <= room),
        gainOf,
      );
      if (!best) break;
      const isDone =
        gainOf(best) <
        firstGain * (described.size >= group.length * ENOUGH && !best.label.isShelf ? LARGE_GAIN : LEAST_GAIN);
      if (parts.length > 0 && isDone) break;
      firstGain ||= gainOf(best);
      parts.push(best.label);
      for (const [note, fit] of best.inside) described.set(note, Math.max(fit, described.get(note) ?? 0));
    }
    const wanted = titleOf(parts) || shortened(profiles[group[0]!]!.title, MAX_TITLE_LENGTH);
    let title = wanted;
    for (let count = 2; taken.has(pathKey(title)); count++) title = `${wanted} (${count})`;
    taken.add(pathKey(title));
    return title;
  };
}
