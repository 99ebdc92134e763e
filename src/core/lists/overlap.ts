export function sharedCount<T>(a: ReadonlySet<T>, b: ReadonlySet<T>): number {
  if (a.size > b.size) return sharedCount(b, a);
  let shared = 0;
  for (const value of a) if (b.has(value)) shared++;
  return shared;
}

/** Dice's coefficient: 1 for equal sets, 0 for sets with nothing in common. */
export const dice = <T>(a: ReadonlySet<T>, b: ReadonlySet<T>): number =>
  (2 * sharedCount(a, b)) / (a.size + b.size || 1);
