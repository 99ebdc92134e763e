import { hasCjk } from "../../markdown/words";
import { START, textOf, type Alignment, type Gap, type Side } from "./alignment";
import type { Claim } from "./claim";
import { finding, type Finding } from "./finding";
import { isInSubject, ownSubject } from "./subjects";
import type { Term } from "./terms";
import { OPEN_ENDED } from "./vocabulary";

const isPlain = (term: Term): boolean => !term.value && !term.inBrackets;

/** A phrase about the same named subject, replaced by one with nothing in common. One word for one may be a synonym. */
export function rewordingIn({ a, b, replacements, moved, shared }: Alignment): Finding | undefined {
  if (moved > 1 || shared < 2 || !isNarrative(a.claim, shared) || !isNarrative(b.claim, shared)) return undefined;
  const opensAlone = ({ gaps }: Side) => gaps[0]?.before === START;
  if (shared < 6 && (opensAlone(a) || opensAlone(b))) return undefined;
  const found = replacements.find(([x, y]) => {
    if (x.before !== y.before || x.before === START || !x.terms.some(isPlain) || !y.terms.some(isPlain)) return false;
    // Values are judged on their own, and some verbs take many objects.
    const hasValue = (gap: Gap) => gap.terms.some((term) => term.value?.kind === "number");
    if (shared < 7 && ((hasValue(x) && hasValue(y)) || OPEN_ENDED.has(a.claim.terms[x.start - 1]?.text ?? "")))
      return false;
    // Sentences that differ all over are two remarks on one subject.
    const elsewhere = Math.max(a.own.length - x.terms.length, b.own.length - y.terms.length);
    if (elsewhere * 2 > shared || (shared < 5 && !leadAlike(x, y))) return false;
    const size = [...x.terms, ...y.terms].filter(isPlain).length;
    return x.after === y.after ? size >= 3 : size >= 4 && shared >= 5;
  });
  return found && finding("wording", textOf(found[0].terms), textOf(found[1].terms), false);
}

const leadAlike = (x: Gap, y: Gap): boolean => x.terms[0]?.lead === y.terms[0]?.lead;

/** Instructions and technical prose are reworded all the time; a sentence that tells of a named thing seldom is. */
function isNarrative({ terms, words, text, isSentence, isInstruction, subjectLength }: Claim, shared: number): boolean {
  if (!isSentence || isInstruction || hasCjk(text.slice(-4)) || text.endsWith("!")) return false;
  if (subjectLength === undefined && shared < 6) return false;
  if (words.some((word) => /^(?:we|our|can|will|should|if)$/.test(word))) return false;
  const isTechnical = (term: Term) =>
    term.kind === "code" || (shared < 8 && !term.inBrackets && /\p{Lu}{2}|\p{L}\d/u.test(term.text));
  if (terms.some(isTechnical)) return false;
  const isNamed = terms
    .slice(0, shared < 5 ? (subjectLength ?? 0) + 1 : undefined)
    .some((term) => term.kind === "name");
  return (
    isNamed ||
    /^s?he$/.test(words[0] ?? "") ||
    shared >= 10 ||
    (shared >= 5 && words.some((word) => /^(?:was|were|\d{4})$/.test(word)))
  );
}

const ORIGIN =
  /^(?:\p{Lu}\p{Ll}{2,}(?:ian|can|ean|ish|ese)|French|German|Dutch|Greek|Swiss|Thai|Czech|Israeli|Pakistani)$/u;

/** The same subject said to be from two places: "a Danish firm" and "a Swedish firm". */
export function originIn({ a, b, shared }: Alignment): Finding | undefined {
  const origins = ({ claim }: Side) => claim.terms.filter((term) => term.lead === "is" && ORIGIN.test(term.text));
  const [[x], [y]] = [origins(a), origins(b)];
  if (!x || !y || shared < 2 || b.claim.keys.has(x.key) || a.claim.keys.has(y.key)) return undefined;
  const isSameSubject = ownSubject(a).length === 0 || ownSubject(b).length === 0;
  return isSameSubject && a.own.includes(x) && b.own.includes(y) ? finding("name", x.text, y.text, false) : undefined;
}

/** Whether both are statements of fact, and one says little that the other does not, apart from its names. */
function isRestated({ a, b, shared }: Alignment): boolean {
  const rest = ({ claim, ownWords }: Side) =>
    ownWords.filter((term) => term.kind !== "name" || isInSubject(claim, term));
  const areFacts = [a, b].every(({ claim }) => claim.isSentence && !claim.isInstruction && !claim.isConditional);
  return areFacts && shared >= 2 && Math.min(rest(a).length, rest(b).length) * 2 <= shared;
}

/** The same phrase completed by another name, wherever it stands: "written by Ada" and "written by Grace". */
export function slotIn(alignment: Alignment): Finding | undefined {
  if (!isRestated(alignment)) return undefined;
  const { a, b } = alignment;
  const others = slotsOf(b, a);
  for (const [slot, names] of slotsOf(a, b)) {
    const rival = others.get(slot);
    if (rival) return finding("name", textOf(names), textOf(rival), false);
  }
  return undefined;
}

/** The names that only this side has, each under the word and the preposition before it. */
function slotsOf({ claim, own }: Side, other: Side): Map<string, Term[]> {
  const slots = new Map<string, Term[]>();
  const { terms } = claim;
  terms.forEach((term, n) => {
    const before = terms[n - 1];
    if (!before || term.kind !== "name" || !own.includes(term) || term.inBrackets || isInSubject(claim, term)) return;
    const isSlot =
      /^(?:by|in|at|from|of|as|to)$/.test(term.lead) ||
      (term.lead === "" && (before.kind === "name" || /^(?:named|titled)$/.test(before.text)));
    if (!isSlot || OPEN_ENDED.has(before.text)) return;
    let end = n + 1;
    while (terms[end]?.kind === "name" && terms[end]?.lead === "") end++;
    const names = terms.slice(n, end);
    const isListed = term.lead !== "" && terms[end]?.kind === "name" && terms[end]?.lead === "and";
    if (!isListed && !names.some((name) => other.claim.keys.has(name.key)))
      slots.set(`${before.key} ${term.lead}`, names);
  });
  return slots;
}

/** "Only" rules out what the other statement adds: "only runs on Linux" and "runs on Linux and Windows". */
export function exclusionIn(alignment: Alignment): Finding | undefined {
  if (!isRestated(alignment)) return undefined;
  const { a, b } = alignment;
  const limits = ({ own }: Side) => own.some((term) => /^(?:only|solely|exclusively)$/.test(term.text));
  const [limited, wider] = limits(a) ? [a, b] : [b, a];
  if (!limits(limited) || limits(wider) || limited.own.length > 2) return undefined;
  const added = wider.gaps.find(({ terms, start }) =>
    wider.claim.terms.slice(start, start + terms.length + 1).some((term) => term.lead === "and"),
  );
  if (!added?.terms.some((term) => term.kind === "name")) return undefined;
  const sides = [`only ${textOf(limited.claim.terms.slice(-1))}`, `also ${textOf(added.terms)}`] as const;
  return limited === a ? finding("name", ...sides, false) : finding("name", sides[1], sides[0], false);
}
