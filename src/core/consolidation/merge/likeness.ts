import { diffArrays } from "diff";
import { wordsOf } from "../../markdown/words";
import { headingPathAt, lieApart, nameOtherSubjects } from "../plan/other-subjects";
import type { Statement } from "./statement";

export const NEAR = 0.8;
const MAX_EDITS = 200;

/** How alike two statements are word for word, from 0 to 1. Zero if that is plainly below `least`. */
export function wordLikeness(a: Statement, b: Statement, least: number): number {
  const [first, second] = [wordsOf(a.wording.text), wordsOf(b.wording.text)];
  const total = first.length + second.length;
  if (2 * Math.min(first.length, second.length) < least * total) return 0;
  const changes = diffArrays(first, second, { maxEditLength: Math.min(Math.ceil(total * (1 - least)), MAX_EDITS) });
  const shared =
    changes?.reduce((count, { added, removed, value }) => count + (added || removed ? 0 : value.length), 0) ?? 0;
  return (2 * shared) / (total || 1);
}

const PARTICULAR = /`[^`\n]+`|\[\[[^\]|\n]+|\d+(?:\.\d+)*|\b[A-Z][\w-]*[A-Z\d][\w-]*/g;

/** Each names a number, a note or a piece of code that the other does not, so they are two facts, not two wordings. */
export function nameOtherThings(a: Statement, b: Statement): boolean {
  const named = ({ wording }: Statement) => new Set(wording.text.replace(/\]\([^)]*\)/g, "").match(PARTICULAR));
  const [first, second] = [named(a), named(b)];
  return [...first].some((name) => !second.has(name)) && [...second].some((name) => !first.has(name));
}

/** They stand under two dates, or under two labels such as "Anna:" and "Ben:". */
export const areOtherEntries = (a: Statement, b: Statement): boolean =>
  (a.day !== undefined && b.day !== undefined && a.day !== b.day) ||
  (a.nearestLabel !== "" && b.nearestLabel !== "" && nameOtherSubjects(a.nearestLabel, b.nearestLabel));

const pathOf = ({ wording: { source, line } }: Statement) => headingPathAt(source.note, line);

/** What stands above them, headings included, shows that they speak of different things. */
export const areApart = (a: Statement, b: Statement): boolean =>
  areOtherEntries(a, b) || lieApart(pathOf(a), pathOf(b));
