import { isParticular, quoteOf, sizeOf, type Claim, type Term } from "../../language/claim";
import { listOf } from "../../language/grammar";
import { areAlternatives, keyOfWord } from "../../language/lexicon";
import { END, isInPlace, ownSizes, START, type Alignment, type Gap, type Pair, type Side } from "./align-terms";
import type { Difference } from "./difference";
import { isInSubject, LONG, subjectOf } from "./subject";

/** Verbs of having, which take many objects at once: supporting one thing does not rule out another. */
const OPEN_ENDED = new Set(
  listOf("support include contain accept provide offer handle allow like see can").map(keyOfWord),
);

export function replaced(
  { a, b }: Alignment,
  [xs, ys]: Pair<readonly Term[]>,
  kind: Difference["kind"],
  isSure = false,
): Difference {
  return { kind, subject: subjectOf(a.claim, xs[0]), sides: [quoteOf(a.claim, xs), quoteOf(b.claim, ys)], isSure };
}

const termsOf = ([x, y]: Pair<Gap>): Pair<readonly Term[]> => [x.terms, y.terms];

/** "South-west" and "southwest". */
const isRespelled = (gaps: Pair<Gap>): boolean =>
  new Set(gaps.map(({ terms }) => terms.map(({ text }) => text.toLowerCase()).join(""))).size === 1;

const isOnlyChange = ({ a, b, opposites, clashes }: Alignment, gaps: Pair<Gap>): boolean =>
  isInPlace(gaps) && a.gaps.length === 1 && b.gaps.length === 1 && opposites.length + clashes.length === 0;

const isOpenEnded = ({ terms }: Claim, { start }: Gap): boolean =>
  terms.slice(Math.max(start - 2, 0), start).some(({ key }) => OPEN_ENDED.has(key));

/** Monday against Friday. */
function alternativeIn(alignment: Alignment, gaps: Pair<Gap>): Difference | undefined {
  const [xs, ys] = termsOf(gaps);
  const x = xs.find(({ key }) => ys.some((other) => areAlternatives(key, other.key)));
  const y = x && ys.find(({ key }) => areAlternatives(key, x.key));
  // "Twice a week" and "once a month" are compared as figures, or not at all.
  if (
    !x ||
    !y ||
    alignment.clashes.length > 0 ||
    alignment.b.claim.keys.has(x.key) ||
    alignment.a.claim.keys.has(y.key)
  )
    return undefined;
  const isOnly = isOnlyChange(alignment, gaps) && xs.length + ys.length === 2;
  if (!isOnly && (alignment.shared < 2 || ownSizes(alignment).fewest - 1 > alignment.shared / 2)) return undefined;
  return replaced(alignment, [[x], [y]], x.kind === "name" ? "date" : "setting", isOnly && x.lead === y.lead);
}

/** The names of a gap that the other claim has nowhere, not even as initials. */
function newNames({ terms }: Gap, side: Side, other: Claim): Term[] {
  const initials = other.terms.map(({ text }) => text[0]?.toLowerCase()).join("");
  const isShortened = ({ text }: Term) => /^[A-Z]{2,6}$/.test(text) && initials.includes(text.toLowerCase());
  return terms.filter(
    (term) =>
      (term.kind === "name" || term.kind === "code") &&
      !other.keys.has(term.key) &&
      !isShortened(term) &&
      !isInSubject(side.claim, term),
  );
}

/** Frankfurt against Dublin. */
function nameIn(alignment: Alignment, gaps: Pair<Gap>): Difference | undefined {
  const { a, b, shared } = alignment;
  const [x, y] = gaps;
  const names = [newNames(x, a, b.claim), newNames(y, b, a.claim)] as const;
  const [[first], [second]] = names;
  if (!first || !second || first.inBrackets !== second.inBrackets) return undefined;
  if (shared < LONG && (isOpenEnded(a.claim, x) || isOpenEnded(b.claim, y))) return undefined;
  const rest = Math.min(sizeOf(a.own) - sizeOf(names[0]), sizeOf(b.own) - sizeOf(names[1]));
  const isExact = isOnlyChange(alignment, gaps) && x.terms.length + y.terms.length === names.flat().length;
  // Where only one end is shared, the names must stand at that end.
  const end = x.after === y.after ? 0 : -1;
  const isSamePlace =
    isInPlace(gaps) || (gaps.every(({ terms }) => terms.at(end)!.kind !== "word") && x.before !== END);
  if (!isExact && !(isSamePlace && shared >= 2 && rest * 2 <= shared)) return undefined;
  // "On Windows" and "for Linux" tend to say where a statement holds.
  const isSure = isExact && !first.inBrackets && first.lead === second.lead && /(?:is|:|in|by|to)$/.test(first.lead);
  return replaced(alignment, names, first.kind === "code" ? "setting" : "name", isSure);
}

/** "The invoice is paid" and "Status: draft" give a thing's state, and it has one at a time. They may be synonyms. */
function stateIn(alignment: Alignment, gaps: Pair<Gap>): Difference | undefined {
  const isState = ({ terms }: Gap) => /^(?:is|:)$/.test(terms[0]!.lead) && sizeOf(terms) <= 2;
  if (!isOnlyChange(alignment, gaps) || !gaps.every(isState) || gaps[0].before !== END) return undefined;
  return replaced(alignment, termsOf(gaps), "setting");
}

