import { readDate } from "../../language/dates";
import { termsOf } from "../../language/terms";
import { wordsOf } from "../../language/tokens";
import type { Note } from "../../markdown/note";
import { sharedCount } from "../../lists/overlap";
import { noteName } from "../../vault/paths";
import { shortened } from "../../display/quoting";
import { headingKey } from "../headings";
import { nameOtherSubjects } from "../subjects";
import { areNamesakes, isConflictCopy } from "./copy-names";
import type { SharedMeaning, SharedText } from "./shared-text";
import { isKindOfDocument, type Traits } from "./traits";

// Alike wording shows a topic or a template, never identity. These clues speak of identity.

/** Above zero it speaks for two things, and below for one. A sum of 1 makes two notes siblings. */
export interface Clue {
  readonly weight: number;
  readonly reason: string;
}

/** One is enough, two strong ones are, and it takes three or four weak ones. */
const [DECISIVE, STRONG, FAIR, WEAK] = [1, 0.7, 0.5, 0.3];

const clue = (holds: unknown, weight: number, reason: string): Clue[] => (holds ? [{ weight, reason }] : []);
const quoted = (...texts: readonly (string | undefined)[]): string =>
  texts.map((text = "") => `“${shortened(text, 40)}”`).join(" and ");
const unknownTo = (other: Traits, spellings: ReadonlyMap<string, string>) =>
  [...spellings].filter(([term]) => !other.mentions(term));

/** Whether two titles give one kind of thing to two owners: "Trip to Rome" and "Trip to Oslo". */
export function fillOnePattern(a: string, b: string): boolean {
  const subjectOf = (title: string) =>
    termsOf(title)
      .filter((term) => !isKindOfDocument(term))
      .join();
  return wordsOf(a).length > 1 && subjectOf(a) !== subjectOf(b) && nameOtherSubjects(headingKey(a), headingKey(b));
}

function titleClues(a: Traits, b: Traits): Clue[] {
  const [ours, theirs] = [unknownTo(b, a.titleWords), unknownTo(a, b.titleWords)];
  const [own, other] = [ours.find(([term]) => a.bodyTerms.has(term)), theirs.find(([term]) => b.bodyTerms.has(term))];
  const reason = `Each has its own subject: ${quoted((own ?? ours[0])?.[1], (other ?? theirs[0])?.[1])}.`;
  // A word that the title and the text both use is what the note is about.
  if (own && other) return [{ weight: DECISIVE, reason }];
  const isPattern = a.titles.some((x) => b.titles.some((y) => fillOnePattern(x, y)));
  if (ours.length > 0 && theirs.length > 0) return [{ weight: isPattern ? DECISIVE : WEAK, reason }];
  return clue(own ?? other, WEAK, `Only one is about ${quoted((own ?? other)?.[1])}.`);
}

