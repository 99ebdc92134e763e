import { cosine, embeddingsOf } from "../../models/embeddings";
import { proseOf } from "../../search/prose";
import { unique } from "../../lists/grouping";
import type { Workspace } from "../../workspace/workspace";
import { BANDS } from "./likeness";

/** Models differ in scale, but only a rewording of the same text comes this close in any of them. */
const SAME_MEANING = 0.95;

/** Raises pairs that say the same in other words to the band for review, and no higher: a model alone never merges. */
export async function withMeaning<Pair extends { a: string; b: string; similarity: number }>(
  workspace: Workspace,
  pairs: readonly Pair[],
): Promise<Pair[]> {
  const doubtful = new Set(pairs.filter(({ similarity }) => similarity > 0 && similarity < BANDS.review));
  const texts = await workspace.texts(unique([...doubtful].flatMap(({ a, b }) => [a, b])));
  const vectors = texts.size > 0 ? await embeddingsOf(workspace, [...texts.values()].map(proseOf)) : undefined;
  const vectorOf = new Map([...texts.keys()].map((path, at) => [path, vectors?.[at]]));
  return pairs.map((pair) => {
    const [a, b] = [vectorOf.get(pair.a), vectorOf.get(pair.b)];
    return doubtful.has(pair) && a && b && cosine(a, b) >= SAME_MEANING ? { ...pair, similarity: BANDS.review } : pair;
  });
}
