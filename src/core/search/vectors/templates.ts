import { noteName } from "../../vault/paths";

/** How much one note's use of a line counts towards calling that line a template. */
const TEMPLATE_VOTES = 12;
/** Twelve notes must share a sentence, since fewer may well be drafts of one text. */
const SENTENCE_VOTE = 1;
/** Three notes with the same heading, label or task were filled in from the same form. */
const FORM_VOTE = 4;
/** What two days have word for word came from their template. */
const PERIODIC_VOTE = 6;
const FEWEST_DRAFT_TERMS = 150;

const PERIOD =
  /^(\d{4}[-_. ]?(\d\d[-_. ]?\d\d|W\d\d?|Q\d|\d\d)|\d\d?[-_. ]\d\d?[-_. ]\d{4}|\d{4}年.*)([ ,_-]+\p{L}+day)?$/iu;

/** Whether a note is named after a day, week, month or quarter and nothing else. */
export const isPeriodic = (path: string): boolean => PERIOD.test(noteName(path));

/** A long text that is nearly all repeated lines is one of many drafts: a filled-in form has more of its own. */
export function isDraft(path: string, ownTerms: number, allTerms: number): boolean {
  return allTerms >= FEWEST_DRAFT_TERMS && ownTerms <= allTerms / 10 && !isPeriodic(path);
}

/** Finds the lines that so many notes repeat that they say nothing about any of them. */
export class TemplateLines {
  /** An open hash table of triples: a line's hash, its votes, and the last note that voted. */
  private table = new Int32Array(3 << 10);
  private count = 0;

  /** Counts a line of a note, once however often that note has it. */
  add(hash: number, note: number, periodic: boolean, isForm: boolean): void {
    if (this.count * 6 > this.table.length) this.grow();
    const slot = this.slotOf(hash);
    const votes = this.table[slot + 1]!;
    if (votes >= TEMPLATE_VOTES || (votes > 0 && this.table[slot + 2] === note)) return;
    if (votes === 0) this.count++;
    this.table[slot] = hash;
    this.table[slot + 1] = votes + (periodic ? PERIODIC_VOTE : isForm ? FORM_VOTE : SENTENCE_VOTE);
    this.table[slot + 2] = note;
  }

  has(hash: number): boolean {
    return this.table[this.slotOf(hash) + 1]! >= TEMPLATE_VOTES;
  }

  private slotOf(hash: number): number {
    const { table } = this;
    let slot = (hash & (table.length / 3 - 1)) * 3;
    while (table[slot + 1] !== 0 && table[slot] !== hash) slot = (slot + 3) % table.length;
    return slot;
  }

  private grow(): void {
    const old = this.table;
    this.table = new Int32Array(old.length * 2);
    for (let from = 0; from < old.length; from += 3) {
      if (old[from + 1] === 0) continue;
      const to = this.slotOf(old[from]!);
      for (let field = 0; field < 3; field++) this.table[to + field] = old[from + field]!;
    }
  }
}
