import { highest } from "../search/highest";
import type { NoteVectors } from "../search/vectors/note-vectors";
import { proseOf } from "../search/prose";
import { isPeriodic } from "../search/vectors/templates";
import { unique } from "../lists/grouping";
import type { Workspace } from "../workspace/workspace";
import { cosine, embeddingsOf, tellOfModel, isSendable } from "./embeddings";

/** Every pair is compared, so the work grows with the square of this. */
const MAX_NOTES = 1500;
/** Fewer notes do not show what an ordinary cosine is. */
const FEWEST_NOTES = 6;
const FEWEST_TERMS = 8;
const FEWEST_CHARACTERS = 40;
const READ_CHARACTERS = 20_000;
const NEIGHBOURS = 8;
/** Where cosines differ by less than this, their order is noise. */
const LEAST_SPREAD = 0.05;
/** Only shared words can make two notes versions of one text. */
const MOST_OVERLAP = 0.8;
/** The name of a field in a form, such as `**Attendees:**`. */
const LABEL = /^[^:：]{1,40}[:：]/;

/** How close a model finds some notes. A note is known by its number in the index. */
export class Meaning {
  private readonly places: ReadonlyMap<number, number>;
  private readonly cosines: Float32Array[];
  private readonly nearest: number[][];
  /** For each note, the cosine that others reach without saying the same. */
  private readonly ordinary: number[];

  constructor(
    private readonly notes: readonly number[],
    vectors: readonly Float32Array[],
  ) {
    this.places = new Map(notes.map((note, place) => [note, place]));
    const cosines = (this.cosines = vectors.map(() => new Float32Array(vectors.length)));
    vectors.forEach((vector, a) => {
      for (let b = 0; b < a; b++) cosines[a]![b] = cosines[b]![a] = cosine(vector, vectors[b]!);
    });
    const all = [...vectors.keys()];
    const othersThan = (place: number) => all.filter((other) => other !== place);
    this.nearest = cosines.map((row, a) => highest(othersThan(a), row, NEIGHBOURS));
    // Unrelated texts score 0.1 in one model and 0.8 in another, and notes of one genre score high in all.
    // So a note's yardstick is its own eighth neighbour, or its middle one among few notes.
    const rank = Math.min(NEIGHBOURS, notes.length >> 1) - 1;
    this.ordinary = cosines.map((row, a) => row[this.nearest[a]![rank] ?? a]!);
  }

  neighbours(note: number): number[] {
    return (this.nearest[this.places.get(note) ?? -1] ?? []).map((place) => this.notes[place]!);
  }

  /** How much of the way from an ordinary cosine to a perfect one two notes go, on the scale of overlap in words. */
  overlap(one: number, other: number): number {
    const [a, b] = [this.places.get(one), this.places.get(other)];
    if (a === undefined || b === undefined) return 0;
    const ordinary = Math.max(this.ordinary[a]!, this.ordinary[b]!);
    const share = (this.cosines[a]![b]! - ordinary) / Math.max(1 - ordinary, LEAST_SPREAD);
    return Math.min(Math.max(share, 0), MOST_OVERLAP);
  }
}

/** Each text without the lines and labels that another has too. A template would make its notes sound alike. */
function ownWording(texts: readonly string[]): string[] {
  const notes = texts.map((text) =>
    proseOf(text)
      .slice(0, READ_CHARACTERS)
      .split("\n")
      .map((line) => line.trim()),
  );
  const labelOf = (line: string) => LABEL.exec(line)?.[0] ?? "";
  const uses = new Map<string, number>();
  for (const lines of notes)
    for (const piece of unique([...lines, ...lines.map(labelOf)])) uses.set(piece, (uses.get(piece) ?? 0) + 1);
  return notes.map((lines) =>
    lines
      .filter((line) => line && uses.get(line) === 1)
      .map((line) => (uses.get(labelOf(line)) === 1 ? line : line.slice(labelOf(line).length)))
      .join("\n"),
  );
}

/** Undefined if the model failed, which is reported. Days, stubs and copies are not sent. */
export async function meaningOf(
  workspace: Workspace,
  index: NoteVectors,
  paths: readonly string[],
): Promise<Meaning | undefined> {
  const pathOf = (note: number) => index.paths[note]!;
  const modified = (note: number) => workspace.infos.get(pathOf(note))?.modified ?? 0;
  const firstCopies = new Map(
    index
      .notesAt(paths)
      .reverse()
      .map((note) => [index.originalOf(note), note]),
  );
  let notes = [...firstCopies.values()]
    .filter((note) => index.termCount(note) >= FEWEST_TERMS && !isPeriodic(pathOf(note)))
    .sort((a, b) => a - b);
  if (notes.length > MAX_NOTES) {
    tellOfModel(workspace, `Only the ${MAX_NOTES} newest notes were compared by meaning. Choose a folder for others.`);
    notes = notes.sort((a, b) => modified(b) - modified(a)).slice(0, MAX_NOTES);
  }
  if (notes.length < FEWEST_NOTES) return new Meaning([], []);

  const read = await workspace.texts(notes.map(pathOf));
  const texts = notes.map((note) => read.get(pathOf(note)) ?? "");
  // A note is judged whole, since a password is known by the label that is about to be taken off.
  const sendable = texts.map((text) => isSendable(text));
  if (sendable.includes(false)) tellOfModel(workspace, "Text that seems to hold a key or a password was not sent.");
  const wordings = ownWording(texts).map((text, at) => (sendable[at] && text.length >= FEWEST_CHARACTERS ? text : ""));
  const vectors = await embeddingsOf(workspace, wordings);
  if (!vectors) return undefined;
  const known = notes.filter((_, at) => vectors[at]?.length);
  const kept = vectors.filter(({ length }) => length > 0);
  return known.length < FEWEST_NOTES ? new Meaning([], []) : new Meaning(known, kept);
}
