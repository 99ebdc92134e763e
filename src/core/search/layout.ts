import { leadingCount } from "../lists/binary-search";
import { placeIn } from "./store/holders";
import { FIELDS, SECTION, type Segment } from "./store/segment";
import type { VaultIndex } from "./vault-index";

const layouts = new WeakMap<VaultIndex, Layout>();

/** Where an index's notes lie in its segments, and how long they are. A note is known by its place in `notes`. */
export class Layout {
  readonly lengths: Int32Array;
  readonly usualLength: number;
  readonly usualSectionLength: number;
  /** For each segment, the numbers of its notes, with -1 for one that has changed, has gone or is not searched. */
  private readonly numbers = new Map<Segment, Int32Array>();

  private constructor({ notes }: VaultIndex) {
    this.lengths = new Int32Array(notes.length);
    let [words, sections] = [0, 0];
    notes.forEach((note, number) => {
      const { segment, at } = note;
      if (!this.numbers.has(segment)) this.numbers.set(segment, new Int32Array(segment.notes.length).fill(-1));
      this.numbers.get(segment)![at] = number;
      words += this.lengths[number] = note.field(FIELDS.length);
      sections += (note.field(FIELDS.sections) - note.startOf(FIELDS.sections)) / SECTION.count - 1;
    });
    this.usualLength = words / notes.length || 1;
    this.usualSectionLength = words / sections || 1;
  }

  static of(index: VaultIndex): Layout {
    if (!layouts.has(index)) layouts.set(index, new Layout(index));
    return layouts.get(index)!;
  }

  /** Visits each note that holds one of some words, once for each, with its entry. See `store/holders.ts`. */
  eachHolder(words: readonly number[], visit: (note: number, entry: number) => void): void {
    for (const [{ holders }, numbers] of this.numbers) {
      for (const word of words) {
        const at = leadingCount(holders.words, (other) => other < word);
        if (holders.words[at] !== word) continue;
        for (let next = holders.starts[at]!, end = holders.starts[at + 1]!; next < end; next++) {
          const entry = holders.entries[next]!;
          const note = numbers[placeIn(entry)]!;
          if (note >= 0) visit(note, entry);
        }
      }
    }
  }
}
