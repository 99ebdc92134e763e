// A file of arrays, end to end. Loading one makes views of its bytes, and copies nothing.

/** Raise it when a change to the reader, the stemmer or the stop words would store a note differently. */
export const INDEX_FORMAT = 1;

const [FORMAT, CHECKSUM, COUNT, LENGTHS] = [0, 1, 2, 3];
/** Doubles must start at a multiple of eight bytes. */
const aligned = (bytes: number): number => Math.ceil(bytes / 8) * 8;

function checksumOf(ints: Int32Array): number {
  let [sum, weighted] = [0, 0];
  for (let at = COUNT; at < ints.length; at++) {
    sum = (Math.imul(sum, 31) + ints[at]!) | 0;
    weighted = (weighted + (sum >>> 7)) | 0;
  }
  return sum ^ weighted;
}

export function packColumns(columns: readonly ArrayBufferView[]): Uint8Array {
  let offset = aligned((LENGTHS + columns.length) * 4);
  const bytes = new Uint8Array(columns.reduce((total, { byteLength }) => total + aligned(byteLength), offset));
  const ints = new Int32Array(bytes.buffer);
  ints.set([INDEX_FORMAT, 0, columns.length, ...columns.map(({ byteLength }) => byteLength)]);
  for (const { buffer, byteOffset, byteLength } of columns) {
    bytes.set(new Uint8Array(buffer, byteOffset, byteLength), offset);
    offset += aligned(byteLength);
  }
  ints[CHECKSUM] = checksumOf(ints);
  return bytes;
}

export interface Columns {
  readonly checksum: number;
  readonly columns: readonly Uint8Array[];
}

/** Undefined for bytes that are damaged, cut short or of another format. */
export function unpackColumns(given: Uint8Array): Columns | undefined {
  if (given.length % 8 !== 0) return undefined;
  const bytes = given.byteOffset % 8 === 0 ? given : new Uint8Array(given);
  const ints = intsOf(bytes);
  if (ints[FORMAT] !== INDEX_FORMAT || ints[CHECKSUM] !== checksumOf(ints)) return undefined;
  let offset = aligned((LENGTHS + ints[COUNT]!) * 4);
  const columns = Array.from(ints.subarray(LENGTHS, LENGTHS + ints[COUNT]!), (length) => {
    const start = offset;
    offset += aligned(length);
    return bytes.subarray(start, start + length);
  });
  return { checksum: ints[CHECKSUM], columns };
}

export const intsOf = ({ buffer, byteOffset, length }: Uint8Array): Int32Array =>
  new Int32Array(buffer, byteOffset, length / 4);

export const doublesOf = ({ buffer, byteOffset, length }: Uint8Array): Float64Array =>
  new Float64Array(buffer, byteOffset, length / 8);

/** No path and no readable note holds a NUL. */
export const textColumn = (texts: readonly string[]): Uint8Array =>
  new TextEncoder().encode(texts.map((text) => `${text}\0`).join(""));

export const textsIn = (column: Uint8Array): string[] =>
  new TextDecoder("utf-8", { ignoreBOM: true }).decode(column).split("\0").slice(0, -1);
