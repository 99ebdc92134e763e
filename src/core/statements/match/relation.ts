import { isParticular, mayBeVerb, sizeOf, type Term } from "../../language/claim";
import { PREPOSITIONS } from "../../language/grammar";
import { termOf } from "../../language/terms";
import { isBound } from "../../language/values/value";
import { isInPlace, type Alignment } from "../compare/align-terms";
import type { Comparison } from "../compare/compare";
import type { Difference } from "../compare/difference";
import { isReversed } from "../compare/polarity";
import { replaced } from "../compare/replacement";
import { haveOneHeader } from "../compare/rows";
import { looseValueDifference } from "../compare/values";
import { claimIn, type Statement } from "../statement";
import { isHedge, isLimit, Passage } from "./additions";
import type { Match } from "./match";

/**
 * What stands around a pair. In a `copied` passage the neighbours are the same word for word, so a changed word was
 * changed on purpose. In a `reworded` one they all differ, so a loose match is a restatement. A pair that is `alone`
 * has only its own words to go by.
 */
export type Setting = "alone" | "copied" | "reworded";

export interface Surroundings {
  readonly setting: Setting;
  /** The host, with the sentences beside it. */
  readonly passage: readonly Statement[];
  /** Whether the earlier notes use a term anywhere. */
  readonly isKnown: (term: string) => boolean;
  /** Whether the two stand in one place, or in places that add nothing to their words. */
  readonly isSamePlace: boolean;
}

/** A reworded sentence keeps this share of its terms, in the host or beside it. */
const LEAST_COVERAGE = 0.35;
/** In a terse sentence every term counts, and in a copied passage every change does. */
const [TERSE, TERSE_COVERAGE, CLOSE_COVERAGE] = [7, 0.55, 0.7];
/** With fewer terms than this, one exchanged word is most of what a statement says. */
const SHORT = 4;
/** An edit exchanges a word or two. More is a rewording. */
const MAX_EDITED = 2;

/** "To Paris" is not "from Paris". */
const keepsDirections = ({ partners }: Alignment): boolean =>
  ![...partners].some((pair) =>
    ["to", "from"].every((word) => pair.some(({ lead }) => lead.split(" ").includes(word))),
  );

/** "Over £100" and "over £1,000" can both hold, and are two rules. */
const keepsLimits = ({ partners }: Alignment): boolean =>
  ![...partners].some(([x, y]) => x.key !== y.key && [x, y].every(({ value }) => value && isBound(value)));

/** With no neighbours to go by, "by Friday" is not "on Friday", and a word that may be a synonym may not be one. */
function keepsSmallWords({ a, b, partners }: Alignment): boolean {
  // A word that only one has takes the preposition of the word after it.
  const isShifted = a.own.length + b.own.length > 0;
  return [...partners].every(([x, y]) => {
    const [first, second] = [prepositionOf(x), prepositionOf(y)];
    return (
      (x.key === y.key || (x.value !== undefined && [x, y].every(({ value }) => value?.low === value?.high))) &&
      (first === second || (isShifted && !(first && second)))
    );
  });
}

const prepositionOf = ({ lead }: Term): string => lead.split(" ").find((word) => PREPOSITIONS.has(word)) ?? "";

/** What was exchanged, where little else was. */
function editIn(alignment: Alignment): Difference | undefined {
  const { a, b, replacements, opposites, clashes } = alignment;
  const exchanged = replacements.filter(isInPlace).map(([x, y]) => [x.terms, y.terms] as const);
  const changes = [...[...clashes, ...opposites].map(([x, y]) => [[x], [y]] as const), ...exchanged];
  const change =
    changes.find((sides) => sides.every((terms) => terms.some(isParticular))) ??
    (Math.max(sizeOf(a.own), sizeOf(b.own)) <= MAX_EDITED ? changes[0] : undefined);
  return change && replaced(alignment, change, "wording");
}

/** The first line that each listing has and the other lacks. */
function codeEdit(a: Statement, b: Statement): Difference {
  const linesOf = ({ text }: Statement) => text.split("\n").map((line) => line.trim());
  const ownLine = (one: Statement, other: Statement) => {
    const known = new Set(linesOf(other));
    return (
      linesOf(one)
        .slice(1)
        .find((line) => !known.has(line)) ?? "no such line"
    );
  };
  return { kind: "setting", subject: "Code", sides: [ownLine(a, b), ownLine(b, a)], isSure: false };
}

