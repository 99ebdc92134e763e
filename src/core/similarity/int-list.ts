/** A growing list of 32-bit integers, which takes half the memory of an array and none of the collector's time. */
export class IntList {
  length = 0;
  private values = new Int32Array(1024);

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new Int32Array(this.length * 2);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  at(index: number): number {
    return this.values[index]!;
  }

  /** Shares memory with the list, so take it after the last `push`. */
  view(): Int32Array {
    return this.values.subarray(0, this.length);
  }
}

/** Folds one more integer into a 32-bit hash. */
export function mixed(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return ((product ^ (product >>> 15)) + 0x6d2b79f5) | 0;
}
