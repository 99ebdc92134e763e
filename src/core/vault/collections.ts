export function addTo<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

export function groupBy<K, V>(values: Iterable<V>, keyOf: (value: V) => K): Map<K, V[]> {
  const groups = new Map<K, V[]>();
  for (const value of values) addTo(groups, keyOf(value), value);
  return groups;
}

export const unique = <T>(values: Iterable<T>): T[] => [...new Set(values)];

export function sum<T>(values: Iterable<T>, amountOf: (value: T) => number): number {
  let total = 0;
  for (const value of values) total += amountOf(value);
  return total;
}

/** The first value with the highest score. */
export function maxBy<T>(values: Iterable<T>, scoreOf: (value: T) => number): T | undefined {
  let best: T | undefined;
  let highest = -Infinity;
  for (const value of values) {
    const score = scoreOf(value);
    if (score > highest) [best, highest] = [value, score];
  }
  return best;
}

/** How many values pass a test, in a list that has all of those first. A binary search. */
export function leadingCount<T>(values: ArrayLike<T>, passes: (value: T) => boolean): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(values[middle] as T)) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function sharedCount<T>(a: ReadonlySet<T>, b: ReadonlySet<T>): number {
  if (a.size > b.size) return sharedCount(b, a);
  let shared = 0;
  for (const value of a) if (b.has(value)) shared++;
  return shared;
}

/** Dice's coefficient: 1 for equal sets, 0 for sets with nothing in common. */
export const dice = <T>(a: ReadonlySet<T>, b: ReadonlySet<T>): number =>
  (2 * sharedCount(a, b)) / (a.size + b.size || 1);

export const rounded = (value: number): number => Math.round(value * 1000) / 1000;
