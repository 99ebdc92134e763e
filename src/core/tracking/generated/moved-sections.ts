import { diffIndices } from "node-diff3";
import { parseBlocks } from "../../markdown/blocks";
import { groupBy } from "../../lists/grouping";

/** The places of the units that are headings. */
function headingsIn(units: readonly string[]): number[] {
  const lines = new Set(
    parseBlocks(units.join("").split("\n")).flatMap(({ heading, start }) => (heading ? start : [])),
  );
  let line = -1;
  return units.flatMap((unit, at) => (lines.has((line += unit.split("\n").length - 1)) ? at : []));
}

/** The place of each heading that stands only once. */
function uniqueHeadings(units: readonly string[]): Map<string, number> {
  const groups = groupBy(headingsIn(units), (at) => units[at]?.trim() ?? "");
  return new Map([...groups].flatMap(([heading, [at = 0, ...more]]) => (more.length > 0 ? [] : [[heading, at]])));
}

/** Where the sections that start at these places of the base start in the user's text. Both lists rise. */
function startsIn(mine: string[], base: string[], starts: readonly number[]): number[] {
  const hunks = diffIndices(base, mine);
  const headings = headingsIn(mine);
  let previous = -1;
  return starts.map((start) => {
    const hunk = hunks.findLast(({ buffer1: [from] }) => from <= start);
    if (!hunk) return (previous = start);
    const [baseEnd, end] = [hunk.buffer1[0] + hunk.buffer1[1], hunk.buffer2[0] + hunk.buffer2[1]];
    if (start >= baseEnd) return (previous = end + start - baseEnd);
    // The user has reworded this heading, or removed it.
    return (previous = headings.find((at) => at > previous && at >= hunk.buffer2[0] && at < end) ?? end);
  });
}

/**
 * Puts the sections of `mine` and `base` in the order that `theirs` has, so that a hand edit travels with its section.
 * A merge by lines would take a move for a removal here and an addition there.
 */
export function inTheirOrder(mine: string[], base: string[], theirs: string[]): [mine: string[], base: string[]] {
  const wanted = uniqueHeadings(theirs);
  const sections = [...uniqueHeadings(base)].flatMap(([heading, start]) => {
    const rank = wanted.get(heading);
    return rank === undefined ? [] : { start, rank };
  });
  const order = sections.map(({ rank }, at) => ({ rank, at })).sort((a, b) => a.rank - b.rank);
  if (order.every(({ at }, place) => at === place)) return [mine, base];
  const starts = sections.map(({ start }) => start);
  const reordered = (units: string[], cuts: number[]) => [
    ...units.slice(0, cuts[0]),
    ...order.flatMap(({ at }) => units.slice(cuts[at], cuts[at + 1])),
  ];
  return [reordered(mine, startsIn(mine, base, starts)), reordered(base, starts)];
}
