import { unique } from "../../lists/grouping";
import type { Workspace } from "../../workspace/workspace";
import { Corpus } from "./corpus";
import { groupTermsIn, type GroupTerm } from "./group-terms";
import { nameHash } from "../store/read-note";
import { indexOf } from "../vault-index";
import { Postings } from "./postings";
import { likenessOf, vectorsOf, type Likeness, type Vectors } from "./vectors";

export interface Neighbour extends Likeness {
  readonly note: number;
}

export interface NeighbourOptions {
  /** The lowest cosine to report. */
  readonly floor?: number;
  readonly most?: number;
}

/** The TF-IDF vectors of a vault's notes. A note is known by its place in `paths`. */
export class NoteVectors {
  readonly paths: readonly string[];
  private readonly names: readonly number[];
  private readonly vectors: Vectors;
  private readonly numbers: ReadonlyMap<string, number>;
  private groupTerms?: ReturnType<typeof groupTermsIn>;

  constructor(readonly corpus: Corpus) {
    this.paths = corpus.notes.map(({ path }) => path);
    this.names = this.paths.map(nameHash);
    this.vectors = vectorsOf(corpus);
    this.numbers = new Map(this.paths.map((path, note) => [path, note]));
  }

  /** The heading that a note opens with, or an empty string. */
  titleOf(note: number): string {
    return this.corpus.notes[note]!.labels.title;
  }

  /** The numbers of those paths that are in the index, ascending and each once. */
  notesAt(paths: readonly string[]): number[] {
    return unique(paths.flatMap((path) => this.numbers.get(path) ?? [])).sort((a, b) => a - b);
  }

  /** The first note with the same words in the same lines, which may be the note itself. */
  originalOf(note: number): number {
    return this.corpus.originals[note]!;
  }

  /** How many distinct terms a note has outside template lines. */
  termCount(note: number): number {
    const original = this.originalOf(note);
    return this.vectors.starts[original + 1]! - this.vectors.starts[original]!;
  }

  /** Whether either note has a wikilink to the other's name. */
  areLinked(a: number, b: number): boolean {
    return this.linksTo(a, b) || this.linksTo(b, a);
  }

  private linksTo(from: number, to: number): boolean {
    // A link to the name that both notes have leads to the note itself.
    return this.names[from] !== this.names[to] && this.corpus.notes[from]!.links.includes(this.names[to]!);
  }

  likeness(a: number, b: number): Likeness {
    return likenessOf(this.vectors, this.originalOf(a), this.originalOf(b));
  }

  cosine(a: number, b: number): number {
    return this.likeness(a, b).cosine;
  }

  /**
   * Prepares a search among some notes, and gives the function that finds any note's nearest ones, nearest first.
   * Cosines are exact, but a neighbour that shares none of a note's key terms is missed.
   * A set of copies appears as its first member, and a note's own copies are left out: see `originalOf`.
   */
  neighboursAmong(
    notes: readonly number[],
    { floor = 0, most = 10 }: NeighbourOptions = {},
  ): (note: number) => Neighbour[] {
    const members = new Map<number, number>();
    for (const note of notes) if (!members.has(this.originalOf(note))) members.set(this.originalOf(note), note);
    const postings = new Postings(
      this.vectors,
      [...members.keys()].sort((a, b) => a - b),
    );
    return (note) =>
      postings
        .candidates(this.originalOf(note), Math.ceil(most * 1.5))
        .map((other) => {
          const { cosine, shared } = this.likeness(note, other);
          return { note: members.get(other)!, cosine, shared };
        })
        .filter(({ cosine }) => cosine >= floor)
        .sort((a, b) => b.cosine - a.cosine || a.note - b.note)
        .slice(0, most);
  }

  /** The terms that best describe a group: heavy, and in many of its notes. */
  topTerms(notes: readonly number[], most: number): GroupTerm[] {
    this.groupTerms ??= groupTermsIn(this.vectors, this.corpus);
    return this.groupTerms(
      notes.map((note) => this.originalOf(note)),
      most,
    );
  }
}

/** The vectors of all that people wrote in a vault, and of the excluded notes among `also`. */
export async function vectorsOfVault(workspace: Workspace, also: readonly string[] = []): Promise<NoteVectors> {
  const { vocabulary, notes } = await indexOf(workspace, also);
  return new NoteVectors(
    new Corpus(
      vocabulary,
      notes.filter((note) => note.isOwnProse),
    ),
  );
}
