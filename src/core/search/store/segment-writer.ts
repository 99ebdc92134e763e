import { eachWord } from "../../language/scan";
import type { FileInfo } from "../../vault/files";
import { IntList, mixed } from "../int-list";
import { packColumns, textColumn } from "./columns";
import { holdersOf, MAX_SEGMENT_NOTES } from "./holders";
import { FORM, TEXT } from "./roles";
import { FIELDS, labelText, statsOf, type IndexedNote, type Labels } from "./segment";
import { UNKNOWN } from "./text-numbers";
import { NO_TERM, type Extent, type Vocabulary } from "./vocabulary";

/** About 4 MB. A file must pass through a phone's bridge to the disk in one piece. */
const MAX_SEGMENT_WORDS = 700_000;

/** Collects notes line by line, and gives the bytes of a segment. */
export class SegmentWriter {
  readonly links = new IntList();
  private readonly words = new IntList();
  private readonly sections = new IntList();
  private readonly fields = new IntList();
  private readonly stats: number[] = [];
  private readonly paths: string[] = [];
  private readonly labels: string[] = [];
  // Of the note that is being written.
  private firstWord = 0;
  private noteLength = 0;
  private sectionLength = 0;
  private readonly print = new Int32Array(2);
  // Of the line that is being written.
  private text = "";
  private isBody = false;

  constructor(private readonly vocabulary: Vocabulary) {}

  get isFull(): boolean {
    return this.words.length >= MAX_SEGMENT_WORDS || this.paths.length >= MAX_SEGMENT_NOTES;
  }

  line(role: number, text: string, start = 0, end = text.length): void {
    const { words } = this;
    const opened = words.length;
    words.push(role);
    this.text = text;
    this.isBody = role === TEXT || role === FORM;
    eachWord(text, start, end, this.addWord);
    const count = words.length - opened - 1;
    this.sectionLength += count;
    if (count === 0) words.length = opened;
    else if (this.isBody) this.print[0] = mixed(this.print[0]!, 10);
  }

  /** Closes the section that started at a line. */
  endSection(line: number): void {
    this.sections.push(this.words.length - this.firstWord);
    this.sections.push(this.sectionLength);
    this.sections.push(line);
    this.noteLength += this.sectionLength;
    this.sectionLength = 0;
  }

  endNote(info: FileInfo, flags: number, reach: number, labels: Labels): void {
    this.close(
      info.path,
      Int32Array.of(flags, reach, ...this.print, this.noteLength),
      statsOf(info),
      labelText(labels),
    );
    this.print.fill(0);
    this.noteLength = 0;
  }

  /** Takes over a note from a segment that this one will replace. */
  adopt(note: IndexedNote): void {
    const { segment, at } = note;
    this.words.append(note.words);
    this.sections.append(note.sections);
    this.links.append(note.links);
    const fields = segment.fields.subarray(at * FIELDS.count + FIELDS.flags, (at + 1) * FIELDS.count);
    this.close(note.path, fields, segment.stats.subarray(at * 3, at * 3 + 3), segment.labels[at]!);
  }

  /** `known` is the vocabulary of the segments before it, the last of which has the checksum `previous`. */
  finish(previous: number, known: Extent): Uint8Array {
    const ends = this.paths.map((_, at) => this.fields.at(at * FIELDS.count + FIELDS.words));
    const { words, starts, entries } = holdersOf(this.words.view(), ends, this.vocabulary.extent.words);
    return packColumns([
      Int32Array.of(previous),
      ...[this.fields, this.words, this.sections, this.links].map((list) => list.view()),
      Float64Array.from(this.stats),
      textColumn(this.paths),
      textColumn(this.labels),
      words,
      starts,
      entries,
      ...this.vocabulary.columnsAfter(known),
    ]);
  }

  private close(path: string, fields: Int32Array, stats: Iterable<number>, labels: string): void {
    for (const list of [this.words, this.sections, this.links]) this.fields.push(list.length);
    this.fields.append(fields);
    this.stats.push(...stats);
    this.paths.push(path);
    this.labels.push(labels);
    this.firstWord = this.words.length;
  }

  private readonly addWord = (start: number, end: number): void => {
    const word = this.vocabulary.add(this.text, start, end);
    if (word === UNKNOWN) return;
    if (this.vocabulary.terms.at(word) !== NO_TERM) this.words.push(word);
    if (!this.isBody) return;
    this.print[0] = mixed(this.print[0]!, word);
    this.print[1] = Math.imul(this.print[1]!, 0x01000193) + word;
  };
}
