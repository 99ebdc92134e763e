import type { Hit, Search } from "../search/search";
import type { IndexedNote } from "../search/store/segment";
import type { VaultIndex } from "../search/vault-index";

/** Reciprocal rank fusion's constant. It is small, as the lists are short. */
const FUSION = 10;
const STALE_SHARE = 0.8;
const MAX_CHAIN = 8;

const bestFirst = (hits: readonly Hit[]): Hit[] => [...hits].sort((a, b) => b.score - a.score);

/** Fuses the order of the hits with that of the cosines, which are for the first of them. */
export function fused(hits: readonly Hit[], cosines: readonly number[]): Hit[] {
  const byCosine = cosines.map((_, at) => at).sort((a, b) => cosines[b]! - cosines[a]!);
  const ranks = new Map(byCosine.map((at, rank) => [at, rank]));
  const share = (rank: number) => FUSION / (FUSION + rank) / 2;
  const top = hits[0]?.score ?? 0;
  return bestFirst(hits.map((hit, at) => ({ ...hit, score: top * (share(at) + share(ranks.get(at) ?? at)) })));
}

/** Marks stale notes down, and lifts above each the best section of every source that matches at all. */
export function sourcesFirst(
  hits: readonly Hit[],
  index: VaultIndex,
  stale: ReadonlyMap<string, readonly string[]>,
  search: Search,
  accepts: (note: IndexedNote) => boolean,
): Hit[] {
  const all = hits.map((hit) => ({ ...hit, score: hit.score * (stale.has(hit.note.path) ? STALE_SHARE : 1) }));
  const leading = new Map([...all].reverse().map((hit) => [hit.note.path, hit]));
  let lifted = new Set(leading.values());
  // The bound also ends a cycle of sources.
  for (let depth = 0; depth < MAX_CHAIN; depth++) {
    const below = lifted;
    lifted = new Set();
    for (const hit of below) {
      for (const path of stale.get(hit.note.path) ?? []) {
        const note = index.all.get(path);
        if (!note || note === hit.note || !accepts(note)) continue;
        let source = leading.get(path);
        if (!source) {
          const [best] = search.hitsIn(note, 1);
          if (!best) continue;
          source = { ...best, score: 0 };
          leading.set(path, source);
          all.push(source);
        }
        if (source.score > hit.score) continue;
        source.score = hit.score * 1.01;
        lifted.add(source);
      }
    }
  }
  // A stale merge repeats all of its sources' sections, so each of those that ranks goes before it.
  const lowest = new Map(bestFirst(all).map(({ note, score }) => [note.path, score]));
  return bestFirst(
    all.map((hit) => {
      const sources = hit.note.generated === "consolidated" ? (stale.get(hit.note.path) ?? []) : [];
      const score = sources.reduce((least, path) => Math.min(least, (lowest.get(path) ?? Infinity) * 0.99), hit.score);
      return { ...hit, score };
    }),
  );
}
