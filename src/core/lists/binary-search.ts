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
