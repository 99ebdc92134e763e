/** The few items with the highest scores, highest first, without sorting the rest. */
export function highest(items: ArrayLike<number>, scores: Float32Array, most: number): number[] {
  const best: number[] = [];
  for (let index = 0; index < items.length; index++) {
    const item = items[index]!;
    const score = scores[item]!;
    if (best.length === most && score <= scores[best[most - 1]!]!) continue;
    let at = Math.min(best.length, most - 1);
    for (; at > 0 && scores[best[at - 1]!]! < score; at--) best[at] = best[at - 1]!;
    best[at] = item;
  }
  return best;
}
