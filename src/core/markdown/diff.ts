import { diffArrays } from "diff";

/** Past these, a diff takes too long to be worth its detail, and the whole stretch counts as replaced. */
const MAX_LINE_EDITS = 2000;
const MAX_WORD_EDITS = 600;
const CONTEXT = 2;
const MAX_HUNKS = 200;
const MAX_HUNK_CHARACTERS = 20_000;
const TOKEN = /[\u3040-\u9fff]|(?:(?![\u3040-\u9fff])[\p{L}\p{N}\p{M}])+|\s+|[^]/gu;

/** Lines that gave way to others. Both positions count from 0. */
export interface Replacement {
  readonly oldStart: number;
  readonly newStart: number;
  readonly removed: readonly string[];
  readonly added: readonly string[];
}

export interface DiffPiece {
  readonly text: string;
  readonly kind: "same" | "added" | "removed";
}

export interface Hunk {
  /** In the new text, from 1. */
  readonly line: number;
  readonly pieces: readonly DiffPiece[];
}

export function replacementsOf(before: readonly string[], after: readonly string[]): Replacement[] {
  let [head, tail] = [0, 0];
  const shortest = Math.min(before.length, after.length);
  while (head < shortest && before[head] === after[head]) head++;
  while (tail < shortest - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const [removed, added] = [before.slice(head, before.length - tail), after.slice(head, after.length - tail)];
  const changes = diffArrays(removed, added, { maxEditLength: MAX_LINE_EDITS });
  if (!changes) return [{ oldStart: head, newStart: head, removed, added }];
  const all: { oldStart: number; newStart: number; removed: string[]; added: string[] }[] = [];
  let [oldAt, newAt, isOpen] = [head, head, false];
  for (const change of changes) {
    if (!isOpen && (change.added || change.removed))
      all.push({ oldStart: oldAt, newStart: newAt, removed: [], added: [] });
    isOpen = change.added || change.removed;
    const last = all.at(-1);
    if (last && isOpen) last[change.added ? "added" : "removed"] = change.value;
    if (!change.added) oldAt += change.count;
    if (!change.removed) newAt += change.count;
  }
  return all;
}

export function wordDiff(before: string, after: string): DiffPiece[] {
  const changes = diffArrays<string>(before.match(TOKEN) ?? [], after.match(TOKEN) ?? [], {
    maxEditLength: MAX_WORD_EDITS,
  });
  const kept =
    changes
      ?.filter(({ added, removed }) => !added && !removed)
      .flatMap(({ value }) => value)
      .join("")
      .replace(/\s/g, "") ?? "";
  // A few shared words between two different texts only make the diff harder to read.
  if (!changes || kept.length < 0.3 * Math.min(before.length, after.length)) {
    return [{ text: before, kind: "removed" } as const, { text: after, kind: "added" } as const].filter(
      ({ text }) => text,
    );
  }
  return changes.map(({ value, added, removed }) => ({
    text: value.join(""),
    kind: added ? "added" : removed ? "removed" : "same",
  }));
}

/** A word-level diff, with a little unchanged text around each change. `shift` is added to line numbers. */
export function hunksOf(before: string, after: string, shift = 0): Hunk[] {
  const lines = after.split("\n");
  const joined = (some: readonly string[]) => {
    const text = some.map((line) => `${line}\n`).join("");
    return text.length > MAX_HUNK_CHARACTERS ? `${text.slice(0, MAX_HUNK_CHARACTERS)}…\n` : text;
  };
  const same = (start: number, end: number): DiffPiece => ({
    text: joined(lines.slice(Math.max(start, 0), end)),
    kind: "same",
  });
  const hunks: { line: number; pieces: DiffPiece[] }[] = [];
  let end = -Infinity;
  for (const { newStart, removed, added } of replacementsOf(before.split("\n"), lines)) {
    if (newStart - end <= CONTEXT * 2) hunks.at(-1)?.pieces.push(same(end, newStart));
    else if (hunks.length === MAX_HUNKS) break;
    else {
      hunks.at(-1)?.pieces.push(same(end, end + CONTEXT));
      hunks.push({ line: newStart + shift + 1, pieces: [same(newStart - CONTEXT, newStart)] });
    }
    hunks.at(-1)?.pieces.push(...wordDiff(joined(removed), joined(added)));
    end = newStart + added.length;
  }
  hunks.at(-1)?.pieces.push(same(end, end + CONTEXT));
  return hunks;
}
