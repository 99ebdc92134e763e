import { START, type Alignment, type Side } from "./alignment";
import type { Claim } from "./claim";
import type { Term } from "./terms";

/** Where no verb shows where the subject ends, the first term is taken for it. */
export const isInSubject = (claim: Claim, term: Term): boolean =>
  !term.inBrackets && claim.terms.indexOf(term) < (claim.subjectLength ?? 1);

/** Whether a term says which thing is meant: "step 3", "the 2024 budget", "Node 18 is …", a log line's date. */
function identifies(claim: Claim, term: Term): boolean {
  if (term.kind === "label") return true;
  const { value } = term;
  if (!value) return false;
  const position = claim.terms.indexOf(term);
  const isMoment = value.kind !== "number" || value.dimension === "clock";
  if (position === 0) return isMoment || claim.terms[1]?.lead === ":";
  // Past its first few terms, an opening phrase tells more than it identifies.
  if (!isInSubject(claim, term) || position > 3) return false;
  return isMoment || (value.dimension === "" && term.lead === "" && value.low === value.high);
}

const hasOwnIdentity = ({ claim, own }: Side): boolean => own.some((term) => identifies(claim, term));

/** The words of a subject that the other statement has nowhere. */
export const ownSubject = ({ claim, ownWords }: Side): Term[] => ownWords.filter((term) => isInSubject(claim, term));

/** Whether a subject such as "the service" or "it" may stand for the other statement's named one. */
function refersBack({ claim }: Side, other: readonly Term[]): boolean {
  const head = claim.terms[(claim.subjectLength ?? 0) - 1];
  if (!claim.isSentence || head?.kind !== "word" || !other.some((term) => term.kind === "name")) return false;
  const at = claim.words.indexOf(head.text.toLowerCase());
  return claim.words[at - 1] === "the" || /^(?:it|he|she|they)$/.test(claim.words[at + 1] ?? "");
}

/** Whether the two statements plainly speak of different things, so that any values can both hold. */
export function haveDifferentSubjects({ a, b, opposites, replacements, shared }: Alignment): boolean {
  if (hasOwnIdentity(a) && hasOwnIdentity(b)) return true;
  // "Minimum size" and "maximum size", "Enable the cache" and "Disable the cache".
  if (opposites.some(([x, y]) => [a.claim.terms[0], b.claim.terms[0]].some((first) => first === x || first === y) && a.claim.subjectLength !== 0)) return true;
  if (shared < 8 && opposites.some(([x, y]) => isInSubject(a.claim, x) && isInSubject(b.claim, y))) return true;
  const [left, right] = [ownSubject(a), ownSubject(b)];
  const areNamed = [left, right].every((terms) => terms.some((term) => term.kind === "name"));
  // "On Windows, …" and "On Linux, …" set two scenes, whatever follows.
  const scene = ({ claim }: Side) => claim.terms[0]?.lead;
  if (areNamed && scene(a) && scene(a) === scene(b) && left[0] === a.claim.terms[0] && right[0] === b.claim.terms[0]) return true;
  if (refersBack(a, right) || refersBack(b, left)) return false;
  return replacements.some(
    ([x, y]) =>
      x.terms.some((term) => left.includes(term)) &&
      y.terms.some((term) => right.includes(term)) &&
      // A long sentence that agrees in all else may reword its subject, though not from its first word on.
      (shared < 8 || (x.before === START && y.before === START)),
  );
}
