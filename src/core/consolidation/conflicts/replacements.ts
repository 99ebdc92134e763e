import { END, START, textOf, type Alignment, type Gap, type Pair, type Side } from "./alignment";
import type { Claim } from "./claim";
import { areAlternatives } from "./meanings";
import { exclusionIn, originIn, rewordingIn, slotIn } from "./descriptions";
import { isInSubject } from "./subjects";
import type { Term } from "./terms";
import { finding, type Finding } from "./finding";
import { OPEN_ENDED } from "./vocabulary";

/** Fields that hold one value at a time, so that any other word in them is a change. */
const SINGLE_FIELD =
  /\b(?:status|state|owner|assignee|reviewer|maintainer|priority|severity|default|mode|level|theme|licen[cs]e|format|language|branch|lead|database|region|environment)$|状态|状態/i;
export const isSingleField = (name: string): boolean => SINGLE_FIELD.test(name);
const SETTING = /\b(?:defaults? (?:value )?(?:to|is)|default \w+ is|set to|by default)\b|\bdefault:/i;

/** The same statement with another name, setting or word in one place. */
export function replacementDisagreement(alignment: Alignment): Finding | undefined {
  const { a, b, replacements } = alignment;
  if (a.claim.isEntry || b.claim.isEntry || a.claim.task || b.claim.task) return undefined;
  for (const pair of replacements) {
    const [x, y] = pair;
    if (x.before === START || y.before === START) continue;
    const found = choiceIn(alignment, pair) ?? settingIn(alignment, pair) ?? nameIn(alignment, pair);
    if (found) return found;
  }
  return slotIn(alignment) ?? originIn(alignment) ?? exclusionIn(alignment) ?? rewordingIn(alignment);
}

/** Whether the pair is all that differs. */
const isOnlyChange = ({ a, b }: Alignment, [x, y]: Pair<Gap>): boolean =>
  a.own.length === x.terms.length && b.own.length === y.terms.length && x.before === y.before && x.after === y.after;

function choiceIn(alignment: Alignment, pair: Pair<Gap>): Finding | undefined {
  const [[x, ...xs], [y, ...ys]] = [pair[0].terms, pair[1].terms];
  if (!x || !y || xs.length + ys.length > 0 || !areAlternatives(x.key, y.key)) return undefined;
  const isOnly = isOnlyChange(alignment, pair);
  if (!isOnly && alignment.shared < 6) return undefined;
  return finding(x.kind === "name" ? "date" : "setting", x.text, y.text, isOnly && x.lead === y.lead);
}

function settingIn(alignment: Alignment, pair: Pair<Gap>): Finding | undefined {
  const [{ terms: xs, start }, { terms: ys }] = pair;
  const { a, b } = alignment;
  if (!isOnlyChange(alignment, pair) || xs.length > 2 || ys.length > 2) return undefined;
  if (xs.some((term) => term.value) && ys.some((term) => term.value)) return undefined;
  const leads = [xs[0]?.lead, ys[0]?.lead];
  if (!leads.every((lead) => lead === ":" || lead === "is" || lead === "to")) return undefined;
  const isField = !leads.includes("to") && pair[0].after === END && isSingleField(a.claim.terms[start - 1]?.text ?? "");
  const isSetting = SETTING.test(a.claim.text) && SETTING.test(b.claim.text);
  if (!isField && !isSetting) return undefined;
  const all = [...xs, ...ys];
  // Plain words may be synonyms: "Status: ready" and "Status: working".
  const isLiteral = all.every((term) => term.kind === "code");
  const isNamed = all.every((term) => term.kind === "name") && !/status|state/i.test(a.claim.text);
  return finding(isNamed ? "name" : "setting", textOf(xs), textOf(ys), isLiteral || isNamed);
}

/** The names of a gap that the other statement has nowhere, not even as initials. */
function newNames(gap: Gap, side: Side, other: Side): Term[] {
  const initials = (terms: readonly Term[]) => terms.map((term) => term.text[0]?.toLowerCase()).join("");
  const isShortened = (term: Term) =>
    /^[A-Z.]{2,6}$/.test(term.text) &&
    initials(other.claim.terms).includes(term.text.toLowerCase().replaceAll(".", ""));
  return gap.terms.filter(
    (term) =>
      term.kind === "name" && !other.claim.keys.has(term.key) && !isShortened(term) && !isInSubject(side.claim, term),
  );
}

function nameIn(alignment: Alignment, pair: Pair<Gap>): Finding | undefined {
  const { a, b, shared } = alignment;
  const [x, y] = pair;
  const [left, right] = [newNames(x, a, b), newNames(y, b, a)];
  const [first, second] = [left[0], right[0]];
  if (!first || !second || first.inBrackets !== second.inBrackets) return undefined;
  // One name against a long list of them may be a member that the list spells differently, or leaves out.
  if (Math.abs(x.terms.length - y.terms.length) > 5 && shared < 7) return undefined;
  if (shared < 7 && (isOpenEnded(a.claim, x) || isOpenEnded(b.claim, y))) return undefined;
  const rest = [a.own.length - left.length, b.own.length - right.length];
  const isExact = isOnlyChange(alignment, pair) && Math.max(...rest) === 0 && first.lead === second.lead;
  if (!a.claim.isSentence || !b.claim.isSentence) {
    const isValue =
      first.lead === ":" ||
      (a.claim.subjectLength !== undefined && b.claim.subjectLength !== undefined && first.lead !== "");
    const isSure =
      first.lead === ":" &&
      isSingleField(a.claim.terms[x.start - 1]?.text ?? "") &&
      !/status|state/i.test(a.claim.text);
    return isExact && isValue && x.after === END ? finding("name", textOf(left), textOf(right), isSure) : undefined;
  }
  if (!isExact && !isSamePlace(alignment, pair, Math.min(...rest))) return undefined;
  // "On Windows" and "for Linux" tend to say where a statement holds, and a listed name is one of several.
  const isInstruction = a.claim.isInstruction || b.claim.isInstruction;
  if (isInstruction && first.lead === "") return undefined;
  const isSure = isExact && !isInstruction && !first.inBrackets && /^(?:is|:|in|by|to)$/.test(first.lead);
  return finding("name", textOf(left), textOf(right), isSure);
}

/** Whether two gaps play the same part in sentences that differ elsewhere too. */
function isSamePlace({ a, b, shared }: Alignment, [x, y]: Pair<Gap>, otherChanges: number): boolean {
  if (a.claim.isInstruction || b.claim.isInstruction || shared < 2 || otherChanges * 2 > shared) return false;
  if (x.before === y.before && x.after === y.after && shared >= 5) return true;
  const lead = (gap: Gap) => gap.terms[0]?.lead;
  if (x.before === y.before)
    return lead(x) === lead(y) && [x, y].every((gap) => gap.terms.slice(0, 2).some((term) => term.kind === "name"));
  return x.after !== END && [x, y].every((gap) => gap.terms.at(-1)?.kind === "name");
}

const isOpenEnded = ({ words }: Claim, gap: Gap): boolean =>
  gap.terms[0]?.lead === "for" || words.some((word) => OPEN_ENDED.has(word) || word === "can");
