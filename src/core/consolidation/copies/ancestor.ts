import { wordsOf } from "../../language/tokens";
import type { Tracker } from "../../tracking/tracker";
import { shortChecksum } from "../../tracking/checksum";
import { addTo } from "../../lists/grouping";
import { maxBy } from "../../lists/totals";
import { sharedCount } from "../../lists/overlap";
import type { Files } from "../../vault/files";
import { entryIds, readEntry } from "../../vault/journal";
import { keptText } from "../../vault/store";
import type { History } from "../../workspace/history";
import { linedOf } from "./units";

const MAX_VERSIONS = 20;
/** An ancestor has at least this share of its words in each copy. */
const LEAST_KEPT = 0.5;

/** Earlier texts of some notes: from the journal, from what tracking has kept, and from the host. */
export async function earlierTexts(
  files: Files,
  tracker: Tracker,
  paths: ReadonlySet<string>,
  history?: History,
): Promise<Map<string, string[]>> {
  const texts = new Map<string, string[]>();
  const add = (path: string, text: string | null | undefined) => text && addTo(texts, path, text);
  for (const id of await entryIds(files))
    for (const { path, before, after } of (await readEntry(files, id))?.edits ?? [])
      if (paths.has(path)) [before, after].forEach((text) => add(path, text));
  for (const { source, anchor, stored } of [...tracker.statuses.values()].flatMap(({ sources }) => sources))
    if (paths.has(source) && !anchor && stored) add(source, await keptText(files, shortChecksum(stored)));
  for (const path of history ? paths : [])
    for (const { text } of (await history!.versionsOf(path)).slice(0, MAX_VERSIONS)) add(path, text);
  return texts;
}

const linesIn = (text: string): Set<string> => new Set(linedOf(text).units.map(({ box, key }) => box + key));
const distance = (a: ReadonlySet<string>, b: ReadonlySet<string>): number => a.size + b.size - 2 * sharedCount(a, b);

function isMostlyIn(text: string, other: string): boolean {
  const words = new Set(wordsOf(text));
  return sharedCount(words, new Set(wordsOf(other))) >= LEAST_KEPT * words.size;
}

/**
 * The earlier text from which both copies are fewest changes away. One that is just the kept note's present text
 * proves nothing: by it, every line that the kept note has gained would count as deleted from the copy.
 */
export function ancestorOf(ours: string, theirs: string, candidates: readonly string[]): string | undefined {
  if (candidates.length === 0) return undefined;
  const [own, other] = [linesIn(ours), linesIn(theirs)];
  const fitting = [...new Set(candidates)]
    .map((text) => ({ text, lines: linesIn(text) }))
    .filter(({ text, lines }) => distance(lines, own) > 0 && [ours, theirs].every((side) => isMostlyIn(text, side)));
  // Of two that fit alike, the one nearer to the copy is the earlier, since the history is the kept note's.
  return maxBy(fitting, ({ lines }) => -distance(lines, own) - 1.01 * distance(lines, other))?.text;
}
