import { START, textOf, type Alignment, type Side } from "./alignment";
import type { Claim } from "./claim";
import { finding, type Finding } from "./finding";
import { FILLERS, VERBS } from "./vocabulary";

/** In longer sentences, phrases change places for style far more often than for meaning. */
const MAX_WORDS = 14;
/** Words between two parties that hold both ways. */
const MUTUAL =
  /^(?:and|or|with|vs|versus|equals?|match(?:es)?|meets?|met|married|borders?|near|next|beside|like|same|und|et|[^\p{L}→>]+)$/u;

/** Two parties that have changed places around what links them: "A calls B" and "B calls A". */
export function roleDisagreement(a: Claim, b: Claim): Finding | undefined {
  const [left, right] = [wordsOf(a), wordsOf(b)];
  if (left.length !== right.length || left.length > MAX_WORDS) return undefined;
  let [start, end] = [0, left.length];
  while (start < end && left[start] === right[start]) start++;
  while (end > start && left[end - 1] === right[end - 1]) end--;
  const [x, y] = [left.slice(start, end), right.slice(start, end).join(" ")];
  if (x.some((word) => MUTUAL.test(word))) return undefined;
  for (let i = 1; i < x.length - 1; i++)
    for (let j = i + 1; j < x.length; j++) {
      const [first, link, second] = [x.slice(0, i), x.slice(i, j), x.slice(j)];
      if ([...second, ...link, ...first].join(" ") !== y) continue;
      const isDirected = link.some(
        (word) => /^(?:to|than|before|after|over|into|→|>)$|\p{L}{2}(?:s|ed|ing)$/u.test(word) && !VERBS.has(word),
      );
      if (isDirected) return finding("order", x.join(" "), y, false);
    }
  return undefined;
}

const PAST = /^(?:\p{Lu}\p{Ll}+ ){1,3}(?:also |has )?(?:\p{Ll}{3,}ed|wrote|won|made|built|led|was)\b/u;
const HELD_ALONE =
  /^(?:(?:\p{Lu}\p{Ll}+ ){1,2})(?:owns|leads|chairs|is the (?:owner|lead|chair|head|maintainer|manager|capital))\b/u;

/** A post that one party holds at a time, given to another: "Ada leads the team" and "Grace leads the team". */
export function holderDisagreement({ a, b, opposites, shared }: Alignment): Finding | undefined {
  const isOnlyChange = [a, b].every(({ gaps }) => gaps.length === 1 && gaps[0]?.before === START);
  // A long account of one event has one actor too.
  const isEvent = (side: Side) =>
    shared >= 7 &&
    side.own.length <= 3 &&
    side.own.every((term) => /^\p{Lu}\p{Ll}+$/u.test(term.text) && term.lead === "") &&
    PAST.test(side.claim.text);
  const isPost = [a, b].every(
    (side) => side.claim.negations === 0 && (HELD_ALONE.test(side.claim.text) || isEvent(side)),
  );
  return isOnlyChange && isPost && opposites.length === 0
    ? finding("name", textOf(a.own), textOf(b.own), false)
    : undefined;
}

const wordsOf = (claim: Claim): string[] =>
  claim.words.filter((word) => word !== "." && (!FILLERS.has(word) || MUTUAL.test(word)));
