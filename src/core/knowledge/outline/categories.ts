import { addTo, groupBy } from "../../lists/grouping";
import { pathKey } from "../../vault/paths";
import type { Group } from "./communities";
import type { Profile } from "./profiles";

/** A category that more of the notes have, as in `type: note`, tells none apart. */
const MAX_SHARE = 0.8;
const MOST_CATEGORIES = 40;

export interface Category {
  readonly title: string;
  /** Its own note first, if it has one. */
  readonly notes: Group;
  /** The property that names it. */
  readonly key: string;
}

/** The themes that notes declare for themselves. Each note goes to its first category. */
export function categoriesOf(profiles: readonly Profile[]): Category[] {
  const keyOf = ({ text }: { text: string }) => pathKey(text);
  const uses = groupBy(
    profiles.flatMap(({ categories }) => categories),
    keyOf,
  );
  const tellsApart = (category: { text: string }) => uses.get(keyOf(category))!.length <= profiles.length * MAX_SHARE;
  const members = new Map<string, number[]>();
  profiles.forEach(({ categories }, note) => {
    const first = categories.find(tellsApart);
    if (first) addTo(members, keyOf(first), note);
  });
  const numbers = new Map(profiles.map(({ file }, note) => [file, note]));
  const taken = new Set([...members.values()].flat());
  return [...members]
    .map(([name, notes]) => {
      const [{ text, key }] = uses.get(name) as [Profile["categories"][number]];
      const own = numbers.get(uses.get(name)!.find(({ note }) => note)?.note ?? "");
      const title = text.replace(/^\p{Ll}(?!\p{Lu})/u, (first) => first.toUpperCase());
      return { title, key, notes: own === undefined || taken.has(own) ? notes : [own, ...notes] };
    })
    .filter(({ notes }) => notes.length > 1)
    .sort((a, b) => b.notes.length - a.notes.length)
    .slice(0, MOST_CATEGORIES);
}
