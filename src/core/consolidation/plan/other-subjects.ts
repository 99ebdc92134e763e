import type { Note, Section } from "../../markdown/note";
import { termsOf } from "../../similarity/terms";
import { leadingCount } from "../../vault/collections";
import { headingKey, looseRoleOf } from "./headings";

/** A heading's key has each Chinese or Japanese character as a word, and a name takes up to this many. */
const CHARACTERS_IN_A_NAME = 3;

const NAMES_NOTHING = /^(?:current|key|main|core|general|overall|complete|final|quick|the|our|my)$/;

const numbersIn = (key: string): string => key.match(/\d+/g)?.join() ?? "";

const isOneWord = (words: readonly string[]): boolean =>
  words.length === 1 || (words.length <= CHARACTERS_IN_A_NAME && /^[\u3040-\u9fff]+$/.test(words.join("")));

/** What is left of each between the words with which both start and end. */
function differingWords(a: readonly string[], b: readonly string[]): [string[], string[]] {
  const shortest = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < shortest && a[start] === b[start]) start++;
  while (start + end < shortest && a.at(-1 - end) === b.at(-1 - end)) end++;
  return [a.slice(start, a.length - end), b.slice(start, b.length - end)];
}

/** Whether two headings fill one pattern differently: two dates, "Anna" and "Beth", "Test server" and "Live server". */
export function nameOtherSubjects(a: string, b: string): boolean {
  if (a === b) return false;
  const [first, second] = [numbersIn(a), numbersIn(b)];
  if (first && second && first !== second) return true;
  const [own, other] = differingWords(a.split(" "), b.split(" "));
  if (!isOneWord(own) || !isOneWord(other)) return false;
  const [x, y] = [own.join(""), other.join("")];
  if (NAMES_NOTHING.test(x) || NAMES_NOTHING.test(y)) return false;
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

/** Words that tell one document on a subject from another. */
const KIND_OF_DOCUMENT =
  /^(?:notes?|docs?|guide|design|plan|spec|report|status|summary|old|older|new|newer|latest|current|first|second|draft|final|revised|updated|complete|full|quick|short|copy|my|the)$|\d/;

/** Whether two titles give one kind of thing to two owners: "Mum's doses" and "Dad's doses", "Trip to Rome" and "Trip to Oslo". */
export function titlesNameOtherSubjects(a: string, b: string): boolean {
  const [left = [], right = []] = [a, b].map((title) => headingKey(title).split(" "));
  const [at = -1, ...more] = left.flatMap((word, place) => (word === right[place] ? [] : place));
  if (at < 0 || more.length > 0 || left.length !== right.length) return false;
  const isQualifier = at < left.length - 1 || /^(?:for|of|in|at|to|with)$/.test(left[at - 1] ?? "");
  const [own = "", other = ""] = [left[at], right[at]];
  const hasTopic = left.some((word, place) => place !== at && !KIND_OF_DOCUMENT.test(word));
  return (
    isQualifier &&
    hasTopic &&
    ![own, other].some((word) => KIND_OF_DOCUMENT.test(word)) &&
    nameOtherSubjects(own, other)
  );
}
