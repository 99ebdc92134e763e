import { maxBy, sum } from "../../lists/totals";
import { vote, voteOnSpelling, type Votes } from "./clues";
import type { NameCandidate, Evidence } from "./evidence";
import { ENTITY_TYPES, type EntityType } from "./graph";
import { isCoined } from "./names";
import type { Ontology } from "./ontology";
import type { Tagging } from "./tagger";
import { NATIONALITIES, TECHNOLOGIES, TITLES } from "./vocabulary";

export interface Verdict {
  /** The likeliest, which decides which relations it can take part in. */
  readonly type: EntityType;
  /** Whether the notes give a reason for the type. */
  readonly isEvident: boolean;
  /** The weight of the evidence for the type: 0 for a guess. */
  readonly weight: number;
  /** Whether the name stands on its own evidence. Another may yet be the short form of one that does. */
  readonly isName: boolean;
}

const LEAST_WEIGHT = 0.6;
const PERSONAL =
  /^\p{Lu}[\p{Ll}'’-]+\p{L}*(?: (?:\p{Lu}\.|de|van|von|der|da|di|al|\p{Lu}\p{Ll}+)){0,2} \p{Lu}[\p{L}'’-]*\p{Ll}$/u;

export const timesSeen = ({ forms }: NameCandidate): number => sum(Object.values(forms), (count) => count);

/** Whether a candidate names something, and what kind of thing. */
export function judge(
  candidate: NameCandidate,
  { lowerCase }: Evidence,
  ontology: Ontology,
  tagging?: Tagging,
): Verdict {
  const { name, note, forms } = candidate;
  const { proper = 0, opening = 0, link = 0, code = 0, term = 0, phrase = 0, property = 0, tag = 0 } = forms;
  const lower = name.toLowerCase();
  const words = lower.split(/[ -]/);
  const isSoftware = ontology.usualType === "Technology";
  const isAcronym = /^\p{Lu}{2,6}\d?$/u.test(name);
  const isPlain = words.every((word) => lowerCase.has(word)) || (tagging?.isOrdinary ?? false);

  // Context counts for less the more often a name is used, since some use will fit any clue.
  const damping = Math.sqrt(Math.min(Math.max((proper + opening) / 2, 1), 12)) * (note ? 2 : 1);
  const votes: Votes = {};
  for (const type of ENTITY_TYPES) vote(votes, type, (candidate.votes[type] ?? 0) / damping);
  if (isSoftware || isPlain || isAcronym || note) vote(votes, "Location", -1);
  voteOnSpelling(votes, name);
  const isDoubtful = words.length === 1 && (isPlain || tagging?.type === "Person");
  // The tagger ignores case, so it sees a firm in "Auth design" and a person in "URI".
  if (!/ \p{Ll}+$/u.test(name) && !(isAcronym && tagging?.type === "Person"))
    vote(votes, tagging?.type, isDoubtful ? (isPlain ? 0.5 : 1) : tagging?.type === "Location" ? 4 : 2.2);
  if (!isSoftware && !note && !isPlain) {
    if (
      PERSONAL.test(name) &&
      tagging?.isForeign &&
      !words.some((word) => lowerCase.has(word) || NATIONALITIES.has(word))
    )
      vote(votes, "Person", 1);
    if (/ (?:von|van|de) \p{Lu}/u.test(name) && PERSONAL.test(name)) vote(votes, "Person", 0.7);
  }
  if (code > 0 || (isSoftware && isCoined(name))) vote(votes, "Technology", 2.5);
  const shown = { ...votes };
  // Having a note makes some types less likely, and shows none.
  if (note && !(isSoftware && !isPlain && proper > 2))
    vote(votes, words.length > 4 || name.includes("_") ? "Document" : "Concept", isPlain ? 1.5 : 1);

  const best = maxBy(ENTITY_TYPES, (type) => votes[type] ?? 0) ?? "Concept";
  const weight = (votes[best] ?? 0) >= LEAST_WEIGHT ? (votes[best] ?? 0) : 0;
  const isProduct = /\d|\p{Lu}{2}/u.test(name) || (!isPlain && proper > 2 && !PERSONAL.test(name));
  const type = weight > 0 ? best : isProduct ? ontology.usualType : "Concept";

  const isVouched =
    link + property > 0 || (note !== undefined && timesSeen(candidate) > 0) || term + phrase > 1 || tag > 2;
  const isKnown = TECHNOLOGIES.has(lower) || (isCoined(name) && code + proper + opening > (code > 0 ? 1 : 0));
  const isWord =
    words.length === 1 && ((lowerCase.get(lower) ?? 0) * 2 > proper || (isPlain && weight < 1.5 && proper < 5));
  const isAdjective =
    NATIONALITIES.has(words.at(-1)?.replace(/s$/, "") ?? "") ||
    TITLES.has(lower) ||
    (lower.endsWith("ly") && words.length === 1 && isPlain);
  const hasCapitals =
    proper > (isPlain && weight === 0 ? 1 : 0) ||
    (opening > 0 && !isPlain && (weight >= 1 || (opening > 2 && isAcronym)));
  const isEvident = (shown[type] ?? 0) >= LEAST_WEIGHT || (type === "Concept" && term + phrase > 0);
  return { type, weight, isEvident, isName: isVouched || isKnown || (hasCapitals && !isWord && !isAdjective) };
}
