import { unique } from "../vault/collections";
import { isOwnProse } from "../workspace/generated";
import type { Workspace } from "../workspace/workspace";
import { Corpus } from "./corpus";
import { groupTermsIn, type GroupTerm } from "./group-terms";
import type { Mentions } from "./mentions";
import { Postings } from "./postings";
import { likenessOf, vectorsOf, type Likeness, type Vectors } from "./vectors";
import type { Vocabulary } from "./vocabulary";

export interface Neighbour extends Likeness {
  readonly note: number;
}

export interface NeighbourOptions {
  /** The lowest cosine to report. */
  readonly floor?: number;
  readonly most?: number;
}

/** The TF-IDF vectors of a vault's notes. A note is known by its place in `paths`. */
export class NoteIndex {
  readonly paths: readonly string[];
  /** The heading that each note opens with, or an empty string. */
  readonly titles: readonly string[];
  readonly vocabulary: Vocabulary;
  private readonly originals: readonly number[];
  private readonly mentions: Mentions;
  private readonly vectors: Vectors;
  private readonly numbers: ReadonlyMap<string, number>;
  private groupTerms?: ReturnType<typeof groupTermsIn>;

  constructor(corpus: Corpus) {
    this.paths = corpus.paths;
    this.titles = corpus.titles;
    this.vocabulary = corpus.vocabulary;
    this.originals = corpus.originals;
    this.mentions = corpus.mentions;
    this.vectors = vectorsOf(corpus);
    this.numbers = new Map(corpus.paths.map((path, note) => [path, note]));
  }

  /** The numbers of those paths that are in the index, ascending and each once. */
  notesAt(paths: readonly string[]): number[] {
    return unique(paths.flatMap((path) => this.numbers.get(path) ?? [])).sort((a, b) => a - b);
  }

  /** The first note with the same words in the same lines, which may be the note itself. */
  originalOf(note: number): number {
    return this.originals[note]!;
  }

  /** How many distinct terms a note has outside template lines. */
  termCount(note: number): number {
    const original = this.originalOf(note);
    return this.vectors.starts[original + 1]! - this.vectors.starts[original]!;
  }

  /** Whether either note has a wikilink to the other's name. */
  areLinked(a: number, b: number): boolean {
    return this.mentions.has(a, b) || this.mentions.has(b, a);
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
    this.groupTerms ??= groupTermsIn(this.vectors, this.vocabulary);
    return this.groupTerms(
      notes.map((note) => this.originalOf(note)),
      most,
    );
  }
}

/**
 * Reads the vault's own prose once. `also` names notes to index beside those that discovery finds,
 * such as excluded ones that the user picked.
 */
export async function indexVault(workspace: Workspace, also: readonly string[] = []): Promise<NoteIndex> {
  const corpus = new Corpus();
  await workspace.eachText(unique([...workspace.notes(), ...also]), "Reading notes", (text, path) => {
    if (isOwnProse(text, path)) corpus.add(text, path);
  });
  return new NoteIndex(corpus);
}
