import { property, tagsIn, textsOf } from "../markdown/frontmatter";
import { visibleText } from "../markdown/inline";
import { linksIn } from "../markdown/links";
import { Note, type Section } from "../markdown/note";
import { isRecord } from "../markdown/yaml";
import { IntList } from "../similarity/int-list";
import { proseOf } from "../similarity/prose";
import { detached } from "../language/scan";
import { termsOf } from "../language/terms";
import { unique } from "../vault/collections";
import { folderOf, noteName, pathKey } from "../vault/paths";
import { generatedKind, isOwnProse } from "../workspace/generated";
import { kindOf, type Kinded } from "./kinds";
import { Postings } from "./postings";
import { readableLines } from "./readable";
import { supersededIn, type Superseded } from "./superseded";

/** A longer section is parted between its blocks, so that a query parses little. */
const UNIT_LENGTH = 6000;
const HEADING_WEIGHT = 2;
/** Only encoded data has more. */
const MAX_TERMS = 1_000_000;

/** What is kept of a note. Its text is read again when it ranks. */
export interface Entry extends Kinded {
  readonly path: string;
  readonly number: number;
  /** Its first unit holds its names, and the rest, up to `end`, its sections. */
  readonly first: number;
  readonly end: number;
  readonly length: number;
  /** The terms of its title and of each alias. */
  readonly names: readonly (readonly number[])[];
  readonly tags: readonly string[];
  /** A tool's description, or the thread that a summary is of. */
  readonly about?: string;
  /** For a consolidated note: its frontmatter, and what lost a conflict in it. */
  readonly merge?: { readonly top: string; readonly superseded: readonly Superseded[] };
}

function namesOf(note: Note): string[] {
  const record = property(note.properties, "consolidated_from");
  const sources = Array.isArray(record)
    ? record.flatMap((one: unknown) => textsOf(isRecord(one) ? one.file : one))
    : [];
  return unique([noteName(note.path), note.title, ...note.aliases, ...sources.map(noteName)]);
}

function aboutOf(note: Note, { kind }: Kinded, lines: readonly string[]): string | undefined {
  const stated = (key: string) => textsOf(property(note.properties, key))[0];
  if (kind === "summary") return linksIn(stated("thread") ?? "")[0]?.path ?? stated("thread");
  if (kind !== "tool") return undefined;
  const opening = note.blocks.find((block) => block.kind === "paragraph");
  const text = stated("description") ?? (opening ? lines.slice(opening.start, opening.end).join(" ") : "");
  return visibleText(text).replace(/\s+/g, " ").slice(0, 200);
}

function stretchesOf(note: Note, section: Section): { start: number; end: number }[] {
  const stretches = [{ start: section.start, end: section.end }];
  for (const { start, end } of section.blocks.slice(1)) {
    const last = stretches.at(-1)!;
    if (note.offsetOf(end) - note.offsetOf(last.start) <= UNIT_LENGTH) continue;
    last.end = start;
    stretches.push({ start, end: section.end });
  }
  return stretches;
}

/** The terms of every section. A removed note's units stay behind, unowned, until the index is built anew. */
export class SectionIndex {
  readonly entries = new Map<string, Entry>();
  readonly byNumber: (Entry | undefined)[] = [];
  readonly postings = new Postings();
  readonly termIds = new Map<string, number>();
  /** By unit: its note's number, its count of terms, its offsets, its line, and the offset of its heading or -1. */
  readonly units = {
    note: new IntList(),
    length: new IntList(),
    start: new IntList(),
    end: new IntList(),
    line: new IntList(),
    heading: new IntList(),
  };
  sectionCount = 0;
  totalLength = 0;

  get isWorn(): boolean {
    return this.byNumber.length > this.entries.size * 2 + 100 || this.postings.segmentCount > 500;
  }

  remove(path: string): void {
    const entry = this.entries.get(path);
    if (!entry) return;
    this.entries.delete(path);
    this.byNumber[entry.number] = undefined;
    this.sectionCount -= entry.end - entry.first - 1;
    this.totalLength -= entry.length;
  }

  add(path: string, text: string): void {
    const generated = generatedKind(text);
    if (generated !== "consolidated" && !isOwnProse(text)) return;
    const note = new Note(path, text);
    const lines = readableLines(note.lines, note.blocks, generated !== undefined);
    const first = this.units.note.length;
    // macOS decomposes the accents and voicing marks in file names.
    const names = namesOf(note).map((name) => name.normalize("NFC"));
    this.addUnit(names.join("\n"), "", 0, 0, 0, -1);
    let length = 0;
    // What a note says of itself counts with its opening section.
    let extra = [folderOf(path), ...tagsIn(note.properties), ...textsOf(property(note.properties, "description"))];
    for (const section of note.sections) {
      for (const { start, end } of stretchesOf(note, section)) {
        const body = lines.slice(Math.max(start, section.blocks[0]?.start ?? end), end).join("\n");
        if (!body.trim()) continue;
        const context = [section.parent?.parent ? visibleText(section.parent.heading) : "", ...extra].join("\n");
        const heading = section.level > 0 ? note.offsetOf(section.start) : -1;
        const [from, to] = [note.offsetOf(start), note.offsetOf(end)];
        length += this.addUnit(`${context}\n${proseOf(body)}`, visibleText(section.heading), from, to, start, heading);
        extra = [];
      }
    }
    const kinded = kindOf(note);
    const tags = /\s#[^\s#]/.test(text) ? note.tags : tagsIn(note.properties);
    // A slice of a string keeps the whole note alive, and a copy does not.
    const entry: Entry = {
      path,
      number: this.byNumber.length,
      first,
      end: this.units.note.length,
      length,
      names: names.map((name) => unique(termsOf(name)).map((term) => this.termIds.get(term) ?? -1)),
      kind: kinded.kind,
      isCertain: kinded.isCertain,
      tags: tags.map((tag) => detached(pathKey(tag))),
      about: detached(aboutOf(note, kinded, lines) ?? ""),
      merge: generated && structuredClone({ top: text.slice(0, note.frontmatter.end), superseded: supersededIn(note) }),
    };
    this.entries.set(path, entry);
    this.byNumber.push(entry);
    this.sectionCount += entry.end - first - 1;
    this.totalLength += length;
  }

  private addUnit(text: string, title: string, start: number, end: number, line: number, heading: number): number {
    const counts = new Map<number, number>();
    const count = (term: string, weight: number) => {
      let id = this.termIds.get(term);
      if (id === undefined && this.termIds.size < MAX_TERMS) this.termIds.set(term, (id = this.termIds.size));
      if (id !== undefined) counts.set(id, (counts.get(id) ?? 0) + weight);
    };
    const terms = termsOf(text);
    for (const term of terms) count(term, 1);
    for (const term of termsOf(title)) count(term, HEADING_WEIGHT);
    const { units } = this;
    this.postings.add(units.note.length, counts);
    units.note.push(this.byNumber.length);
    units.length.push(terms.length);
    units.start.push(start);
    units.end.push(end);
    units.line.push(line);
    units.heading.push(heading);
    return terms.length;
  }
}
