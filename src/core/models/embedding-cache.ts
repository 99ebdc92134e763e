import { groupBy } from "../lists/grouping";
import { digest } from "../vault/digest";
import type { Content, Files } from "../vault/files";
import { STORE } from "../vault/own-files";
import { prepareStore, trimFolder } from "../vault/store";

const FOLDER = `${STORE}/cache/embeddings`;
const KEY_LENGTH = 24;
/** A model's vectors lie in sixteen files, by the first digit of their keys, so that one new vector rewrites little. */
const MAX_FILE_BYTES = 2_000_000;
const MAX_BYTES = 48_000_000;
/** The number of dimensions, and a sum over the records that shows damage. */
const HEADER_BYTES = 8;

type Vectors = Map<string, Int8Array>;

export const keyOf = (text: string): string => digest(text).slice(0, KEY_LENGTH);

/** One byte a dimension: a quarter of the size, for a change to a cosine in its third decimal. */
export function packed(vector: Float32Array): Int8Array {
  const largest = vector.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
  return Int8Array.from(vector, (value) => Math.round((value / largest) * 127));
}

export function unpacked(bytes: Int8Array): Float32Array {
  const vector = new Float32Array(bytes);
  const length = Math.sqrt(vector.reduce((total, value) => total + value * value, 0)) || 1;
  return vector.map((value) => value / length);
}

function sumOf(file: Uint8Array): number {
  let sum = 1;
  for (let at = HEADER_BYTES; at < file.length; at++) sum = (Math.imul(sum, 31) + file[at]!) | 0;
  return sum;
}

function vectorsIn(file: Content | undefined): Vectors {
  const vectors: Vectors = new Map();
  if (!(file instanceof Uint8Array) || file.length < HEADER_BYTES) return vectors;
  const header = new DataView(file.buffer, file.byteOffset);
  const size = KEY_LENGTH + header.getUint32(0);
  if ((file.length - HEADER_BYTES) % size !== 0 || header.getInt32(4) !== sumOf(file)) return vectors;
  for (let at = HEADER_BYTES; at < file.length; at += size) {
    const key = String.fromCharCode(...file.subarray(at, at + KEY_LENGTH));
    vectors.set(key, new Int8Array(file.buffer, file.byteOffset + at + KEY_LENGTH, size - KEY_LENGTH));
  }
  return vectors;
}

/** The newest vectors that fit. */
function fileOf(vectors: Vectors, dimensions: number): Uint8Array {
  const size = KEY_LENGTH + dimensions;
  const kept = [...vectors].filter(([, { length }]) => length === dimensions).slice(-Math.floor(MAX_FILE_BYTES / size));
  const file = new Uint8Array(HEADER_BYTES + kept.length * size);
  kept.forEach(([key, vector], place) => {
    const at = HEADER_BYTES + place * size;
    for (let digit = 0; digit < KEY_LENGTH; digit++) file[at + digit] = key.charCodeAt(digit);
    file.set(vector, at + KEY_LENGTH);
  });
  const header = new DataView(file.buffer);
  header.setUint32(0, dimensions);
  header.setInt32(4, sumOf(file));
  return file;
}

/** One model's vectors, by the checksums of their texts. It holds no text, and no failure of its own is an error. */
export class EmbeddingCache {
  private readonly prefix: string;

  constructor(
    private readonly files: Files,
    model: string,
  ) {
    this.prefix = `${FOLDER}/${digest(model).slice(0, 12)}-`;
  }

  async find(keys: Iterable<string>): Promise<Vectors> {
    const found: Vectors = new Map();
    for (const [path, wanted] of this.byFile(keys)) {
      const stored = await this.read(path);
      for (const key of wanted) if (stored.has(key)) found.set(key, stored.get(key)!.slice());
    }
    return found;
  }

  async keep(vectors: Vectors): Promise<void> {
    const [first] = vectors.values();
    if (!first) return;
    try {
      await prepareStore(this.files);
      for (const [path, keys] of this.byFile(vectors.keys())) {
        const stored = await this.read(path);
        for (const key of keys) stored.set(key, vectors.get(key)!);
        await this.files.write(path, fileOf(stored, first.length));
      }
      await trimFolder(this.files, FOLDER, { bytes: MAX_BYTES });
    } catch {
      // A read-only vault only has to ask again next time.
    }
  }

  private byFile(keys: Iterable<string>): Map<string, string[]> {
    return groupBy(keys, (key) => `${this.prefix}${key[0]}.bin`);
  }

  private async read(path: string): Promise<Vectors> {
    return vectorsIn((await this.files.read([path]).catch(() => []))[0]);
  }
}
