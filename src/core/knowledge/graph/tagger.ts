import type { EntityType } from "./graph";

/** What English at large says about a name. */
export interface Tagging {
  readonly type?: EntityType;
  /** Every word of it is an everyday word. */
  readonly isOrdinary: boolean;
  /** No word of it is. */
  readonly isForeign: boolean;
}

/** The tagger is slow, so it sees this many characters of names, and no prose. */
const BUDGET = 60_000;
const TYPES = [
  ["Person", "Person"],
  ["Place", "Location"],
  ["Organization", "Organization"],
] as const;
const NAME_TAG = /Name|Person|Place|City|Country|Region|Organization|SportsTeam|ProperNoun/;

/** Tags names in the given order until the budget is spent. */
export async function tagNames(names: readonly string[]): Promise<Map<string, Tagging>> {
  const taggings = new Map<string, Tagging>();
  if (names.length === 0) return taggings;
  const { default: nlp } = await import("compromise");
  const { lexicon } = (nlp.model() as { one: { lexicon: Record<string, unknown> } }).one;
  const isEveryday = (word: string) =>
    [word, word.replace(/s$/, "")].some(
      (form) => Object.hasOwn(lexicon, form) && !NAME_TAG.test(String(lexicon[form])),
    );
  let spent = 0;
  for (const name of names) {
    if ((spent += name.length + 5) > BUDGET) break;
    const terms = nlp(name).termList();
    const type = TYPES.find(([tag]) => terms.every((term) => term.tags?.has(tag)))?.[1];
    const words = name.toLowerCase().split(/[ -]/);
    taggings.set(name, { type, isOrdinary: words.every(isEveryday), isForeign: !words.some(isEveryday) });
  }
  return taggings;
}
