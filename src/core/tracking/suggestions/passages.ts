import { IntList, mixed } from "../../search/int-list";
import { proseOf } from "../../search/prose";
import { shinglesOf } from "../../search/shingles";
import { FIELDS } from "../../search/store/segment";
import { indexOf } from "../../search/vault-index";
import { Corpus } from "../../search/vectors/corpus";
import { sum } from "../../lists/totals";
import type { Workspace } from "../../workspace/workspace";

/** A larger vault is sampled down to about this many runs, which bounds the memory. */
const MAX_RUNS = 4_000_000;
/** A run in more notes than this is a stock phrase. */
const MAX_HOLDERS = 25;
const NOTE_RANGE = 2 ** 20;
const RUN_LENGTH = 3;
/** A note is read if it shares this much of its terms' runs with another, or another as much with it. */
const LEAST_SHARE = 0.015;
const BYTES_PER_WORD = 6;

/** The hashes of the runs in some terms, ascending and each once. With `every` above 1, a fixed sample of them. */
function runsIn(terms: Int32Array, every: number): Uint32Array {
  const found = new Set<number>();
  for (let start = 0; start + RUN_LENGTH <= terms.length; start++) {
    let hash = 0;
    for (let at = start; at < start + RUN_LENGTH; at++) hash = mixed(hash, terms[at]!);
    if ((hash >>> 8) % every === 0) found.add(hash >>> 0);
  }
  return Uint32Array.from(found).sort();
}

/** Which notes share runs of words, outside the lines that come from a template. */
export class Passages {
  /** For each note, the others that share runs with it, and how many. */
  readonly shared: Map<number, number>[];

  private constructor(
    readonly paths: readonly string[],
    readonly shingles: readonly Uint32Array[],
    /** Each run that was kept stands for this many. */
    readonly every: number,
  ) {
    this.shared = paths.map(() => new Map<number, number>());
    const entries = new Float64Array(sum(shingles, ({ length }) => length));
    let filled = 0;
    shingles.forEach((own, note) => own.forEach((hash) => (entries[filled++] = hash * NOTE_RANGE + note)));
    entries.sort();
    const hashAt = (at: number) => Math.floor((entries[at] ?? -1) / NOTE_RANGE);
    for (let start = 0, end = 0; start < entries.length; start = end) {
      while (hashAt(end) === hashAt(start)) end++;
      if (end - start > 1 && end - start <= MAX_HOLDERS)
        this.count([...entries.subarray(start, end)].map((entry) => entry % NOTE_RANGE));
    }
  }

  private count(notes: readonly number[]): void {
    for (const note of notes) {
      const counts = this.shared[note];
      for (const other of notes) if (other !== note) counts?.set(other, (counts.get(other) ?? 0) + 1);
    }
  }

  /** The index proposes notes by their terms, and only those are read and compared word for word. */
  static async read(workspace: Workspace, also: readonly string[]): Promise<Passages> {
    const index = await indexOf(workspace, also);
    const notes = index.notes.filter((note) => note.isOwnProse);
    const corpus = new Corpus(index.vocabulary, notes);
    const every = Math.ceil(sum(notes, (note) => note.field(FIELDS.length)) / MAX_RUNS) || 1;
    const terms = new IntList();
    const runs = corpus.originals.map((original) => {
      corpus.ownTerms(original, terms);
      return runsIn(terms.view(), every);
    });
    const paths = notes.map(({ path }) => path);
    const proposed = new Set<string>();
    new Passages(paths, runs, every).shared.forEach((counts, note) => {
      for (const [other, count] of counts)
        if (count > 1 && count >= runs[note]!.length * LEAST_SHARE) proposed.add(paths[note]!).add(paths[other]!);
    });
    const bytes = sum(proposed, (path) => workspace.infos.get(path)?.size ?? 0);
    const sampled = Math.ceil(bytes / BYTES_PER_WORD / MAX_RUNS) || 1;
    const shingles = new Map<string, Uint32Array>();
    await workspace.eachText([...proposed].sort(), "Comparing passages", (text, path) => {
      const own = proseOf(text)
        .split("\n")
        .filter((line) => !corpus.isTemplate(line));
      shingles.set(path, shinglesOf(own.join("\n"), sampled));
    });
    return new Passages(
      paths,
      paths.map((path) => shingles.get(path) ?? new Uint32Array()),
      sampled,
    );
  }
}
