import type { Files } from "../../vault/files";
import { STORE } from "../../vault/own-files";
import { prepareStore } from "../../vault/store";
import { unpackColumns } from "./columns";
import { Segment, type IndexedNote } from "./segment";
import { SegmentWriter } from "./segment-writer";
import { Vocabulary, type Extent } from "./vocabulary";

const FOLDER = `${STORE}/index`;
/** The last segment is written again with each edit until it has this many words or notes, so that files stay few. */
const OPEN_WORDS = 50_000;
const OPEN_NOTES = 500;
const FILES_AT_ONCE = 4;

const fileOf = (place: number): string => `${FOLDER}/${place}.bin`;

/**
 * The segments of a vault's index, in memory and in `.wellspring/index`. Each names the checksum of the one before it,
 * so a damaged file, or one from another writer, costs only the notes from there on.
 */
export class IndexStore {
  readonly vocabulary = new Vocabulary();
  /** The latest that is known of each path. */
  readonly notes = new Map<string, IndexedNote>();
  readonly segments: Segment[] = [];
  /** The vocabulary before each segment, and after the last. */
  private readonly extents: Extent[] = [this.vocabulary.extent];
  private readonly unsaved = new Map<number, Uint8Array>();
  /** How many notes the unsaved segments have gained, and how many the open one has. */
  private written = 0;
  private writtenToOpen = 0;
  private isOnDisk = false;
  private open?: SegmentWriter;

  static async load(files: Files, mostBytes: number): Promise<IndexStore> {
    const store = new IndexStore();
    const saved = await files.listFolder(FOLDER).catch(() => []);
    if (saved.reduce((total, { size }) => total + size, 0) > mostBytes) return store;
    const batchAt = (first: number) =>
      files.read(saved.slice(first, first + FILES_AT_ONCE).map((_, at) => fileOf(first + at))).catch(() => [null]);
    for (let first = 0, next = batchAt(0); first < saved.length; first += FILES_AT_ONCE) {
      const batch = await next;
      // The host reads on while these are checked.
      next = batchAt(first + FILES_AT_ONCE);
      for (const bytes of batch) {
        const columns = bytes instanceof Uint8Array ? unpackColumns(bytes) : undefined;
        const segment = columns && new Segment(columns);
        if (segment?.previous !== store.lastChecksum) return store;
        store.vocabulary.load(segment.vocabulary);
        store.add(segment);
        store.isOnDisk = true;
      }
    }
    return store;
  }

  /** Lets a function write one note. It is known once `close` is called. */
  write(writeNote: (writer: SegmentWriter) => void): void {
    this.open ??= this.reopened();
    writeNote(this.open);
    this.writtenToOpen++;
    if (this.open.isFull) this.close();
  }

  close(): void {
    if (!this.open) return;
    const bytes = this.open.finish(this.lastChecksum, this.extents.at(-1)!);
    this.open = undefined;
    [this.written, this.writtenToOpen] = [this.written + this.writtenToOpen, 0];
    this.unsaved.set(this.segments.length, bytes);
    this.add(new Segment(unpackColumns(bytes)!));
  }

  /** Waits until a batch of notes has changed. A cache that cannot be written is no loss, so this never fails. */
  async save(files: Files, batch = 1): Promise<void> {
    if (this.unsaved.size === 0 || (this.written < batch && this.isOnDisk)) return;
    try {
      await prepareStore(files);
      for (const [place, bytes] of this.unsaved) {
        await files.write(fileOf(place), bytes);
        this.unsaved.delete(place);
      }
      [this.written, this.isOnDisk] = [0, true];
      const wanted = new Set(this.segments.map((_, place) => fileOf(place)));
      for (const { path } of await files.listFolder(FOLDER)) if (!wanted.has(path)) await files.remove(path);
    } catch {
      return;
    }
  }

  private get lastChecksum(): number {
    return this.segments.at(-1)?.checksum ?? 0;
  }

  private add(segment: Segment): void {
    this.segments.push(segment);
    this.extents.push(this.vocabulary.extent);
    for (const note of segment.notes) this.notes.set(note.path, note);
  }

  /** A writer that carries on the last segment, if that is small. */
  private reopened(): SegmentWriter {
    const writer = new SegmentWriter(this.vocabulary);
    const last = this.segments.at(-1);
    if (!last || last.words.length >= OPEN_WORDS || last.notes.length >= OPEN_NOTES) return writer;
    for (const note of last.notes) if (this.notes.get(note.path) === note) writer.adopt(note);
    this.segments.pop();
    this.extents.pop();
    return writer;
  }
}
