import { eachWord } from "../../language/scan";
import { termOf } from "../../language/terms";
import { IntList, mixed } from "../int-list";
import { FIRST_WORD, FORM, NAME, PROPERTY, TEXT } from "../store/roles";
import type { IndexedNote } from "../store/segment";
import { NO_TERM, type Vocabulary } from "../store/vocabulary";
import { isDraft, isPeriodic, TemplateLines } from "./templates";

/**
 * Some notes of the index, compared with each other: which are copies, which lines are templates, and how words are
 * spelled. Terms are numbered afresh by their first use here, so no tie is broken by the order of past edits.
 */
export class Corpus {
  /** For each note, the first one with the same words. Copies are counted once. */
  readonly originals: number[] = [];
  termCount = 0;

  /** By word, its term here. Dates and counts are no subject, and have none. */
  private readonly terms: Int32Array;
  /** By term of the index, its number here. */
  private readonly numbers: Int32Array;
  private readonly wordUses: Int32Array;
  private readonly usedWords = new IntList();
  private readonly templates = new TemplateLines();
  /** Three integers a line: its hash, and where its words start and end in its note. */
  private readonly lines = new IntList();
  private readonly firstLines = [0];

  constructor(
    private readonly vocabulary: Vocabulary,
    readonly notes: readonly IndexedNote[],
    private readonly withProperties = false,
  ) {
    const { words, terms } = vocabulary.extent;
    this.terms = new Int32Array(words).fill(NO_TERM);
    this.numbers = new Int32Array(terms).fill(NO_TERM);
    this.wordUses = new Int32Array(words);
    const byFingerprint = new Map<string, number>();
    notes.forEach((note, number) => {
      const periodic = isPeriodic(note.path);
      // Days that were left as the template made them are not copies of each other.
      const key = periodic || (withProperties && note.words.includes(PROPERTY)) ? undefined : note.fingerprint;
      const original = key === undefined ? undefined : byFingerprint.get(key);
      if (original === undefined) {
        if (key !== undefined) byFingerprint.set(key, number);
        this.read(note.words, number, periodic);
      }
      this.originals.push(original ?? number);
      this.firstLines.push(this.lines.length);
    });
  }

  /** Puts a note's terms in a list, in order, without the lines that come from a template. A copy has none. */
  ownTerms(note: number, into: IntList): void {
    const { lines, terms } = this;
    const { words, path } = this.notes[note]!;
    const collect = (isWanted: (hash: number) => boolean) => {
      let all = 0;
      into.length = 0;
      for (let line = this.firstLines[note]!; line < this.firstLines[note + 1]!; line += 3) {
        const [start, end] = [lines.at(line + 1), lines.at(line + 2)];
        all += end - start;
        if (!isWanted(lines.at(line))) continue;
        for (let at = start; at < end; at++) if (terms[words[at]!] !== NO_TERM) into.push(terms[words[at]!]!);
      }
      return all;
    };
    const all = collect((hash) => !this.templates.has(hash));
    if (isDraft(path, into.length, all)) collect(() => true);
  }

  /** Whether so many notes have a line that it says nothing about any of them. */
  isTemplate(line: string): boolean {
    let hash = 0;
    eachWord(line, 0, line.length, (start, end) => {
      const term = this.terms[this.vocabulary.wordNumber(line.slice(start, end))] ?? NO_TERM;
      if (term !== NO_TERM) hash = mixed(hash, term);
    });
    return this.templates.has(hash);
  }

  /** The terms of a note's name and title, which are its first two names. */
  namingTerms(note: number): Set<number> {
    const terms = new Set<number>();
    let names = 0;
    for (const word of this.notes[note]!.words) {
      if (word >= FIRST_WORD) terms.add(this.numbers[this.vocabulary.terms.at(word)]!);
      else if (word !== NAME || ++names > 2) break;
    }
    return terms;
  }

  /** The term of a word, or `NO_TERM` if these notes lack it. */
  find(word: string): number {
    return this.numbers[this.vocabulary.termNumber(termOf(word) ?? "")] ?? NO_TERM;
  }

  /** How often these notes have exactly this spelling. */
  uses(word: string): number {
    return this.wordUses[this.vocabulary.wordNumber(word)] ?? 0;
  }

  /** The commonest spelling of each term. */
  spellings(): string[] {
    const all = this.vocabulary.spellings;
    const spellings = new Array<string>(this.termCount).fill("");
    const most = new Int32Array(this.termCount);
    for (const word of this.usedWords.view()) {
      const term = this.terms[word]!;
      if (this.wordUses[word]! <= most[term]!) continue;
      most[term] = this.wordUses[word]!;
      spellings[term] = all[word]!;
    }
    return spellings;
  }

  private read(words: Int32Array, note: number, periodic: boolean): void {
    const { lines, terms, wordUses } = this;
    for (let at = 0; at < words.length;) {
      const role = words[at++]!;
      const start = at;
      const counts = role === TEXT || role === FORM || (role === PROPERTY && this.withProperties);
      let hash = 0;
      for (; at < words.length && words[at]! >= FIRST_WORD; at++) {
        if (!counts) continue;
        const word = words[at]!;
        if (wordUses[word]!++ === 0) this.meet(word);
        if (terms[word] !== NO_TERM) hash = mixed(hash, terms[word]!);
      }
      if (hash === 0) continue;
      lines.push(hash);
      lines.push(start);
      lines.push(at);
      this.templates.add(hash, note, periodic, role === FORM);
    }
  }

  private meet(word: number): void {
    if (this.vocabulary.figures.at(word)) return;
    const term = this.vocabulary.terms.at(word);
    if (this.numbers[term] === NO_TERM) this.numbers[term] = this.termCount++;
    this.terms[word] = this.numbers[term]!;
    this.usedWords.push(word);
  }
}
