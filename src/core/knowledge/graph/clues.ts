import type { EntityType } from "./graph";
import { isCoined, type Name } from "./names";
import { COMMON_PLACES, HEADS, KINDS, NATIONALITIES, PLACE_OPENERS, TECHNOLOGIES, TITLES } from "./vocabulary";

/** The weight of the evidence for each type. One is about enough to decide. */
export type Votes = Partial<Record<EntityType, number>>;

export function vote(votes: Votes, type: EntityType | undefined, weight: number): void {
  if (type) votes[type] = (votes[type] ?? 0) + weight;
}

const REACH = 90;
type Clue = readonly [RegExp, EntityType, number];

const BEFORE: readonly Clue[] = [
  [/\b(?:in|near|throughout|across) $/i, "Location", 0.7],
  [
    /\b(?:born|located|based|lived?s?|died|moved|situated|held|headquartered|travell?ed|returned) (?:in|to|at|near) (?:the )?$/,
    "Location",
    1,
  ],
  [/\b(?:north|south|east|west)(?:ern)?(?: of)? $/, "Location", 1.2],
  [
    /\b(?:joined|founded|signed (?:to|with)|(?:work|play)(?:s|ed|ing) (?:for|at)|(?:acquired|owned|published) by|members? of) (?:the )?$/,
    "Organization",
    1,
  ],
  [/\b(?:(?:written|directed|produced|founded|led|coined) by|married|starring|according to) $/, "Person", 0.9],
  [/\b(?:the|an?) $/i, "Person", -0.7],
  [/["“] ?$/, "Document", 0.5],
];
const AFTER: readonly Clue[] = [
  [
    /^,? (?:who|said|says|wrote|writes|died|married|was born|told|argues|and (?:his|her))\b|^ \((?:born|\d{4} ?[-–])/,
    "Person",
    1.3,
  ],
  [/^ (?:was (?:founded|formed|established)|acquired|announced)\b/, "Organization", 1],
];
const DESCRIPTION = /^(?: \([^()]{0,60}\))?(?:,| is| was| are| were|, is) (?:an?|the) ((?:[\p{L}-]+ ?){1,6})/u;
const END_OF_DESCRIPTION = / (?:of|in|on|for|from|that|which|who|with|by|at|to|based|located|founded|formed)\b/;

/** What the words around a name say about it. */
export function voteOnContext(votes: Votes, sentence: string, { start, end }: Name): void {
  const [before, after] = [sentence.slice(Math.max(start - 40, 0), start), sentence.slice(end, end + REACH)];
  for (const [pattern, type, weight] of BEFORE) if (pattern.test(before)) vote(votes, type, weight);
  for (const [pattern, type, weight] of AFTER) if (pattern.test(after)) vote(votes, type, weight);
  const [, noun = "", of] = /\b([A-Za-z]+)\.?( of)? $/.exec(before) ?? [];
  const kind = KINDS.get(noun);
  if (!of && TITLES.has(noun.toLowerCase()) && /^[A-Z]/.test(noun)) vote(votes, "Person", 2.5);
  else if (!of || kind === "Location") vote(votes, kind, 1.5);
  const described = DESCRIPTION.exec(after)?.[1]?.split(END_OF_DESCRIPTION)[0]?.split(" ") ?? [];
  vote(votes, KINDS.get(described.findLast((word) => KINDS.has(word)) ?? ""), start < 5 ? 3 : 1);
}

/** What a name's own words say about it. */
export function voteOnSpelling(votes: Votes, name: string): void {
  const words = name.toLowerCase().replace(/^the /, "").split(" ");
  const [first = "", last = ""] = [words[0], words.at(-1)];
  if (TECHNOLOGIES.has(first)) vote(votes, "Technology", words.length === 1 ? 8 : 2);
  if (words.length === 1) {
    if (COMMON_PLACES.has(first)) vote(votes, "Location", 5);
    if (/^\p{Lu}\p{Ll}+(?:shire|burgh?|ville|stan|land|bury|ford|polis)$/u.test(name)) vote(votes, "Location", 0.6);
    return;
  }
  const head = HEADS.get(words[words.indexOf("of") - 1] ?? last);
  // A phrase in lower case is no place and no firm: "mental state".
  if (/ \p{Lu}/u.test(name) || head === "Technology" || head === "Document") vote(votes, head, 3);
  if (PLACE_OPENERS.has(first) && !NATIONALITIES.has(last)) vote(votes, "Location", 1.2);
  if (/^\p{Lu}\p{Ll}+ \p{Lu}\. \p{Lu}|^(?:\p{Lu}\. ?){1,3} \p{Lu}\p{Ll}| Jr$/u.test(name)) vote(votes, "Person", 2);
  if (isCoined(name) && !/^Ma?c/.test(name)) vote(votes, "Person", -1);
}
