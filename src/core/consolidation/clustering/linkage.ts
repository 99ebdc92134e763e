import type { Meaning } from "../../models/meaning";
import type { NoteVectors } from "../../search/vectors/note-vectors";
import { groupBy } from "../../lists/grouping";
import type { Progress } from "../../workspace/workspace";
import { overlapBetween, overlapOf, sampleOf } from "./overlap";

const LEVELS = 200;
const NEIGHBOURS = 8;
const PROGRESS_EVERY = 1000;
/** Two groups stay apart if each holds together this much better than they would with one another. */
const GROUP_GAP = 0.15;
/** The same for a group and a lone note, which has nowhere better to go. */
const NOTE_GAP = 0.2;
/** This far above the threshold, groups join whatever the gap. */
const SURE_MARGIN = 0.2;

/** Two notes of which one is among the other's nearest. */
export interface Link {
  readonly a: number;
  readonly b: number;
  readonly overlap: number;
}

/** All that grouping needs to know about some notes, at any threshold. */
export interface LinkGraph {
  /** The notes as sets of copies, mostly of one. Links name the first of each set. */
  readonly copies: readonly (readonly number[])[];
  readonly links: readonly Link[];
  readonly meaning?: Meaning;
}

interface Group {
  id: number;
  readonly notes: number[];
  /** The overlap at which its last two parts joined. */
  joinedAt: number;
}

export function linkGraphOf(index: NoteVectors, notes: readonly number[], progress?: Progress): LinkGraph {
  const copies = [...groupBy(notes, (note) => index.originalOf(note)).values()];
  const nearest = index.neighboursAmong(notes, { most: NEIGHBOURS });
  const links: Link[] = [];
  copies.forEach(([a = 0], done) => {
    if (done % PROGRESS_EVERY === 0) progress?.("Comparing notes", done, copies.length);
    for (const neighbour of nearest(a))
      links.push({ a, b: neighbour.note, overlap: overlapOf(index, a, neighbour.note, neighbour) });
  });
  progress?.("Comparing notes", copies.length, copies.length);
  return { copies, links };
}

/** The graph with further links, between the notes that a model finds close. */
export function withMeaning(index: NoteVectors, { copies, links }: LinkGraph, meaning: Meaning): LinkGraph {
  const firsts = new Set(copies.map(([note = 0]) => note));
  const further = [...firsts].flatMap((a) =>
    meaning
      .neighbours(a)
      .filter((b) => firsts.has(b))
      .map((b) => ({ a, b, overlap: overlapBetween(index, a, b, meaning) })),
  );
  return { copies, links: [...links, ...further], meaning };
}

function meanOverlap(index: NoteVectors, one: Group, other: Group, meaning?: Meaning): number {
  const [left, right] = [sampleOf(one.notes), sampleOf(other.notes)];
  let total = 0;
  for (const a of left) for (const b of right) total += overlapBetween(index, a, b, meaning);
  return total / (left.length * right.length);
}

/** Versions of one page and versions of a related page are two subjects, however related. */
function areDistinct(one: Group, other: Group, overlap: number): boolean {
  const formed = [one, other].filter((group) => group.notes.length > 1);
  if (formed.length === 0) return false;
  const cohesion = formed.reduce((total, group) => total + group.joinedAt, 0) / formed.length;
  return cohesion - overlap > (formed.length === 2 ? GROUP_GAP : NOTE_GAP);
}

/**
 * Average linkage: joins groups from the closest down, while their notes overlap by `threshold` on average.
 * One note that resembles two groups therefore cannot chain them. Gives the groups of two notes or more.
 */
export function groupsIn(index: NoteVectors, { copies, links, meaning }: LinkGraph, threshold: number): number[][] {
  const groupOf = new Map<number, Group>();
  let made = 0;
  for (const [note = 0] of copies) groupOf.set(note, { id: made++, notes: [note], joinedAt: 1 });

  // Links wait in a queue for each level of overlap, which is order enough and needs no heap.
  const levelOf = (overlap: number) => Math.floor(overlap * LEVELS);
  const queues = Array.from({ length: LEVELS + 1 }, (): Link[] => []);
  for (const link of links) if (link.overlap >= threshold) queues[levelOf(link.overlap)]!.push(link);

  const measured = new Map<number, number>();
  for (let level = LEVELS; level >= 0; level--) {
    for (const link of queues[level]!) {
      const [one, other] = [groupOf.get(link.a)!, groupOf.get(link.b)!];
      if (one === other) continue;
      const pair = Math.min(one.id, other.id) * 2 * copies.length + Math.max(one.id, other.id);
      const overlap = measured.get(pair) ?? meanOverlap(index, one, other, meaning);
      measured.set(pair, overlap);
      if (overlap < threshold) continue;
      // The groups have grown since the link was queued, and closer pairs go first.
      if (levelOf(overlap) < level) queues[levelOf(overlap)]!.push(link);
      else if (overlap >= threshold + SURE_MARGIN || !areDistinct(one, other, overlap)) {
        const [larger, smaller] = one.notes.length >= other.notes.length ? [one, other] : [other, one];
        for (const note of smaller.notes) {
          larger.notes.push(note);
          groupOf.set(note, larger);
        }
        larger.id = made++;
        larger.joinedAt = overlap;
      }
    }
  }

  return [...groupBy(copies, ([note = 0]) => groupOf.get(note)).values()]
    .map((sets) => sets.flat().sort((a, b) => a - b))
    .filter(
      ([a = 0, b]) => b !== undefined && (groupOf.get(a)!.notes.length > 1 || overlapBetween(index, a, b) >= threshold),
    );
}
