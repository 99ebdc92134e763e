import { diffArrays } from "diff";
import { diff3Merge } from "node-diff3";
import { claimOf } from "../../language/claim";
import { sentenceSpans } from "../../language/sentences";
import { tokensOf, wordsOf } from "../../language/tokens";
import { isCard, isParsedLine } from "../../markdown/syntaxes";
import { compareClaims } from "../../statements/compare/claims";
import { isHedge } from "../../statements/match/additions";
import { dice } from "../../lists/overlap";
import { keyOfWords, type Unit } from "./units";

// Two wordings of one line.

/** Lines that share this much of their words are one line, if one of them is known to be the older. */
const ALIKE = 0.5;
/** Two short items that differ in a word are two items. From this length on, this much in common makes them one. */
const [LONG, CLOSE] = [7, 0.75];

const piecesOf = (unit: Unit): string[] => (unit.kind === "whole" ? unit.key.split("\n") : wordsOf(unit.key));
const likenessOf = (a: Unit, b: Unit): number => dice(new Set(piecesOf(a)), new Set(piecesOf(b)));

function isWithin(short: readonly string[], long: readonly string[]): boolean {
  let at = 0;
  for (const piece of long) if (piece === short[at]) at++;
  return at === short.length;
}

/** Whether the second has all of the first in order, and nothing that turns it round. */
function isExtendedTo(short: string, long: string): boolean {
  const tokens = (text: string) =>
    tokensOf(keyOfWords(text)).flatMap(({ kind, text: token }) => (kind === "mark" ? [] : token));
  if (!isWithin(tokens(short), tokens(long))) return false;
  // A further sentence changes nothing about those before it.
  if (
    sentencesIn(long)
      .map(keyOfWords)
      .join("\n")
      .startsWith(`${sentencesIn(short).map(keyOfWords).join("\n")}\n`)
  )
    return true;
  const [a, b] = [claimOf(short), claimOf(long)];
  return a.negations === b.negations && a.terms.filter(isHedge).length === b.terms.filter(isHedge).length;
}

export const areAlike = (a: Unit, b: Unit): boolean => likenessOf(a, b) >= ALIKE;

/** Whether two lines are one line, with nothing to tell what either was before. */
export function areOneLine(a: Unit, b: Unit): boolean {
  const likeness = likenessOf(a, b);
  if (a.kind === "whole") return likeness >= ALIKE && (/^\s*(?:```|~~~|<%)/.test(a.raw) || likeness >= CLOSE);
  if (isCard(a.words) || isCard(b.words)) return a.key.split("::")[0] === b.key.split("::")[0];
  const length = Math.min(piecesOf(a).length, piecesOf(b).length);
  if (likeness < 0.4 || length < 2) return false;
  if (isExtendedTo(a.words, b.words) || isExtendedTo(b.words, a.words)) return true;
  const [own, other] = [new Set(sentencesIn(a.words).map(keyOfWords)), sentencesIn(b.words).map(keyOfWords)];
  if (other.some((sentence) => own.has(sentence))) return true;
  const { difference, haveOtherSubjects } = compareClaims(claimOf(a.words), claimOf(b.words));
  return Boolean(difference?.isSure) || (length >= LONG && likeness >= CLOSE && !haveOtherSubjects);
}

/** Each with the white space before it. */
function sentencesIn(text: string): string[] {
  const spans = isParsedLine(text) ? [{ end: text.length }] : sentenceSpans(text);
  return spans.map(({ end }, at) => text.slice(spans[at - 1]?.end ?? 0, end));
}

export interface Reconciled {
  readonly words: string;
  /** The passages in which the two disagree, each as it stands and as it was given up. */
  readonly clashes: readonly { readonly stands: string; readonly lost: string }[];
}

/** Both sides' changes to a line, if they touch different words of it. */
export function threeWays(ours: Unit, base: Unit, theirs: Unit): string | undefined {
  const split = ({ words, kind }: Unit) => words.match(kind === "whole" ? /[^\n]*\n|[^\n]+/g : /\s*\S+/g) ?? [];
  const regions = diff3Merge(split(ours), split(base), split(theirs));
  return regions.every(({ ok }) => ok) ? regions.flatMap(({ ok }) => ok ?? []).join("") : undefined;
}

/** All that two wordings say. Where they disagree, the one that `prefersTheirs` names stands. */
export function twoWays(ours: Unit, theirs: Unit, prefersTheirs: boolean): Reconciled {
  const clashes: { stands: string; lost: string }[] = [];
  const settle = (own: string, other: string): string => {
    const grows =
      ours.kind === "whole" ? (a: string, b: string) => isWithin(a.split(/\r?\n/), b.split(/\r?\n/)) : isExtendedTo;
    if (grows(other, own)) return own;
    if (grows(own, other)) return other;
    const [stands, lost] = prefersTheirs ? [other, own] : [own, other];
    clashes.push({ stands: stands.trim(), lost: ours.kind === "whole" ? lost : lost.trim() });
    return stands;
  };
  if (ours.kind !== "line" && (ours.kind !== "item" || ours.box))
    return { words: settle(ours.words, theirs.words), clashes };
  const [own, other] = [sentencesIn(ours.words), sentencesIn(theirs.words)];
  const merged: string[] = [];
  const [removed, added]: [string[], string[]] = [[], []];
  const closeGap = () => {
    const isPair = (a: string, b: string) =>
      (own.length === 1 && other.length === 1) || dice(new Set(wordsOf(a)), new Set(wordsOf(b))) >= ALIKE;
    for (const sentence of removed.splice(0)) {
      const at = added.findIndex((one) => isPair(sentence, one));
      merged.push(at < 0 ? sentence : settle(sentence, added.splice(at, 1)[0]!));
    }
    merged.push(...added.splice(0));
  };
  let [a, b] = [0, 0];
  for (const change of diffArrays(own.map(keyOfWords), other.map(keyOfWords))) {
    if (change.removed) removed.push(...own.slice(a, (a += change.count)));
    else if (change.added) added.push(...other.slice(b, (b += change.count)));
    else {
      closeGap();
      merged.push(...own.slice(a, (a += change.count)));
      b += change.count;
    }
  }
  closeGap();
  const spaced = merged.map((sentence, at) =>
    at === 0
      ? sentence.trimStart()
      : /^\s/.test(sentence) || /[。！？]$/.test(merged[at - 1]!)
        ? sentence
        : ` ${sentence}`,
  );
  return { words: spaced.join("") + /\s*$/.exec(ours.words)![0], clashes };
}
