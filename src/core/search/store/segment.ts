import type { FileInfo } from "../../vault/files";
import { GENERATED_KINDS, type GeneratedKind } from "../../workspace/generated";
import { doublesOf, intsOf, textsIn, type Columns } from "./columns";
import type { Holders } from "./holders";

/** The integers kept for each note. The first three say where its words, sections and links end in their columns. */
export const FIELDS = { words: 0, sections: 1, links: 2, flags: 3, reach: 4, print: 5, length: 7, count: 8 } as const;
/** The integers kept for each section: where its words end within the note's, how many they are, and its first line. */
export const SECTION = { end: 0, length: 1, line: 2, count: 3 } as const;
export const FLAGS = { declaresSources: 1, isDrawing: 2, hasTurns: 4, isTyped: 8 } as const;
/** The bits above the flags hold the place of a note's kind in `GENERATED_KINDS`, plus one. */
export const KIND_SHIFT = 8;
/** The reach of a note that was read to its end. */
export const WHOLE = 2 ** 31 - 1;

export interface Labels {
  /** The heading that the note opens with, or an empty string. */
  readonly title: string;
  /** In lower case, without `#`. */
  readonly tags: readonly string[];
  /** The values of its `type` property. */
  readonly types: readonly string[];
}

/** Some notes, as one file holds them. A segment never changes: an edited note is written to a later one. */
export class Segment {
  readonly checksum: number;
  /** The checksum of the segment before it, on whose vocabulary it builds. */
  readonly previous: number;
  readonly fields: Int32Array;
  /** For each note: its size, time and revision when it was read. */
  readonly stats: Float64Array;
  readonly words: Int32Array;
  readonly sections: Int32Array;
  readonly links: Int32Array;
  readonly holders: Holders;
  readonly notes: readonly IndexedNote[];
  readonly vocabulary: readonly Uint8Array[];
  private readonly labelBytes: Uint8Array;
  private labelTexts?: string[];

  constructor({ checksum, columns }: Columns) {
    const ints = (at: number) => intsOf(columns[at]!);
    this.checksum = checksum;
    this.previous = ints(0)[0]!;
    [this.fields, this.words, this.sections, this.links] = [ints(1), ints(2), ints(3), ints(4)];
    this.stats = doublesOf(columns[5]!);
    this.notes = textsIn(columns[6]!).map((path, at) => new IndexedNote(path, this, at));
    this.labelBytes = columns[7]!;
    const { buffer, byteOffset, length } = columns[10]!;
    this.holders = { words: ints(8), starts: ints(9), entries: new Uint16Array(buffer, byteOffset, length / 2) };
    this.vocabulary = columns.slice(11);
  }

  get labels(): readonly string[] {
    return (this.labelTexts ??= textsIn(this.labelBytes));
  }
}

/** Obsidian gives times in whole milliseconds, and Node.js in fractions. */
export const statsOf = ({ size, modified, revision = 0 }: FileInfo): number[] => [size, Math.round(modified), revision];

export const labelText = ({ title, tags, types }: Labels): string =>
  [title, tags.join("\t"), types.join("\t")].join("\n");

/** What the index knows of a note. Its text is read again where it is needed. */
export class IndexedNote {
  constructor(
    readonly path: string,
    readonly segment: Segment,
    readonly at: number,
  ) {}

  /** Its names, and then the words of each section. See `roles.ts`. */
  get words(): Int32Array {
    return this.segment.words.subarray(this.startOf(FIELDS.words), this.field(FIELDS.words));
  }

  /** The first holds only its names. */
  get sections(): Int32Array {
    return this.segment.sections.subarray(this.startOf(FIELDS.sections), this.field(FIELDS.sections));
  }

  /** The `nameHash` of each note that it links to, or was merged from. */
  get links(): Int32Array {
    return this.segment.links.subarray(this.startOf(FIELDS.links), this.field(FIELDS.links));
  }

  /** Equal for notes whose text has the same words in the same lines. */
  get fingerprint(): string {
    return `${this.field(FIELDS.print)} ${this.field(FIELDS.print + 1)}`;
  }

  /** Equal for two readings of one file with no edit between them. */
  get stamp(): string {
    const { stats } = this.segment;
    return `${this.path}\t${stats[this.at * 3]}\t${stats[this.at * 3 + 1]}\t${stats[this.at * 3 + 2]}`;
  }

  get generated(): GeneratedKind | undefined {
    const kind = this.field(FIELDS.flags) >> KIND_SHIFT;
    return kind === 0 ? undefined : GENERATED_KINDS[kind - 1];
  }

  get isOwnProse(): boolean {
    return (this.generated ?? "standalone") === "standalone" && !this.has(FLAGS.isDrawing);
  }

  get labels(): Labels {
    const [title = "", tags, types] = this.segment.labels[this.at]!.split("\n");
    return { title, tags: tags ? tags.split("\t") : [], types: types ? types.split("\t") : [] };
  }

  has(flag: number): boolean {
    return (this.field(FIELDS.flags) & flag) !== 0;
  }

  /** Whether the file is as it was read. A host that knows of no revision goes by size and time. */
  matches({ size, modified, revision }: FileInfo): boolean {
    const { stats } = this.segment;
    const at = this.at * 3;
    return (
      stats[at] === size &&
      stats[at + 1] === Math.round(modified) &&
      (revision === undefined || stats[at + 2] === revision)
    );
  }

  field(field: number): number {
    return this.segment.fields[this.at * FIELDS.count + field]!;
  }

  startOf(field: number): number {
    return this.at === 0 ? 0 : this.segment.fields[(this.at - 1) * FIELDS.count + field]!;
  }
}
