import { isUnspaced } from "../../similarity/scan";
import { maxBy, sum, unique } from "../../vault/collections";
import { pathKey } from "../../vault/paths";
import { shortened } from "../../vault/phrases";
import type { Group } from "./communities";
import { labelsOf, type Label } from "./labels";
import type { Reading } from "./profiles";

const MAX_PARTS = 3;
const MAX_TITLE_LENGTH = 56;
/** A title that describes this share of its notes needs no further part. */
const ENOUGH = 0.62;
/** A further part must add this much, measured against the first. */
const LEAST_GAIN = 0.3;

/** Gives a group, most central note first, a title that tells it from the other notes in `among`. */
export type Naming = (group: Group, among: ReadonlySet<number>, parent?: string) => string;

function listed(parts: readonly string[]): string {
  if (parts.some(isUnspaced)) return parts.join("、");
  // "Files and folders and tags" cannot be read.
  if (parts.length < 2 || parts.some((part) => / (and|&) /.test(part))) return parts.join(", ");
  return `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}`;
}

/** Titles are made of up to three labels, each the one that best describes the notes that those before it left out. */
export function namingFor(reading: Reading): Naming {
  const { profiles, index } = reading;
  const labels = labelsOf(reading);
  const taken = new Set<string>();

  /** Within a title, only a name keeps its capital. */
  const continued = (text: string) => {
    const word = /^\p{Lu}\p{Ll}+(?!\p{L}| \p{Lu})/u.exec(text)?.[0];
    if (!word || index.vocabulary.uses(word) > index.vocabulary.uses(word.toLowerCase()) * 3) return text;
    return word.toLowerCase() + text.slice(word.length);
  };
  const titleOf = (parts: readonly Label[]) => listed(parts.map(({ text }, at) => (at ? continued(text) : text)));

  return (group, among, parent = "") => {
    const members = new Set(group);
    const candidates = unique(group.flatMap((note) => labels[note]!))
      .filter(({ text }) => pathKey(text) !== pathKey(parent))
      .map((label) => {
        const inside = [...label.fits].filter(([note]) => members.has(note));
        const around = sum(label.fits, ([note, fit]) => fit * (among.has(note) ? 1 : 0.25));
        const precision = sum(inside, ([, fit]) => fit) / around;
        return { label, inside, worth: label.worth * precision ** 0.8 * (inside.length > 1 ? 1 : 0.6) };
      });
    const described = new Map<number, number>();
    const gainOf = ({ inside, worth }: (typeof candidates)[number]) =>
      worth * sum(inside, ([note, fit]) => Math.max(0, fit - (described.get(note) ?? 0) * 1.5));
    const parts: Label[] = [];
    let firstGain = 0;
    while (parts.length < MAX_PARTS) {
      const used = new Set(parts.flatMap(({ terms }) => terms));
      const fresh = candidates.filter(({ label }) => !label.terms.some((term) => used.has(term)));
      const room = MAX_TITLE_LENGTH - titleOf(parts).length - 5;
      const best = maxBy(fresh.filter(({ label }) => label.text.length <= room), gainOf);
      if (!best) break;
      const isDone = described.size >= group.length * ENOUGH || gainOf(best) < firstGain * LEAST_GAIN;
      if (parts.length > 0 && isDone && !taken.has(pathKey(titleOf(parts)))) break;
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
