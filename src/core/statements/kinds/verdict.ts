import type { Note } from "../../markdown/note";
import { maxBy, sum } from "../../lists/totals";
import { noteName } from "../../vault/paths";
import { disputeClues, inwardClues, outwardClues, particularsOf, shareParticulars, type Clue } from "./clues";
import { areNamesakes, withoutCopyMark } from "./copy-names";
import { sharedMeaning, sharedText, type SharedMeaning, type SharedText } from "./shared-text";
import { traitsOf, type Traits } from "./traits";
import type { Kind } from "./kind";

export interface Verdict {
  readonly kind: Kind;
  /** A sentence for the user. */
  readonly reason: string;
  /** How many words a merge would take out of view. */
  readonly saved: number;
}

/** No text can outweigh outward clues of this sum, so it is not read. */
const BEYOND_DOUBT = 1.6;
/** Below the 1 of siblings, yet too much doubt to merge unasked. */
const DOUBT = 0.75;
/** A short note says too little twice to be known by that, so its names and figures speak for it. */
const SHORT_WORDS = 200;
/** With this share said twice, a merge is shorter to read than its sources. */
const SOME = 0.1;
const LONG_CHARACTERS = 2500;

const weightOf = (clues: readonly Clue[]): number => sum(clues, ({ weight }) => weight);

const siblings = (clues: readonly Clue[]): Verdict => ({
  kind: "siblings",
  reason: maxBy(clues, ({ weight }) => weight)?.reason ?? "",
  saved: 0,
});

/** Long notes that share few lines hold nothing that could outweigh a clue, and cost the most to read. */
function areLongAndApart(a: Note, b: Note): boolean {
  if (Math.min(a.text.length, b.text.length) < LONG_CHARACTERS) return false;
  const known = new Set(a.lines);
  return sum(b.lines, (line) => (known.has(line) ? line.length : 0)) * 2 < Math.min(a.text.length, b.text.length);
}

function sayMuchTwice(a: Traits, b: Traits, text: SharedText & SharedMeaning): boolean {
  if (text.repeated >= 0.25 || (text.repeated >= SOME && text.terms >= 0.6)) return true;
  if (text.longerWords > 2 * SHORT_WORDS || text.words > SHORT_WORDS) return false;
  const { shared, own } = particularsOf(a, b);
  const inCommon = shared.names + shared.values;
  const agree = inCommon >= 4 && shared.values >= 2 && inCommon >= 2 * (own.names + own.values) && text.terms >= 0.3;
  return agree || shareParticulars(a, b, text) || (text.paired >= 0.4 && (text.terms >= 0.35 || text.statements <= 2));
}

/** What two notes are to each other. */
export function verdictOn(first: Note, second: Note): Verdict {
  const [a, b] = [traitsOf(first), traitsOf(second)];
  const outward = outwardClues(a, b);
  const isIdentical = first.text === second.text;
  if (!isIdentical && weightOf(outward) >= (areLongAndApart(first, second) ? 1 : BEYOND_DOUBT))
    return siblings(outward);
  const equal = sharedText(first, second);
  const plain = [...outward, ...inwardClues(a, b, equal)];
  if (!isIdentical && weightOf(plain) >= 1) return siblings(plain);
  const text = { ...equal, ...sharedMeaning(first, second) };
  const clues = [...plain, ...disputeClues(text, text)];
  const weight = weightOf(clues);
  if (!isIdentical && weight >= 1) return siblings(clues);
  const verdict = (kind: Kind, reason: string): Verdict => ({
    kind,
    reason,
    saved: Math.round(text.repeated * text.words),
  });
  const ofLonger = (text.verbatim * text.words) / (text.longerWords || 1);
  const isCopyNamed =
    areNamesakes(first.path, second.path) &&
    [first, second].some(({ path }) => withoutCopyMark(path) !== noteName(path));
  const [closest] = clues.filter((clue) => clue.weight <= -1);
  if (isIdentical || (ofLonger === 1 && text.words > 0)) return verdict("copies", "They have the same words.");
  if (weight >= DOUBT) return verdict("related", `They may be about different things. ${siblings(clues).reason}`);
  if (closest && (isCopyNamed || ofLonger >= 0.5)) return verdict("copies", closest.reason);
  if (isCopyNamed && ofLonger >= 0.75)
    return verdict("copies", "One is named as a copy of the other, and has most of its words.");
  if (text.verbatim >= 0.5 && ofLonger >= 0.3) return verdict("versions", "They are one text, with changes.");
  if (sayMuchTwice(a, b, text))
    return verdict(
      "overlap",
      text.repeated >= SOME
        ? "They are about one thing, and say much of it twice."
        : "They give the same facts about one thing, in other words.",
    );
  return verdict("related", "They share a topic, and say little twice.");
}
