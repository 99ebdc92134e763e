import { addTo } from "../../lists/grouping";
import { rounded } from "../../display/amounts";
import { sum } from "../../lists/totals";
import { folderOf } from "../../vault/paths";
import type { ProfiledNotes } from "./profiles";

/** For each note, how strongly it is tied to others. A tie has the same weight from both ends. */
export type Ties = readonly ReadonlyMap<number, number>[];

/** Below this, two notes share words by chance. */
const LEAST_COSINE = 0.02;
const MOST_NEIGHBOURS = 32;
/** Past a thousand notes, each gets fewer neighbours, so that the work stays about the same. */
const NEIGHBOUR_BUDGET = 36_000;
const LINK_WEIGHT = 0.25;
const FOLDER_WEIGHT = 1.5;
const TAG_WEIGHT = 0.4;
/** In a large folder or tag, a note is tied to this many others. */
const SHELF_TIES = 8;
const CLOSEST_TIES = 5;
/** A note fits a theme if its closest ties there have this share of the weight of a usual member's, and of its own closest. */
const LEAST_FIT = 0.4;
const FITTING_TIES = 3;

type Tie = (a: number, b: number, weight: number) => void;

function tieByWords({ profiles, index }: ProfiledNotes, tie: Tie): void {
  const notes = profiles.map((_, note) => note);
  // With few neighbours a broad subject falls apart into its stories; with many, small subjects drown.
  const wanted = Math.min(Math.max(3, notes.length / 10), MOST_NEIGHBOURS);
  const most = Math.round(Math.min(wanted, Math.max(8, NEIGHBOUR_BUDGET / notes.length)));
  const nearest = index.neighboursAmong(notes, { floor: LEAST_COSINE, most });
  for (const note of notes) {
    if (index.termCount(note) === 0) continue;
    const original = index.originalOf(note);
    if (original !== note) tie(note, original, 1);
    else for (const { note: other, cosine, shared } of nearest(note)) if (shared > 1) tie(note, other, cosine);
  }
}

function tieByLinks(targets: readonly (readonly number[])[], tie: Tie): void {
  const linkCounts = targets.map((linked) => linked.length);
  for (const target of targets.flat()) linkCounts[target]!++;
  targets.forEach((linked, note) => {
    // A link to or from an index says less than one between two quiet notes.
    for (const other of linked) tie(note, other, LINK_WEIGHT / Math.sqrt(linkCounts[note]! * linkCounts[other]!));
  });
}

/** A shelf is a folder or a tag. One that holds most of the notes tells none apart. */
function tieByShelves(shelvesOf: readonly (readonly string[])[], weight: number, tie: Tie): void {
  const shelves = new Map<string, number[]>();
  shelvesOf.forEach((names, note) => names.forEach((name) => addTo(shelves, name, note)));
  for (const notes of shelves.values()) {
    if (notes.length > shelvesOf.length * 0.6) continue;
    const count = Math.min(SHELF_TIES, notes.length - 1);
    // Spread over the whole shelf, or notes would be grouped by the alphabet.
    const stride = (notes.length - 1) / count;
    notes.forEach((note, place) => {
      for (let step = 0; step < count; step++) {
        const ahead = 1 + Math.floor((step + ((place * 0.618) % 1)) * stride);
        tie(note, notes[(place + ahead) % notes.length]!, weight / count / shelvesOf[note]!.length);
      }
    });
  }
}

function commonFolder(paths: readonly string[]): string {
  let folder = folderOf(paths[0] ?? "");
  for (const path of paths) while (folder && !path.startsWith(`${folder}/`)) folder = folderOf(folder);
  return folder;
}

/** For each note, the notes in the outline that it links to. */
export function linkTargets({ profiles }: ProfiledNotes): number[][] {
  const numbers = new Map(profiles.map(({ file }, note) => [file, note]));
  return profiles.map(({ links }) => links.flatMap((path) => numbers.get(path) ?? []));
}

/** `content` comes from words and links. `all` adds how the user filed the notes. */
export function tiesOf(reading: ProfiledNotes): { content: Ties; all: Ties } {
  const { profiles, index } = reading;
  const into =
    (ties: readonly Map<number, number>[]): Tie =>
    (a, b, weight) => {
      if (a === b) return;
      const total = (ties[a]!.get(b) ?? 0) + weight;
      ties[a]!.set(b, total);
      ties[b]!.set(a, total);
    };
  const content = profiles.map(() => new Map<number, number>());
  tieByWords(reading, into(content));
  tieByLinks(linkTargets(reading), into(content));

  const all = content.map((ties) => new Map(ties));
  // Filing is weighed against the usual pull of a note's content, which differs from vault to vault.
  const usual = Math.max(0.1, sum(content, (ties) => sum(ties.values(), (weight) => weight)) / (2 * content.length));
  const top = commonFolder(profiles.map(({ file }) => file));
  // Notes that lie loose at the top were not filed together.
  const isFiled = (file: string, note: number) => folderOf(file) !== top && index.termCount(note) > 0;
  const folders = profiles.map(({ file }, note) => (isFiled(file, note) ? [folderOf(file)] : []));
  tieByShelves(folders, FOLDER_WEIGHT * usual, into(all));
  tieByShelves(
    profiles.map(({ tags }) => tags.map((tag) => tag.toLowerCase())),
    TAG_WEIGHT * usual,
    into(all),
  );
  return { content, all };
}

/** A group's notes, those most tied to the rest of it first. */
export function byCentrality(ties: Ties, group: readonly number[]): number[] {
  const members = new Set(group);
  return group
    .map((note) => ({ note, pull: sum(ties[note]!, ([other, weight]) => (members.has(other) ? weight : 0)) }))
    .sort((a, b) => b.pull - a.pull || a.note - b.note)
    .map(({ note }) => note);
}

/**
 * The share of its notes' closest ties that stays inside a group. A small group has room for fewer, so fewer count.
 * A subtopic is judged only against the rest of its theme, given as `among`.
 */
export function confidenceIn(ties: Ties, group: readonly number[], among?: ReadonlySet<number>): number {
  const members = new Set(group);
  const room = Math.min(CLOSEST_TIES, Math.ceil((group.length - 1) / 2));
  const closest = group.flatMap((note) =>
    [...ties[note]!]
      .filter(([other]) => among?.has(other) ?? true)
      .sort((a, b) => b[1] - a[1])
      .slice(0, room),
  );
  const inside = sum(closest, ([other, weight]) => (members.has(other) ? weight : 0));
  return rounded(inside / (sum(closest, ([, weight]) => weight) || 1));
}

/** A group without the notes that landed in it for want of a better: their closest ties lead elsewhere, or are faint. */
export function withoutStrays(ties: Ties, group: readonly number[]): number[] {
  const members = new Set(group);
  const closest = (note: number, isCounted: (other: number) => boolean) =>
    sum(
      [...ties[note]!]
        .flatMap(([other, weight]) => (isCounted(other) ? weight : []))
        .sort((a, b) => b - a)
        .slice(0, FITTING_TIES),
      (weight) => weight,
    );
  const pulls = group.map((note) => closest(note, (other) => members.has(other)));
  const usual = [...pulls].sort((a, b) => a - b)[pulls.length >> 1]!;
  return group.filter(
    (note, at) =>
      pulls[at]! >=
      Math.max(
        usual,
        closest(note, () => true),
      ) *
        LEAST_FIT,
  );
}