/** In a reference, `FileView` and `TextFileView` are two things however much one inherits from the other. */
function nameOtherCode(a: string, b: string): boolean {
  const partsOf = (name: string) =>
    termsOf(name.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2"))
      .filter((term) => !isKindOfDocument(term))
      .join();
  return (
    [a, b].every((name) => /^[A-Za-z]+$/.test(name)) && /[a-z][A-Z]/.test(`${a} ${b}`) && partsOf(a) !== partsOf(b)
  );
}

function fieldClues(a: ReadonlyMap<string, string>, b: ReadonlyMap<string, string>, weight: number): Clue[] {
  const differing = [...a].flatMap(([key, value]): Clue[] => {
    const other = b.get(key) ?? value;
    // A date may only say when the note was written, and a figure may have been corrected.
    const isLoose = weight < DECISIVE && (readDate(value) !== undefined || /^[\d.,]+$/.test(value));
    return clue(
      other.toLowerCase() !== value.toLowerCase(),
      isLoose ? WEAK : weight,
      `Each has another ${shortened(key, 30)}: ${quoted(value, other)}.`,
    );
  });
  return differing.sort((x, y) => y.weight - x.weight).slice(0, 2);
}

/** A title that both files are named after is their subject. Any other may be a template's. */
function haveOneTitle({ note: a }: Traits, { note: b }: Traits): boolean {
  const subject = termsOf(a.title).filter((term) => !isKindOfDocument(term));
  const isNamedAfter = ({ path }: Note) => termsOf(noteName(path)).some((term) => subject.includes(term));
  return (
    Boolean(a.titleSection && b.titleSection) &&
    a.title === b.title &&
    (noteName(a.path) === noteName(b.path) || [a, b].every(isNamedAfter))
  );
}

/** What names, titles and properties tell, which costs little. */
export function outwardClues(a: Traits, b: Traits): Clue[] {
  const [x, y] = [a.note, b.note];
  const areAlikeNamed = areNamesakes(x.path, y.path);
  const isAddress = (value: string) => /^https?:\/\/[^/]+\/./.test(value) && [...b.properties.values()].includes(value);
  const isNamed = (one: Traits, other: Traits) =>
    one.note.links.some(({ path }) => noteName(path) === noteName(other.note.path));
  const shareSubject = [...a.titleWords.keys()].some((term) => b.titleWords.has(term));
  const hasSerials = a.serial && b.serial && !a.serial.includes(b.serial) && !b.serial.includes(a.serial);
  return [
    ...clue(
      areAlikeNamed && [x, y].some(({ path }) => isConflictCopy(path)),
      -3 * DECISIVE,
      "One is a sync conflict of the other.",
    ),
    ...clue([...a.properties.values()].some(isAddress), -DECISIVE, "They come from one address."),
    ...clue(haveOneTitle(a, b), noteName(x.path) === noteName(y.path) ? -WEAK : -STRONG, "They have one title."),
    ...clue(hasSerials, DECISIVE, `Each has its own date or number: ${quoted(a.titles.at(-1), b.titles.at(-1))}.`),
    ...fieldClues(a.identifiers, b.identifiers, DECISIVE + FAIR),
    ...fieldClues(a.properties, b.properties, STRONG),
    ...titleClues(a, b),
    ...clue(
      nameOtherCode(noteName(x.path), noteName(y.path)),
      DECISIVE + WEAK,
      `Each describes another name: ${quoted(noteName(x.path), noteName(y.path))}.`,
    ),
    ...clue(
      !areAlikeNamed && (isNamed(a, b) || isNamed(b, a)),
      shareSubject ? FAIR : FAIR + WEAK,
      "One links to the other as to another subject.",
    ),
  ];
}

/** The names and values that both notes give, and the fewest that either has to itself. */
export function particularsOf(a: Traits, b: Traits) {
  const [x, y] = [a.particulars, b.particulars];
  const ownNames = [unknownTo(b, x.names), unknownTo(a, y.names)] as const;
  const names = new Set([...x.names.keys(), ...y.names.keys()]).size - ownNames[0].length - ownNames[1].length;
  const values = sharedCount(x.values, y.values);
  return {
    shared: { names, values },
    own: {
      names: Math.min(...ownNames.map(({ length }) => length)),
      values: Math.min(x.values.size, y.values.size) - values,
    },
    examples: ownNames.map(([first]) => first?.[1]),
  };
}

/** With fewer statements than this, one difference would be most of a note. */
const FEWEST_STATEMENTS = 3;

/** Notes from one form share more of their terms than this. */
const UNLIKE_WORDING = 0.45;

/** Whether notes that were written apart have more names and figures in common than chance or a form would give them. */
export function shareParticulars(a: Traits, b: Traits, { terms, headings }: SharedText): boolean {
  const { shared, own } = particularsOf(a, b);
  const inCommon = shared.names + shared.values;
  return (
    terms < UNLIKE_WORDING &&
    headings < 0.5 &&
    shared.names >= 1 &&
    shared.values >= 2 &&
    inCommon >= Math.max(5, 1.25 * (own.names + own.values))
  );
}

/** What the text tells. */
export function inwardClues(a: Traits, b: Traits, text: SharedText): Clue[] {
  if (text.statements < FEWEST_STATEMENTS) return [];
  const { shared, own, examples } = particularsOf(a, b);
  const isOneText = text.verbatim >= 0.5;
  const isOneForm = text.headings >= 0.8 || text.verbatim >= 0.1;
  const agreeing = shared.values / (shared.values + own.values || 1);
  const namesWeight = own.names >= 3 && isOneForm ? DECISIVE : isOneForm ? FAIR : WEAK;
  return [
    ...clue(
      own.names >= 2 && own.names >= 0.6 * shared.names,
      namesWeight,
      `Each has names of its own, such as ${quoted(...examples)}.`,
    ),
    ...clue(
      own.values >= 2 && agreeing <= 0.5,
      own.values >= 3 && agreeing <= 0.4 ? (text.terms >= UNLIKE_WORDING ? STRONG : FAIR) : WEAK,
      "Most of their figures differ.",
    ),
    ...clue(text.headings >= 0.8 && !isOneText, FAIR, "They fill in one form differently."),
    ...clue(shareParticulars(a, b, text), -FAIR, "They give the same names and figures in other words."),
    ...clue(text.verbatim >= 0.7, -WEAK, "Most of their text is the same."),
    ...clue(shared.values >= 3 && agreeing >= 0.7 && text.headings < 0.8, -WEAK, "Their figures agree."),
  ];
}

/** What comparing their statements tells. In one text with changes, differences are the changes. */
export const disputeClues = ({ verbatim }: SharedText, { disputes, disputed }: SharedMeaning): Clue[] =>
  clue(disputes >= 2 && disputed >= 0.2 && verbatim < 0.5, FAIR, "They give other values for the same points.");