/** Whether it is safe to read the two as one fact, given that neither adds a particular. */
function isRestatement(alignment: Alignment, { setting, passage }: Surroundings): boolean {
  const { a, b, moved, replacements, clashes } = alignment;
  if (isReversed(alignment) || clashes.length > 0 || !keepsDirections(alignment) || !keepsLimits(alignment))
    return false;
  // A task says all that a plain item does, and more.
  if (
    (b.claim.task && a.claim.task !== b.claim.task) ||
    (a.claim.form === "question") !== (b.claim.form === "question")
  )
    return false;
  if (setting === "alone")
    return (
      keepsSmallWords(alignment) &&
      b.own.length === 0 &&
      moved === 0 &&
      a.own.every((term) => !isLimit(term) && !isParticular(term)) &&
      a.own.length <= 1
    );
  if ([...a.own, ...b.own].some(isHedge)) return false;
  // "A pays B" has all the words of "B pays A".
  if (b.own.length === 0) return a.own.length > 0 || moved === 0 || a.claim.terms[0]?.key === b.claim.terms[0]?.key;
  // One thing for another, and nothing else changed, is an edit. Another verb is mostly a rewording.
  const isOnlySwap =
    a.gaps.length === 1 &&
    b.gaps.length === 1 &&
    moved === 0 &&
    replacements.some(isInPlace) &&
    ![a, b].some(({ own }) => own.some(mayBeVerb));
  const isShortSwap = replacements.length > 0 && sizeOf(b.claim.terms) < (isOnlySwap ? TERSE : SHORT);
  if (isShortSwap || (setting === "copied" && b.own.some(isLimit))) return false;
  // What is to be done is not what was done.
  const isOtherAct = (a.claim.form === "action") !== (b.claim.form === "action");
  const least =
    setting === "copied" || isOtherAct
      ? CLOSE_COVERAGE
      : sizeOf(b.claim.terms) <= TERSE
        ? TERSE_COVERAGE
        : LEAST_COVERAGE;
  return new Passage(passage).coverageOf(b.claim) >= least;
}

/** Whether the later statement has all of the host, in order and with nothing that turns or narrows it. */
function isFuller(alignment: Alignment): boolean {
  const { a, b, moved, clashes, opposites } = alignment;
  const keepsSense = a.claim.negations === b.claim.negations && a.claim.isConditional === b.claim.isConditional;
  const keepsForm =
    a.claim.task === b.claim.task && a.claim.form === b.claim.form && a.claim.subjectLength === b.claim.subjectLength;
  const addsOnly = a.own.length + moved + clashes.length + opposites.length === 0 && !b.own.some(isLimit);
  return (
    keepsSense &&
    keepsForm &&
    keepsLimits(alignment) &&
    addsOnly &&
    a.claim.addresses.every((one) => b.claim.addresses.includes(one))
  );
}

/** What the words show, less what a rewording explains, and with what only the neighbours show. */
function differenceBetween(
  { form, context }: Statement,
  { difference, alignment, haveOtherSubjects }: Comparison,
  { setting, isSamePlace }: Surroundings,
): Difference | undefined {
  if (!alignment) return difference;
  if (!difference) {
    const isOnePoint = form === "prose" && (setting === "reworded" || (setting === "copied" && !haveOtherSubjects));
    return isOnePoint ? looseValueDifference(alignment) : undefined;
  }
  const isMereWording = !difference.isSure && /^(?:wording|setting)$/.test(difference.kind);
  if (!isMereWording || setting === "copied") return difference;
  // Lists and tables are full of remarks that open alike and all hold.
  if (!isSamePlace || (difference.kind === "wording" && context.list)) return undefined;
  return setting === "reworded" && (form === "row" || sizeOf(alignment.b.claim.terms) >= SHORT)
    ? undefined
    : difference;
}

/** What a statement is to the host that it was paired with. */
export function relationOf(statement: Statement, host: Statement, comparison: Comparison, around: Surroundings): Match {
  const { likeness, alignment, haveOtherSubjects } = comparison;
  const { setting, passage, isKnown, isSamePlace } = around;
  // An item that is nothing but a figure does not say what it is the figure of.
  if (statement.context.list && !statement.context.parent && alignment?.shared === 0) return { relation: "new", host };
  const isEdit = setting === "copied" && likeness >= 0.5;
  const difference = differenceBetween(statement, comparison, around);
  if (difference)
    return {
      relation: "disagrees",
      host,
      isEdit,
      difference: { ...difference, isSure: difference.isSure && isSamePlace },
    };
  if (!alignment)
    return isEdit && isSamePlace
      ? { relation: "disagrees", host, isEdit, difference: codeEdit(host, statement) }
      : { relation: "new", host };
  const isOtherForm = statement.form !== host.form || !haveOneHeader(statement, host);
  // Between the same two sentences, another name is an edit. In a list it is another item.
  const isOtherItem =
    haveOtherSubjects && setting !== "reworded" && !(isEdit && statement.form === "prose" && !statement.context.list);
  if (isOtherForm || isOtherItem) return { relation: "new", host };
  const edit =
    isEdit && !(alignment.b.claim.form === "action" && statement.context.list) ? editIn(alignment) : undefined;
  if (edit) return { relation: "disagrees", host, isEdit, difference: edit };
  if (haveOtherSubjects && setting !== "reworded") return { relation: "new", host };
  // A rewrite may say "Amazon" for "the company", but not for another name.
  const hasOwnName = alignment.replacements.some((gaps) => gaps.every(({ terms }) => terms.some(isParticular)));
  const isKnownName = ({ text }: Term) => setting === "reworded" && !hasOwnName && isKnown(termOf(text) ?? "");
  const adds = new Passage(setting === "reworded" ? passage : [host]).isExtendedBy(claimIn(statement), isKnownName);
  const addsFootnote = statement.text.includes("[^") && !host.text.includes("[^");
  if (!adds && isRestatement(alignment, around)) return { relation: "restates", host, isFuller: addsFootnote };
  const isSupported =
    setting !== "alone" || (likeness >= 0.8 && keepsSmallWords(alignment) && !alignment.b.own.some(isParticular));
  return isSupported && isFuller(alignment)
    ? { relation: "restates", host, isFuller: true }
    : { relation: "new", host };
}
