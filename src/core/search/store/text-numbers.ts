import { IntList } from "../int-list";

export const UNKNOWN = -1;

// The fields of a slot in the table. A number is stored plus one, so that an empty slot has zero.
const HASH = 0;
const CHECK = 1;
const NUMBER = 2;
const SLOT = 4;

/** Numbers texts in the order of their first use. A text is known by two 32-bit hashes, so no string need be made of it. */
export class TextNumbers {
  /** The two hashes of each text. */
  readonly keys = new IntList();
  private table = new Int32Array(SLOT << 12);
  private hash = 0;
  private check = 0;

  get size(): number {
    return this.keys.length / 2;
  }

  find(text: string, start = 0, end = text.length): number {
    let hash = 0x811c9dc5 | 0;
    let check = end - start;
    for (let at = start; at < end; at++) {
      const code = text.charCodeAt(at);
      hash = Math.imul(hash ^ code, 0x01000193);
      check = (Math.imul(check, 0x9e3779b1) + code) | 0;
    }
    this.hash = hash ^ (hash >>> 15);
    this.check = check;
    return this.table[this.slotOf(this.hash, check) + NUMBER]! - 1;
  }

  /** Numbers the text that `find` has just failed to find. */
  addMissing(): number {
    this.append(Int32Array.of(this.hash, this.check));
    return this.size - 1;
  }

  append(keys: Int32Array): void {
    let from = this.size;
    this.keys.append(keys);
    if (this.size * SLOT * 2 > this.table.length) {
      this.table = new Int32Array(SLOT * 2 ** Math.ceil(Math.log2(this.size * 2 + 1)));
      from = 0;
    }
    for (let number = from; number < this.size; number++) {
      const slot = this.slotOf(this.keys.at(number * 2), this.keys.at(number * 2 + 1));
      this.table[slot + HASH] = this.keys.at(number * 2);
      this.table[slot + CHECK] = this.keys.at(number * 2 + 1);
      this.table[slot + NUMBER] = number + 1;
    }
  }

  private slotOf(hash: number, check: number): number {
    const { table } = this;
    const mask = table.length - 1;
    let slot = Math.imul(hash, SLOT) & mask;
    while (table[slot + NUMBER] !== 0 && (table[slot + HASH] !== hash || table[slot + CHECK] !== check))
      slot = (slot + SLOT) & mask;
    return slot;
  }
}
