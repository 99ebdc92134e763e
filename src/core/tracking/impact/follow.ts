import { sizeOf, type Term } from "../../language/claim";
import { compareClaims } from "../../statements/compare/claims";
import { dice } from "../../lists/overlap";
import { sum } from "../../lists/totals";
import type { Edit, Swap } from "./edits";
import type { Fact } from "./facts";
import { LOOSELY, sameTerm } from "./same-term";
import { bestLikeness, likeness, type Backing, type Support } from "./support";

/** How an edit to a source bears on a fact of a derived note. */
export interface Effect {
  readonly fact: Fact;
  readonly edit: Edit;
  readonly kind: "value" | "reversed" | "removed" | "changed";
  /** The terms of the fact that are now wrong, with the swap that made them so. */
  readonly own?: { readonly terms: readonly Term[]; readonly swap: Swap };
  /** How well the edited fact bore it out. */
  readonly backing: Backing;
  /** False where it may only look so. Such a line is not named, and keeps the change from being called harmless. */
  readonly isSure: boolean;
}

/** A source before and after. */
export interface Versions {
  readonly before: Support;
  readonly after: Support;
}

/** A fact rests on another that accounts for this share of it. */
const RESTS_ON = 0.4;
/** Another fact must explain a term this much of the way as well, to leave in doubt which of them it came from. */
const RIVAL = 0.95;

function ownTermsFor(fact: Fact, { lost, kind }: Swap): Term[][] {
  const isLost = (term: Term) => lost.some((other) => (kind === "value" ? sameTerm : likeness)(term, other) > 0);
  if (kind === "value") return fact.terms.filter(isLost).map((term) => [term]);
  const runs: Term[][] = [];
  fact.terms.forEach((term, at) => {
    if (!isLost(term)) return;
    if (runs.at(-1)?.at(-1) === fact.terms[at - 1] && at > 0 && runs.length > 0) runs.at(-1)!.push(term);
    else runs.push([term]);
  });
  // One Chinese character is no word, and "the Registry" is not "a registry".
  const words = runs.filter((run) => sizeOf(run) >= Math.min(1, sizeOf(lost)));
  const spelledAlike = words.filter((run) => run.every(({ text }) => lost.some((term) => term.text === text)));
  return spelledAlike.length > 0 ? spelledAlike : words;
}

/** "About 50k" still holds when 48,200 becomes 49,000, and "in 2026" when a day has moved. */
function stillHolds(own: Term, { lost: [old], gained: [now, unit] }: Swap): boolean {
  if (!now || (unit && own.value && own.value.dimension !== now.value?.dimension)) return false;
  return sameTerm(own, now) > 0 && sameTerm(own, now) >= sameTerm(own, old!);
}

/** Whether a swap changed a thing on purpose, where a rewording drops and shuffles names and words too. */
function isPointed({ kind, lost, gained }: Swap, { isSmall }: Edit): boolean {
  if (kind === "value" || isSmall) return true;
  const areNames = [...lost, ...gained].every((term) => term.kind !== "word");
  return gained.length > 0 && (kind === "name" ? areNames : lost.length === 1 && gained.length === 1);
}

/** Whether two notes would seldom share a term by chance. A count up to twelve is shared all the time. */
function isTelling({ value, kind }: Term, swap: Swap, strength: number): boolean {
  if (!value) return swap.kind !== "wording" && (strength === 1 || strength === LOOSELY || kind === "name");
  if (swap.gained.length === 0 && value.amount === 1) return false;
  const isSmallCount = Number.isInteger(value.amount) && value.amount! <= 12;
  return !isSmallCount || (strength === 1 && value.dimension !== "");
}

function swapEffects(fact: Fact, edit: Edit, swap: Swap, { before, after }: Versions): Effect[] {
  return ownTermsFor(fact, swap).flatMap((terms): Effect[] => {
    const [first] = terms as [Term];
    if (stillHolds(first, swap)) return [];
    const backing = before.backing(fact, edit.before, terms);
    const strengthIn = ({ terms: others }: Fact) => Math.max(0, ...others.map((other) => likeness(first, other)));
    const strength = strengthIn(edit.before);
    const worthOf = ({ score, fact: holder }: Backing) => (score + 0.2) * (strengthIn(holder) === 1 ? 1 : 0.6);
    const holdsAll = (other: Fact) => terms.every((term) => other.terms.some((one) => sameTerm(term, one) > 0));
    const rivals = after
      .holding(first)
      .filter(
        (other) =>
          holdsAll(other) && (other !== edit.after || swap.kind !== "value" || isSecondUse(fact, first, edit, swap)),
      )
      .map((other) => after.backing(fact, other, terms));
    if (rivals.some((rival) => worthOf(rival) >= worthOf(backing) * RIVAL && rival.score > 0)) return [];
    const [best] = before.best(fact, terms, 1);
    const isElsewhere = best !== undefined && best.fact !== edit.before && best.score > backing.score * 2 + 0.5;
    // What the source gave in one place alone can have come from no other.
    const isOnly = rivals.every(
      (rival) => strengthIn(rival.fact) < strength || (rival.score === 0 && backing.score > 0),
    );
    const isDistinctive =
      isOnly &&
      (swap.gained.length > 0 || (strength === 1 && first.value?.dimension !== "")) &&
      isTelling(first, swap, strength) &&
      (strength === 1 || !isElsewhere);
    const rests = backing.share >= (strength < 1 || swap.kind === "wording" ? 0.25 : 0.15) && !isElsewhere;
    const isNamed = swap.kind !== "wording" ? isPointed(swap, edit) : changesMeaning(fact, edit, swap, before, after);
    const kind = swap.gained.length === 0 ? "removed" : swap.kind === "wording" ? "changed" : "value";
    if (!rests && !isDistinctive && backing.score === 0 && !isTelling(first, swap, strength)) return [];
    return [
      {
        fact,
        edit,
        kind,
        own: { terms, swap },
        backing,
        isSure:
          (rests ||
            isDistinctive ||
            (swap.kind === "wording" && edit.before.form !== "sentence" && terms.length > 1)) &&
          isNamed,
      },
    ];
  });
}

