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
