import { noteName } from "../vault/paths";
import { IntList, mixed } from "./int-list";
import { Mentions } from "./mentions";
import { proseOf, titleOf } from "./prose";
import { eachWord } from "../language/scan";
import { isDraft, isPeriodic, TemplateLines } from "./templates";
import { NO_TERM, Vocabulary } from "./vocabulary";

/** The terms of many notes, line by line, kept until all are read and it is known which lines are templates. */
export class Corpus {
  readonly vocabulary = new Vocabulary();
  readonly mentions = new Mentions();
  readonly paths: string[] = [];
  readonly titles: string[] = [];
  /** For each note, the first one with the same words. Copies are stored and counted once. */
  readonly originals: number[] = [];

  private readonly templates = new TemplateLines();
  private readonly terms = new IntList();
  /** Three integers a line: its hash, its offset in the prose, and where its terms end. */
  private readonly lines = new IntList();
  private readonly firstLines = [0];
  private readonly byFingerprint = new Map<string, number>();

  add(text: string, path: string): void {
    const note = this.paths.push(path) - 1;
    const prose = proseOf(text);
    const [firstTerm, firstLine] = [this.terms.length, this.lines.length];
    const fingerprint = this.read(prose);
    const periodic = isPeriodic(path);
    // Days that were left as the template made them are not copies of each other.
    const original = periodic ? undefined : this.byFingerprint.get(fingerprint);
    if (original === undefined) {
      if (!periodic) this.byFingerprint.set(fingerprint, note);
      const lines = this.lines.view();
      for (let at = firstLine; at < lines.length; at += 3)
        this.templates.add(lines[at]!, note, periodic, prose, lines[at + 1]!);
    } else {
      this.terms.length = firstTerm;
      this.lines.length = firstLine;
    }
    this.mentions.add(prose, path);
    this.titles.push(titleOf(prose));
    this.originals.push(original ?? note);
    this.firstLines.push(this.lines.length);
  }

  /** Visits each use of a term in a note, outside the lines that come from a template. */
  eachOwnTerm(note: number, visit: (term: number) => void): void {
    const { terms, lines } = this;
    const [first, last] = [this.firstLines[note]!, this.firstLines[note + 1]!];
    const startOf = (line: number) => (line > 0 ? lines.at(line - 1) : 0);
    const own: number[] = [];
    let ownTerms = 0;
    for (let line = first; line < last; line += 3) {
      if (this.templates.has(lines.at(line))) continue;
      own.push(line);
      ownTerms += startOf(line + 3) - startOf(line);
    }
    const visitLines = (from: number, to: number) => {
      for (let at = startOf(from), end = startOf(to); at < end; at++) visit(terms.at(at));
    };
    if (isDraft(this.paths[note]!, ownTerms, startOf(last) - startOf(first))) visitLines(first, last);
    else for (const line of own) visitLines(line, line + 3);
  }

  /** The terms of a note's name and title. */
  namingTerms(note: number): Set<number> {
    const naming = `${noteName(this.paths[note]!).normalize("NFC")} ${this.titles[note]}`;
    const terms = new Set<number>();
    eachWord(naming, 0, naming.length, (start, end) => terms.add(this.vocabulary.find(naming.slice(start, end))));
    terms.delete(NO_TERM);
    return terms;
  }

  /** Stores the lines of a text, and gives a fingerprint of its words. */
  private read(prose: string): string {
    const { terms, lines, vocabulary } = this;
    const first = terms.length;
    const hashes = new Int32Array(3);
    const [LINE, ALL_LINES, OTHER_WORDS] = [0, 1, 2];
    const addWord = (start: number, end: number) => {
      const term = vocabulary.add(prose, start, end);
      if (term === NO_TERM) {
        for (let at = start; at < end; at++) hashes[OTHER_WORDS] = mixed(hashes[OTHER_WORDS]!, prose.charCodeAt(at));
      } else {
        terms.push(term);
        hashes[LINE] = mixed(hashes[LINE]!, term);
      }
    };
    for (let start = 0, end; start < prose.length; start = end + 1) {
      end = prose.indexOf("\n", start);
      if (end < 0) end = prose.length;
      const before = terms.length;
      hashes[LINE] = 0;
      eachWord(prose, start, end, addWord);
      if (terms.length === before) continue;
      lines.push(hashes[LINE]);
      lines.push(start);
      lines.push(terms.length);
      hashes[ALL_LINES] = mixed(hashes[ALL_LINES]!, hashes[LINE]);
    }
    return `${terms.length - first} ${hashes[ALL_LINES]} ${hashes[OTHER_WORDS]}`;
  }
}
