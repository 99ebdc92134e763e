import { isParticular, sizeOf, type Term } from "../../language/claim";
import { termOf } from "../../language/terms";
import { isInPlace, type Alignment } from "../compare/align-terms";
import type { Comparison } from "../compare/compare";
import type { Difference } from "../compare/difference";
import { isReversed } from "../compare/polarity";
import { replaced } from "../compare/replacement";
import { haveOneHeader } from "../compare/rows";
import { claimIn, type Statement } from "../statement";
import { isLimit, Passage } from "./additions";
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
/** With fewer terms than this, one exchanged word is most of what a statement says. */
const SHORT = 4;
/** An edit exchanges a word or two. More is a rewording. */
const MAX_EDITED = 2;
/** Code with this share of its lines in common is one listing in two versions. */
const CLOSE_CODE = 0.8;
const MIN_CODE_LINES = 6;

/** "To Paris" is not "from Paris". */
const keepsDirections = ({ partners }: Alignment): boolean =>
  ![...partners].some((pair) =>
    ["to", "from"].every((word) => pair.some(({ lead }) => lead.split(" ").includes(word))),
  );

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

/** Whether it is safe to read the two as one fact, given that neither adds a particular. */
function isRestatement(alignment: Alignment, { setting, passage }: Surroundings): boolean {
  const { a, b, moved, replacements, clashes } = alignment;
  if (isReversed(alignment) || clashes.length > 0 || !keepsDirections(alignment)) return false;
  if (a.claim.task !== b.claim.task || (a.claim.form === "question") !== (b.claim.form === "question")) return false;
  if (setting === "alone")
    return (
      b.own.length === 0 &&
      moved === 0 &&
      a.own.every((term) => !isLimit(term) && !isParticular(term)) &&
      a.own.length <= 1
    );
  if (b.own.length === 0) return true;
  const isShortSwap = sizeOf(b.claim.terms) < SHORT && replacements.length > 0;
  if (isShortSwap || (setting === "copied" && b.own.some(isLimit))) return false;
  return new Passage(passage).coverageOf(b.claim) >= (setting === "copied" ? 0.7 : LEAST_COVERAGE);
}

/** Whether the later statement has all of the host, in order and with nothing that turns or narrows it. */
function isFuller(alignment: Alignment): boolean {
  const { a, b, moved, clashes, opposites } = alignment;
  const keepsSense = a.claim.negations === b.claim.negations && a.claim.isConditional === b.claim.isConditional;
  const keepsForm =
    a.claim.task === b.claim.task && a.claim.form === b.claim.form && a.claim.subjectLength === b.claim.subjectLength;
  const addsOnly = a.own.length + moved + clashes.length + opposites.length === 0 && !b.own.some(isLimit);
  return keepsSense && keepsForm && addsOnly && a.claim.addresses.every((one) => b.claim.addresses.includes(one));
}

/** What a statement is to the host that it was paired with. */
export function relationOf(statement: Statement, host: Statement, comparison: Comparison, around: Surroundings): Match {
  const { likeness, difference, alignment, haveOtherSubjects } = comparison;
  const { setting, passage, isKnown, isSamePlace } = around;
  const isEdit = setting === "copied" && likeness >= 0.5;
  const isMereWording = difference && !difference.isSure && /^(?:wording|order|setting)$/.test(difference.kind);
  if (
    difference &&
    !(
      isMereWording &&
      setting === "reworded" &&
      statement.form === "prose" &&
      !(alignment && sizeOf(alignment.b.claim.terms) < SHORT)
    )
  )
    return {
      relation: "disagrees",
      host,
      isEdit,
      difference: { ...difference, isSure: difference.isSure && isSamePlace },
    };
  if (!alignment) {
    const isVersion =
      likeness >= CLOSE_CODE && statement.text.split("\n").length >= MIN_CODE_LINES && setting === "copied";
    return { relation: isVersion ? "restates" : "new", host };
  }
  const isOtherForm = statement.form !== host.form || !haveOneHeader(statement, host);
  if (isOtherForm || (haveOtherSubjects && setting !== "reworded")) return { relation: "new", host };
  const edit = isEdit && alignment.b.claim.form !== "action" ? editIn(alignment) : undefined;
  if (edit) return { relation: "disagrees", host, isEdit, difference: edit };
  // A rewrite may say "Amazon" for "the company", but not for another name.
  const hasOwnName = alignment.replacements.some((gaps) => gaps.every(({ terms }) => terms.some(isParticular)));
  const isKnownName = ({ text }: Term) => setting === "reworded" && !hasOwnName && isKnown(termOf(text) ?? "");
  const adds = new Passage(setting === "reworded" ? passage : [host]).isExtendedBy(claimIn(statement), isKnownName);
  if (!adds && isRestatement(alignment, around)) return { relation: "restates", host };
  const isSupported = setting !== "alone" || (likeness >= 0.8 && !alignment.b.own.some(isParticular));
  return isSupported && isFuller(alignment)
    ? { relation: "restates", host, isFuller: true }
    : { relation: "new", host };
}
