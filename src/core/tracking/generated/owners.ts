import { diffIndices } from "node-diff3";

/** A note never holds a NUL, so one can part a line from its owners. */
const MARK = "\0";
/** The list of sources that ends a merged note belongs to no section. */
const HEADING = /^\n*(?:#{1,6} |> \[!info\] Sources\n)/;
const ITEM = /^\n*([ \t]*)(?:[-+*]|\d{1,9}[.)]) /;

export const withoutOwners = (unit: string): string => unit.split(MARK, 1)[0] ?? "";

/** What a marked line belongs to. Empty for a heading. */
export const ownersOf = (unit = ""): string => unit.slice(withoutOwners(unit).length);

export const isHeading = (unit: string): boolean => HEADING.test(unit);

/** Marks each line with the heading and the list items that it stands under. `former` gives a reworded one's old text. */
function marked(units: readonly string[], former: ReadonlyMap<string, string>): string[] {
  let open: { indent: number; text: string }[] = [];
  return units.map((unit) => {
    const indent = isHeading(unit) ? -1 : (/^\n*([ \t]*)/.exec(unit)?.[1]?.length ?? 0);
    open = open.filter((owner) => owner.indent < indent);
    const owners = open.map(({ text }) => MARK + text).join("");
    if (indent < 0 || ITEM.test(unit)) open.push({ indent, text: (former.get(unit) ?? unit).trim() });
    return unit + owners;
  });
}

/**
 * Marks the lines of the three texts with their owners. "- [ ] Flu jab" under Anna is then another line than under Ben,
 * and an edit to one cannot land on the other.
 */
export function withOwners(mine: string[], base: string[], theirs: string[]): [string[], string[], string[]] {
  const hunks = diffIndices(base, mine);
  const former = new Map<string, string>();
  const known = new Set(base);
  for (const { buffer1Content: was, buffer2Content: is } of hunks) {
    for (const [at, unit] of is.entries()) if (was[at] && !known.has(unit)) former.set(unit, was[at]);
  }
  const [own, original] = [marked(mine, former), marked(base, former)];
  // What the user left alone is the base's line still, whatever they put above it.
  let [from, to] = [0, 0];
  for (const { buffer1, buffer2 } of [...hunks, { buffer1: [base.length, 0], buffer2: [mine.length, 0] } as const]) {
    while (from < buffer1[0]) own[to++] = original[from++] ?? "";
    [from, to] = [buffer1[0] + buffer1[1], buffer2[0] + buffer2[1]];
  }
  return [own, original, marked(theirs, former)];
}
