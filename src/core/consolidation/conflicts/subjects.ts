import { START, type Alignment, type Side } from "./alignment";
import type { Claim } from "./claim";
import type { Term } from "./terms";
import { agree } from "./values";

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

/** Whether a side has an identifying term that the other lacks, in any spelling. */
function hasOwnIdentity({ claim, own }: Side, other: Side): boolean {
  const isEchoed = ({ value }: Term) =>
    value?.kind === "date" && other.own.some((term) => term.value?.kind === "date" && agree(value, term.value));
  return own.some((term) => identifies(claim, term) && !isEchoed(term));
}

/** The words of a subject that the other statement has nowhere. */
export const ownSubject = ({ claim, ownWords }: Side): Term[] => ownWords.filter((term) => isInSubject(claim, term));

/** Whether a subject such as "the service" or "it" may stand for the other statement's named one. */
function refersBack(side: Side, other: readonly Term[]): boolean {
  const { words, terms, subjectLength = 0, isSentence } = side.claim;
  if (!isSentence || !other.some((term) => term.kind === "name")) return false;
  const opening = words.slice(0, words.indexOf(terms[subjectLength]?.text.toLowerCase() ?? "") + 1);
  // What stands before the last comma only sets the scene.
  const subject = opening.slice(opening.lastIndexOf(",") + 1);
  const isNamed = ownSubject(side).some((term) => term.kind !== "word" && subject.includes(term.text.toLowerCase()));
  return !isNamed && /^(?:the|it|its|he|his|she|her|they|there)$/.test(subject[0] ?? "");
}

/** "Thomas James Reed" is "Tom Reed" in full: more given names, one of them with the same initial. */
function isFullName({ claim }: Side, full: readonly Term[], short: readonly Term[]): boolean {
  const surname = claim.terms[full.length];
  const areNames = [...full, ...short].every((term) => /^\p{Lu}\p{Ll}+$/u.test(term.text));
  const sharesInitial = full.some((term) => term.text[0] === short[0]?.text[0]);
  return areNames && short.length === 1 && full.length > 1 && surname?.kind === "name" && sharesInitial;
}

/** Whether the two statements plainly speak of different things, so that any values can both hold. */
export function haveDifferentSubjects({ a, b, opposites, replacements, shared }: Alignment): boolean {
  if (hasOwnIdentity(a, b) && hasOwnIdentity(b, a)) return true;
  // "Total (3 users): …" is a case of its own.
  const hasCase = ({ claim, own }: Side) => {
    const colon = claim.terms.findIndex((term) => term.lead === ":");
    return (
      !claim.isSentence &&
      claim.terms.slice(0, Math.max(colon, 0)).some((term) => term.inBrackets && own.includes(term))
    );
  };
  if (hasCase(a) || hasCase(b)) return true;
  // "Minimum size" and "maximum size", "Enable the cache" and "Disable the cache".
  if (
    opposites.some(
      ([x, y]) =>
        [a.claim.terms[0], b.claim.terms[0]].some((first) => first === x || first === y) && a.claim.subjectLength !== 0,
    )
  )
    return true;
  if (shared < 8 && opposites.some(([x, y]) => isInSubject(a.claim, x) && isInSubject(b.claim, y))) return true;
  const [left, right] = [ownSubject(a), ownSubject(b)];
  const areNamed = [left, right].every((terms) => terms.some((term) => term.kind === "name"));
  // "On Windows, …" and "On Linux, …" set two scenes, whatever follows.
  const scene = ({ claim }: Side) => claim.terms[0]?.lead;
  if (areNamed && scene(a) && scene(a) === scene(b) && left[0] === a.claim.terms[0] && right[0] === b.claim.terms[0])
    return true;
  // "With caching, …" is a case of its own.
  if (
    [left[0], right[0]].some(
      (term) => /^(?:with|for)$/.test(term?.lead ?? "") && [a, b].some(({ claim }) => claim.terms[0] === term),
    )
  )
    return true;
  if (isFullName(a, left, right) || isFullName(b, right, left)) return false;
  // "The free plan" does not stand for "the Pro plan": one noun has two qualifiers.
  const head = ({ claim }: Side) => claim.terms[(claim.subjectLength ?? 0) - 1]?.key;
  if (head(a) !== head(b) && (refersBack(a, right) || refersBack(b, left))) return false;
  return replacements.some(
    ([x, y]) =>
      x.terms.some((term) => left.includes(term)) &&
      y.terms.some((term) => right.includes(term)) &&
      // A long sentence that agrees in all else may reword its subject, though not from its first word on.
      (shared < 8 || (x.before === START && y.before === START)),
  );
}
