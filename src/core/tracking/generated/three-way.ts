import { diff3Merge } from "node-diff3";
import { leavesOf, parseBlocks } from "../../markdown/blocks";
import { fenced, quoted } from "../../markdown/inline";
import { addTo } from "../../lists/grouping";
import { digest } from "../../vault/digest";
import { inTheirOrder } from "./moved-sections";
import { isHeading, ownersOf, withOwners, withoutOwners } from "./owners";

/** Past this many lines that differ, aligning them takes too long, and they count as one clash. */
const MAX_LINES = 6000;

/** A place that the user and the sources have both changed. */
export interface Clash {
  readonly id: string;
  readonly mine: string;
  readonly theirs: string;
}

/** By a clash's id. Without a choice, the user's text stays and the other is shown beneath it. */
export type ClashChoices = Readonly<Record<string, "mine" | "theirs" | { readonly text: string } | undefined>>;

interface Region {
  readonly ok?: readonly string[];
  readonly conflict?: { readonly a: readonly string[]; readonly b: readonly string[] };
}

/** Each line takes the blank lines before it. On their own, blank lines match everywhere and slow the alignment. */
const unitsOf = (text: string): string[] => text.match(/\n*(?:[^\n]+\n?|\n)/g) ?? [];

const textOf = (units: readonly string[] = []): string => units.map(withoutOwners).join("");

function regionsOf(mine: string[], base: string[], theirs: string[]): Region[] {
  const shortest = Math.min(mine.length, base.length, theirs.length);
  const agree = (at: number) => mine.at(at) === base.at(at) && theirs.at(at) === base.at(at);
  let [head, tail] = [0, 0];
  while (head < shortest && agree(head)) head++;
  while (tail < shortest - head && agree(-1 - tail)) tail++;
  const [a = [], o = [], b = []] = [mine, base, theirs].map((units) => units.slice(head, units.length - tail));
  const middle: Region[] =
    o.length > MAX_LINES
      ? [{ conflict: { a, b } }]
      : diff3Merge(a, o, b).flatMap(({ ok, conflict }) => (conflict ? lineByLine(conflict) : { ok }));
  return [{ ok: mine.slice(0, head) }, ...middle, { ok: mine.slice(mine.length - tail) }];
}

/** Changes to neighbouring lines come as one clash. Where the lines pair up, each is judged alone. */
function lineByLine({ a, o, b }: { a: string[]; o: string[]; b: string[] }): Region[] {
  const startsWithBase = (side: string[]) => o.every((unit, at) => side[at] === unit);
  if (textOf(a) === textOf(b)) return [{ ok: a }];
  // An addition belongs to what is above it, which is not in this clash.
  const added = a.slice(0, Math.max(a.length - o.length, 0));
  if (added.length > 0 && o.every((unit, at) => a[added.length + at] === unit))
    return [{ ok: added.every((unit, at) => b[at] === unit) ? b : [...added, ...b] }];
  // With another heading or parent in their version, the user's lines would come to speak of something else.
  const isRehomed = o.some(
    (unit, at) => unit !== b[at] && a[at] !== b[at] && (isHeading(unit) || ownersOf(unit) !== ownersOf(b[at])),
  );
  if (isRehomed) return [{ conflict: { a, b } }];
  if (o.length > 0 && a.length === o.length && startsWithBase(b)) return [{ ok: [...a, ...b.slice(o.length)] }];
  if (o.length > 0 && b.length === o.length && startsWithBase(a)) return [{ ok: [...b, ...a.slice(o.length)] }];
  if (a.length !== o.length || b.length !== o.length) return [{ conflict: { a, b } }];
  return o.map((unit, at) => {
    const [mine = "", theirs = ""] = [a[at], b[at]];
    return mine === unit
      ? { ok: [theirs] }
      : theirs === unit || theirs === mine
        ? { ok: [mine] }
        : { conflict: { a: [mine], b: [theirs] } };
  });
}

/** Brings into `mine` what changed from `base` to `theirs`. The user's lines are never replaced unasked. */
export function mergeThreeWays(
  mine: string,
  base: string,
  theirs: string,
  choices: ClashChoices = {},
): { text: string; clashes: Clash[] } {
  if (mine === base || theirs === base) return { text: mine === base ? theirs : mine, clashes: [] };
  let text = "";
  const clashes: Clash[] = [];
  const open: { line: number; clash: Clash }[] = [];
  const units = [unitsOf(mine), unitsOf(base), unitsOf(theirs)] as const;
  const [a, o, b] = units[1].length > MAX_LINES ? units : withOwners(...inTheirOrder(...units), units[2]);
  for (const { ok, conflict } of regionsOf(a, o, b)) {
    const [own, other] = [textOf(ok ?? conflict?.a), textOf(conflict?.b)];
    const clash = {
      id: digest(`${own}\0${other}`).slice(0, 8),
      mine: own.replace(/^\n+/, "").trimEnd(),
      theirs: other.replace(/^\n+/, "").trimEnd(),
    };
    const chosen = conflict && choices[clash.id];
    const written = (words: string) => (words ? `${/^\n*/.exec(own || other)![0]}${words}\n` : "");
    text += typeof chosen === "object" ? written(chosen.text) : chosen === "theirs" ? other : own;
    if (conflict) clashes.push(clash);
    if (conflict && !choices[clash.id]) open.push({ line: Math.max(text.split("\n").length - 2, 0), clash });
  }
  return { text: withCallouts(text, open), clashes };
}

/** Each callout goes after the block that holds its clash, so that no table, list or fence is cut in two. */
function withCallouts(text: string, open: readonly { line: number; clash: Clash }[]): string {
  if (open.length === 0) return text;
  const lines = text.split("\n");
  const blocks = parseBlocks(lines);
  const after = new Map<number, string[]>();
  for (const { line, clash } of open) {
    const block = blocks.find(({ end }) => line < end);
    const isRaw = leavesOf(block ? [block] : []).some(
      ({ kind, start, end }) => ["code", "table", "math"].includes(kind) && start <= line && line < end,
    );
    const said = !clash.theirs
      ? "They no longer have this passage."
      : isRaw || /```|~~~/.test(clash.theirs)
        ? fenced(clash.theirs)
        : clash.theirs;
    addTo(
      after,
      (block?.end ?? lines.length) - 1,
      quoted(`[!warning] Your edit clashes with the sources\n${said}\n\n* [ ] Decide which version holds`),
    );
  }
  return lines
    .map((line, at) => [line, ...(after.get(at) ?? [])].join("\n\n") + (after.has(at) && lines[at + 1] ? "\n" : ""))
    .join("\n");
}
