/** A growing list of 32-bit integers, which takes half the memory of an array and none of the collector's time. */
export class IntList {
  length = 0;
  private values = new Int32Array(1024);

  push(value: number): void {
    if (this.length === this.values.length) this.reserve(1);
    this.values[this.length++] = value;
  }

  append(values: Int32Array): void {
    if (this.length + values.length > this.values.length) this.reserve(values.length);
    this.values.set(values, this.length);
    this.length += values.length;
  }

  at(index: number): number {
    return this.values[index]!;
  }

  /** Shares memory with the list, so take it after the last `push`. */
  view(): Int32Array {
    return this.values.subarray(0, this.length);
  }

  private reserve(more: number): void {
    const larger = new Int32Array(Math.max(this.values.length * 2, this.length + more));
    larger.set(this.values);
    this.values = larger;
  }
}

/** Folds one more integer into a 32-bit hash. */
export function mixed(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return ((product ^ (product >>> 15)) + 0x6d2b79f5) | 0;
}

export function hashOf(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = mixed(hash, text.charCodeAt(at));
  return hash;
}
