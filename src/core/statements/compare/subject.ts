import { mayBeVerb, quoteOf, sizeOf, type Claim, type Term } from "../../language/claim";
import { MODALS } from "../../language/grammar";
import { isBound } from "../../language/values/value";
import { isInPlace, START, type Alignment, type Gap, type Pair, type Side } from "./align-terms";

/** Sentences that share this much tell of one thing, even if a word of the subject differs. */
export const LONG = 8;
const MAX_SUBJECT_TERMS = 5;

export const isInSubject = (claim: Claim, term: Term): boolean =>
  !term.inBrackets && claim.terms.indexOf(term) < claim.subjectLength;

export const ownSubject = ({ claim, own }: Side): Term[] => own.filter((term) => isInSubject(claim, term));

/** What a claim is about, for a conflict's title: its subject, or else the words before the term in question. */
export function subjectOf(claim: Claim, disputed: Term | undefined): string {
  const place = disputed ? claim.terms.indexOf(disputed) : claim.terms.length;
  const isNear = place - claim.subjectLength <= MAX_SUBJECT_TERMS && claim.subjectLength <= MAX_SUBJECT_TERMS;
  const hasSubject =
    claim.subjectLength > 0 &&
    claim.subjectLength <= place &&
    claim.form !== "fragment" &&
    sizeOf(claim.terms.slice(0, claim.subjectLength)) >= 1;
  const count = claim.terms.some(({ weight }) => weight < 1) ? 8 : 3;
  // The phrase before it, from where its clause starts.
  const near = claim.terms.slice(Math.max(place - count, 0), place);
  const before = near.slice(
    Math.max(
      near.findLastIndex(({ lead }) => lead === ","),
      0,
    ),
  );
  const terms = hasSubject && isNear ? claim.terms.slice(0, claim.subjectLength) : before;
  const words = terms.filter((term, at) => at < terms.length - 1 || !MODALS.has(term.text));
  return quoteOf(claim, words.length > 0 ? words : claim.terms.slice(place + 1, place + 1 + count));
}

/** Whether a value says which thing is meant: "the 2024 budget", "Node 18 is …", a log line's date. */
function identifies(claim: Claim, term: Term): boolean {
  const place = claim.terms.indexOf(term);
  if (term.value && isBound(term.value)) return false;
  const isMoment = term.value?.kind !== "number" || term.value.dimension === "clock";
  if (place === 0) return isMoment || claim.terms[1]?.lead === ":";
  if (place === 1 && term.lead === "" && term.value?.dimension === "" && /^(?:is|has)/.test(claim.terms[2]?.lead ?? ""))
    return true;
  // Past its first few terms, an opening phrase tells more than it identifies.
  if (!isInSubject(claim, term) || place > 3 || claim.form === "fragment") return false;
  return isMoment || (term.value?.dimension === "" && term.lead === "");
}

const isNamed = ({ terms }: Gap): boolean => terms.some(({ kind }) => kind !== "word");

/** "The free plan" and "the team plan", or "Anna" and "Ben". "The film" may well stand for a title. */
function areTwoSubjects({ a, b, shared }: Alignment, gaps: Pair<Gap>): boolean {
  const [x, y] = gaps;
  if (!x.terms.some((term) => isInSubject(a.claim, term)) || !y.terms.some((term) => isInSubject(b.claim, term)))
    return false;
  if (shared >= LONG) return x.after === START && y.after === START && isNamed(x) && isNamed(y);
  // "As of May, it…" sets the scene, and names no subject.
  if (gaps.some(({ terms }) => terms.every(({ value }) => value))) return false;
  const shareHead = x.before === y.before && x.before < a.claim.subjectLength;
  // "Thomas James Reed" is "Tom Reed" in full.
  const isFullName = shareHead && isNamed(x) && isNamed(y) && x.terms.length !== y.terms.length;
  if (isFullName && x.terms[0]?.key[0] === y.terms[0]?.key[0]) return false;
  return shareHead || isNamed(x) === isNamed(y) || (isInPlace(gaps) && ![x, y].some(({ terms }) => terms[0]?.article));
}

/** Whether the two claims plainly speak of different things, so that any values can both hold. */
export function haveOtherSubjects(alignment: Alignment): boolean {
  const { a, b, clashes, opposites, replacements, shared } = alignment;
  if ([a, b].every(({ own }) => own.some(({ kind }) => kind === "label"))) return true;
  if (clashes.some(([x, y]) => identifies(a.claim, x) && identifies(b.claim, y))) return true;
  // "The minimum length" and "the maximum length".
  if (shared < LONG && opposites.some(([x, y]) => isInSubject(a.claim, x) && isInSubject(b.claim, y))) return true;
  // A label is all that says what its value is of: "Load" is not "Load (3 users)".
  const labelsMore = ({ claim, own }: Side) => own.some((term) => claim.terms.indexOf(term) < claim.subjectLength);
  if (a.claim.form === "field" && b.claim.form === "field" && (labelsMore(a) || labelsMore(b))) return true;
  // "The bike lock" is not "the bike".
  const narrows = ({ claim, own }: Side, other: Side) =>
    claim.subjectLength > 1 &&
    own.length === 1 &&
    own[0] === claim.terms[claim.subjectLength - 1] &&
    other.own.length === 0;
  if (clashes.length > 0 && (narrows(a, b) || narrows(b, a))) return true;
  return replacements.some((gaps) => areTwoSubjects(alignment, gaps));
}

/**
 * Whether a word was exchanged in sentences that otherwise run alike. One change makes a conflict, but two make two
 * facts: "5 s for reads" and "9 s for writes". Another verb is more often another wording.
 */
export function namesOtherCase(alignment: Alignment): boolean {
  const { a, b, replacements, shared } = alignment;
  const isVerbSwap = (gaps: Pair<Gap>) =>
    gaps.every(({ terms }) => terms.some(mayBeVerb) && !/^[a-z]/.test(terms[0]!.lead));
  const swaps = replacements.filter(
    (gaps) => isInPlace(gaps) && gaps[0].terms[0]?.lead === gaps[1].terms[0]?.lead && !isVerbSwap(gaps),
  );
  const swapped = sizeOf(swaps.flatMap(([x, y]) => [...x.terms, ...y.terms]));
  return shared < LONG && swapped > 0 && swapped <= 4 && sizeOf([...a.own, ...b.own]) - swapped <= 1;
}
