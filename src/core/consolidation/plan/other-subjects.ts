import type { Note, Section } from "../../markdown/note";
import { termsOf } from "../../similarity/terms";
import { leadingCount } from "../../vault/collections";
import { headingKey, looseRoleOf } from "./headings";

/** A heading's key has each Chinese or Japanese character as a word, and a name takes up to this many. */
const CHARACTERS_IN_A_NAME = 3;

const numbersIn = (key: string): string => key.match(/\d+/g)?.join() ?? "";

const isOneWord = (words: readonly string[]): boolean =>
  words.length === 1 || (words.length <= CHARACTERS_IN_A_NAME && /^[\u3040-\u9fff]+$/.test(words.join("")));

/** Whether two headings fill one pattern differently: two dates, "Anna" and "Beth", "Test server" and "Live server". */
export function nameOtherSubjects(a: string, b: string): boolean {
  if (a === b) return false;
  const [first, second] = [numbersIn(a), numbersIn(b)];
  if (first && second && first !== second) return true;
  const [left, right] = [a.split(" "), b.split(" ")];
  const [own, other] = [left.filter((word) => !right.includes(word)), right.filter((word) => !left.includes(word))];
  if (!isOneWord(own) || !isOneWord(other)) return false;
  const [x, y] = [own.join(""), other.join("")];
  // "Setup" names a part of any document, not a subject.
  if ([own, other].some((words) => looseRoleOf(words.join(" ")) !== undefined)) return false;
  return (termsOf(x)[0] ?? x) !== (termsOf(y)[0] ?? y);
}

const known = new WeakMap<Section, readonly string[]>();

/** The keys of a section's heading and of those above it, below the title. */
export function headingPath(note: Note, section: Section | undefined): readonly string[] {
  if (!section || section.level === 0 || section === note.titleSection) return [];
  let path = known.get(section);
  if (!path) known.set(section, (path = [...headingPath(note, section.parent), headingKey(section.heading)]));
  return path;
}

/** `line` counts from 1. */
export const headingPathAt = (note: Note, line: number): readonly string[] =>
  headingPath(note, note.sections[leadingCount(note.sections, ({ start }) => start < line) - 1]);

/** Whether two places lie under headings for different subjects, so that the same words say different things there. */
export const lieApart = (a: readonly string[], b: readonly string[]): boolean =>
  a.some((own) => !b.includes(own) && b.some((other) => !a.includes(other) && nameOtherSubjects(own, other)));
