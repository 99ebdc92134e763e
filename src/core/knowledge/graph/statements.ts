import { isStopWord } from "../../language/terms";
import { keyOf, type Name } from "./names";
import type { RelationRule } from "./ontology";

/** Two names joined by a cue. Which rule holds depends on their types, which are known only later. */
export interface StatedRelation {
  readonly first: Name;
  readonly second: Name;
  readonly rules: readonly RelationRule[];
}

const DOUBT =
  /\b(?:not|no|never|neither|nor|without|cannot|if|unless|whether|might|may|could|would|should|formerly|previously|used to|instead of|rather than)\b|n['’]t\b|\?$/i;
const FILLER =
  /\b(?:the|an?|our|its|their|is|are|was|were|has|been|also|now|still|only|just|currently|mainly|heavily|which|who|that)\b|,/g;
const LIST_GAP = /^(?:,|,? and)(?: the| an?)? $/;
const PREPOSITION = /\b(?:of|in|on|for|to|with|from|by|at|about|into) (?:the |an? |your )?$/i;
const MAX_GAP = 60;

function cueOf(gap: string): string {
  const lower = gap.toLowerCase().replace(/\s+/g, " ");
  return /^ is an? $/.test(lower) ? "is a" : lower.replace(FILLER, " ").replace(/ +/g, " ").trim();
}

/** In "uses Redis keys" the name only describes what is used, and in "and Redis is fast" it opens a new clause. */
function endsPhrase(text: string, { end }: Name): boolean {
  const next = /^(['’]s)?(?: (\p{L}+))?/u.exec(text.slice(end, end + 30));
  const word = next?.[2];
  return !next?.[1] && (!word || (isStopWord(word) && !/^(?:is|are|was|has|does|can|will)$/.test(word)));
}

/** A link's label may speak of something else than its note: "uses [[Security|encryption]]". */
function isNamedAsWritten({ text, title }: Name): boolean {
  return title === undefined || keyOf(title).includes(keyOf(text).replace(/(?:s|ing)$/, ""));
}

/** What a sentence asserts of neighbouring names. One that denies, asks or supposes asserts nothing. */
export function statementsIn(
  text: string,
  names: readonly Name[],
  allRules: readonly RelationRule[],
): StatedRelation[] {
  const statements: StatedRelation[] = [];
  if (names.length < 2 || text.endsWith("?")) return statements;
  const doubt = text.search(DOUBT);
  let last: StatedRelation | undefined;
  names.forEach((second, index) => {
    const first = names[index - 1];
    if (!first || (doubt >= 0 && doubt < second.start)) return;
    const gap = text.slice(first.end, second.start);
    if (last && LIST_GAP.test(gap) && last.rules[0]?.type !== "LOCATED_IN") last = { ...last, second };
    else {
      const cue = gap === ", " ? "in" : gap.length > MAX_GAP ? "" : cueOf(gap);
      const isObject =
        PREPOSITION.test(text.slice(Math.max(first.start - 12, 0), first.start)) && !/^, (?:which|who)/.test(gap);
      // Only a pair stands for "town, country": three names or more are a list.
      const isList =
        gap === ", " &&
        (/^,? (?:and|or) |^, \p{Lu}/u.test(text.slice(second.end, second.end + 6)) || text.endsWith(", ", first.start));
      // In "you can draw graphs using X" it is not the graphs that use X.
      const isMeans = /^ using /.test(gap);
      const rules =
        isList || isMeans || (isObject && cue !== "in") ? [] : allRules.filter((rule) => rule.cue.test(cue));
      last = rules.length > 0 ? { first, second, rules } : undefined;
    }
    if (last && endsPhrase(text, second) && [last.first, second].every(isNamedAsWritten)) statements.push(last);
  });
  return statements;
}
