import { IntList } from "../int-list";
import { FIRST_WORD, NAME } from "./roles";

// Which of a segment's notes hold each word, in two bytes a pair: the note's place, a bit for its names, and a count.

const COUNT_BITS = 4;
const MAX_COUNT = (1 << COUNT_BITS) - 1;
const IN_NAME = 1 << COUNT_BITS;
export const MAX_SEGMENT_NOTES = 1 << (15 - COUNT_BITS);

export const placeIn = (entry: number): number => entry >>> (COUNT_BITS + 1);
export const isInName = (entry: number): boolean => (entry & IN_NAME) !== 0;
export const countIn = (entry: number): number => entry & MAX_COUNT;

/** The entries of `words[n]` lie from `starts[n]` up to `starts[n + 1]`. */
export interface Holders {
  readonly words: Int32Array;
  readonly starts: Int32Array;
  readonly entries: Uint16Array;
}

/** Turns the words of each note around, by a counting sort. `ends` says where each note's words end. */
export function holdersOf(all: Int32Array, ends: readonly number[], wordCount: number): Holders {
  const [pairWords, pairEntries] = [new Int32Array(all.length), new Uint16Array(all.length)];
  const [lastPairs, next] = [new Int32Array(wordCount).fill(-1), new Int32Array(wordCount)];
  let pairs = 0;
  for (let place = 0, at = 0, role = 0; place < ends.length; place++) {
    const firstPair = pairs;
    for (const end = ends[place]!; at < end; at++) {
      const word = all[at]!;
      if (word < FIRST_WORD) {
        role = word;
        continue;
      }
      if (lastPairs[word]! < firstPair) {
        next[word]!++;
        pairWords[pairs] = word;
        pairEntries[pairs] = place << (COUNT_BITS + 1);
        lastPairs[word] = pairs++;
      }
      const pair = lastPairs[word]!;
      if (role === NAME) pairEntries[pair]! |= IN_NAME;
      else if (countIn(pairEntries[pair]!) < MAX_COUNT) pairEntries[pair]!++;
    }
  }
  const [words, starts] = [new IntList(), new IntList()];
  for (let word = 0, start = 0; word < wordCount; word++) {
    const count = next[word]!;
    if (count === 0) continue;
    words.push(word);
    starts.push((next[word] = start));
    start += count;
  }
  starts.push(pairs);
  const entries = new Uint16Array(pairs);
  for (let pair = 0; pair < pairs; pair++) entries[next[pairWords[pair]!]!++] = pairEntries[pair]!;
  return { words: words.view(), starts: starts.view(), entries };
}