/** Whether a value is the one that an edited sentence still gives in another place, going by the words beside it. */
function isSecondUse(fact: Fact, term: Term, { before, after }: Edit, { lost }: Swap): boolean {
  const company = ({ terms }: Fact, one: Term) =>
    terms.slice(Math.max(terms.indexOf(one) - 2, 0), terms.indexOf(one) + 3).filter((other) => other !== one);
  const fitOf = (holder: Fact, one: Term) =>
    sum(company(fact, term), (other) => bestLikeness(other, company(holder, one)));
  return after!.terms.some((kept) => sameTerm(term, kept) > 0 && fitOf(after!, kept) >= fitOf(before, lost[0]!));
}

/** Whether ordinary words that were replaced said something else than those that replace them. */
function changesMeaning(fact: Fact, edit: Edit, { lost, gained }: Swap, before: Support, after: Support): boolean {
  if (!edit.after) return false;
  if (edit.before.form !== "sentence") return sizeOf(edit.before.terms) <= 3;
  const differs = (other: Fact) => compareClaims(fact.claim, other.claim).difference !== undefined;
  if (differs(edit.after) && !differs(edit.before)) return true;
  const [was, is] = [before.backing(fact, edit.before), after.backing(fact, edit.after)];
  // A rewording moves words about, and keeps what they meant. A correction strikes some out where they stand.
  const isStruck = edit.keepsOrder && gained.length > 0 && !isRespelled(lost, gained);
  return was.share >= RESTS_ON * 0.75 && is.score < was.score * (isStruck ? 0.95 : edit.isShuffled ? 0 : 0.55);
}

/** A typo that was mended. */
const isRespelled = (lost: readonly Term[], gained: readonly Term[]): boolean =>
  dice(new Set(lost.map(({ text }) => text).join("")), new Set(gained.map(({ text }) => text).join(""))) >= 0.85;

/** The effects of one edit on one fact. */
export function effectsOn(fact: Fact, edit: Edit, versions: Versions): Effect[] {
  const { before, after } = versions;
  const swapped = edit.swaps.flatMap((swap) => swapEffects(fact, edit, swap, versions));
  const isWhole = !edit.after || edit.isReversed || !edit.isSmall;
  if (!isWhole || fact.form === "heading" || edit.before.form === "heading") return swapped;
  const backing = before.backing(fact, edit.before);
  if (backing.count < 1 || backing.share < RESTS_ON / 2) return swapped;
  const [best] = after.best(fact, [], 1);
  const [rival] = before.best(fact, [], 1);
  const isBest = backing.score >= (rival?.score ?? 0) * RIVAL;
  const rests = isBest && backing.share >= RESTS_ON && (backing.count >= 1.5 || backing.share >= 0.6);
  if (edit.isReversed && edit.after) {
    const sidesWith = ({ claim }: Fact) => claim.negations === fact.claim.negations;
    const agreesNow = sidesWith(edit.after) && !sidesWith(edit.before) && after.backing(fact, edit.after).share >= 0.8;
    const isSure = rests && !agreesNow;
    return isBest && !swapped.some((effect) => effect.isSure && effect.kind === "value")
      ? [{ fact, edit, kind: "reversed", backing, isSure }]
      : swapped;
  }
  const kept = (best?.score ?? 0) / backing.score;
  const isCut = rests && !edit.isShuffled && backing.share >= 0.6 && !swapped.some(({ isSure }) => isSure);
  if (edit.after)
    return isBest && kept < 0.5 ? [...swapped, { fact, edit, kind: "changed", backing, isSure: isCut }] : swapped;
  return isBest && kept < 0.9
    ? [...swapped, { fact, edit, kind: "removed", backing, isSure: rests && kept < 0.75 }]
    : swapped;
}