/** A phrase about a named thing, exchanged for one with nothing in common. One word for one may be a synonym. */
function descriptionIn(alignment: Alignment, gaps: Pair<Gap>): Difference | undefined {
  const { a, b, shared, moved, partners } = alignment;
  const [x, y] = gaps;
  const isNamed =
    [...partners.keys()].some(({ kind }) => kind === "name" || kind === "value") || a.claim.subjectLength === 0;
  const areFacts = [a, b].every(({ claim }) => claim.form === "fact" && !claim.isConditional);
  if (!areFacts || !(isNamed || shared >= LONG) || moved > 1 || shared < 2 || x.after !== y.after) return undefined;
  if (shared < LONG && isOpenEnded(a.claim, x)) return undefined;
  // One that gives a figure more loosely sums the other up, in words of its own.
  if ([...partners].some(([p, q]) => p.value && p.key !== q.key)) return undefined;
  // Sentences that differ all over are two remarks on one subject.
  const elsewhere = Math.max(sizeOf(a.own) - sizeOf(x.terms), sizeOf(b.own) - sizeOf(y.terms));
  if (elsewhere * 2 > shared || gaps.some(({ terms }) => terms[0]!.inBrackets)) return undefined;
  const [fewer = 0, more = 0] = gaps.map(({ terms }) => sizeOf(terms)).sort((p, q) => p - q);
  // A phrase against a far longer one may be a part of it in other words.
  const isEven = more <= fewer + 2 || (fewer > 1 && x.terms[0]!.lead === y.terms[0]!.lead);
  const isParallel = x.terms[0]!.lead === y.terms[0]!.lead || shared >= 5;
  const isEnough = isInPlace(gaps)
    ? fewer + more >= 3 || gaps.some(({ terms }) => terms.some(isParticular))
    : fewer + more >= 4 && shared >= 5;
  return isEven && isParallel && isEnough ? replaced(alignment, termsOf(gaps), "wording") : undefined;
}

/** The same phrase completed by another name, wherever it stands: "written by Ada" and "written by Grace". */
function slotIn(alignment: Alignment): Difference | undefined {
  const { a, b, shared } = alignment;
  const slotsOf = ({ claim, gaps }: Side, side: Side, other: Claim) =>
    new Map(
      gaps.flatMap((gap) => {
        const [first] = gap.terms;
        const names = newNames(gap, side, other);
        const isSlot = first && names[0] === first && /[a-z]/.test(first.lead) && !isOpenEnded(claim, gap);
        return isSlot ? [[`${gap.after} ${first.lead}`, names] as const] : [];
      }),
    );
  const rest = Math.min(...[a, b].map(({ own }) => sizeOf(own.filter(({ kind }) => kind !== "name"))));
  if (shared < 2 || rest * 2 > shared) return undefined;
  const others = slotsOf(b, b, a.claim);
  const [slot, names] = [...slotsOf(a, a, b.claim)].find(([one]) => others.has(one)) ?? [];
  return slot && names ? replaced(alignment, [names, others.get(slot)!], "name") : undefined;
}

/** "Only" rules out what the other claim adds: "only runs on Linux" and "runs on Linux and Windows". */
function exclusionIn(alignment: Alignment): Difference | undefined {
  const { a, b, shared } = alignment;
  const isLimited = ({ own }: Side) => own.length === 1 && own[0]!.text === "only";
  const added = ({ own }: Side) => own.filter(({ lead }) => lead === "and");
  const sides = isLimited(a) ? ([a.own, added(b)] as const) : isLimited(b) ? ([added(a), b.own] as const) : undefined;
  return shared >= 2 && sides?.every((terms) => terms.length > 0) ? replaced(alignment, sides, "name") : undefined;
}

/** The same claim with another name, state or phrase in one place. */
export function replacementDifference(alignment: Alignment): Difference | undefined {
  const { a, b } = alignment;
  // Many steps, tasks and additions are worded alike, and all of them hold.
  const assertsOneThing = ({ claim }: Side) =>
    (claim.form === "fact" || claim.form === "field") && !claim.task && !claim.isAddition;
  const gaps = alignment.replacements.filter(
    (pair) =>
      pair.every(({ after }) => after !== START) &&
      !pair.every(({ terms }) => terms[0]!.isDenied) &&
      !isRespelled(pair),
  );
  const firstOf = (rule: typeof nameIn) => gaps.map((pair) => rule(alignment, pair)).find(Boolean);
  if ([a, b].some(({ claim }) => claim.isAddition || claim.form === "scene")) return undefined;
  // "If it exists" and "if it does not" are two cases of one rule.
  if (a.claim.isConditional && a.claim.negations !== b.claim.negations) return undefined;
  if (!assertsOneThing(a) || !assertsOneThing(b)) return firstOf(alternativeIn);
  return (
    firstOf(alternativeIn) ??
    firstOf(nameIn) ??
    firstOf(stateIn) ??
    slotIn(alignment) ??
    exclusionIn(alignment) ??
    firstOf(descriptionIn)
  );
}

/** A post or a deed that is one party's, given to another: "Ada leads the team" and "Grace leads the team". */
export function holderDifference(alignment: Alignment): Difference | undefined {
  const { a, b, replacements, shared } = alignment;
  const [gaps] = replacements;
  if (!gaps || gaps[0].after !== START || !isOnlyChange(alignment, gaps)) return undefined;
  const areNames = gaps.every(({ terms }) => terms.every(({ text, lead }) => /^\p{Lu}\p{Ll}+$/u.test(text) && !lead));
  const [verb, object] = a.claim.terms.slice(gaps[0].terms.length);
  const isPost =
    /^(?:leads|owns|chairs|heads|manages|runs)$/.test(verb?.text ?? "") ||
    (verb?.lead === "is" && verb.article === "the");
  const isAffirmed = a.claim.negations + b.claim.negations === 0;
  if (!areNames || isRespelled(gaps) || !isAffirmed || !(isPost || (shared >= LONG && object?.article === "the")))
    return undefined;
  return {
    ...replaced(alignment, termsOf(gaps), "name"),
    subject: quoteOf(a.claim, a.claim.terms.slice(gaps[0].terms.length)),
  };
}
