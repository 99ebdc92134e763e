import { locateFile, stopTracking } from "../../core/tracking/actions";
import { planRepairs } from "../../core/tracking/repair";
import * as review from "../../core/tracking/review";
import { scanTracking } from "../../core/tracking/scan";
import { sourceKey } from "../../core/tracking/states";
import * as suggest from "../../core/tracking/suggestions/analyze";
import type { Workspace } from "../../core/workspace/workspace";
import { envelope } from "../envelope.mjs";
import { carryOut, diffLines, type Outcome } from "../session.mjs";

interface Write {
  readonly write?: boolean;
}

export async function analyze(workspace: Workspace, scope: string | undefined): Promise<Outcome> {
  const { suggestions, scanned, tracked } = await suggest.analyze(workspace, scope);
  const next = [
    `${suggestions.length > 0 ? "Record a pair" : "No untracked note looks copied from another. Record a pair yourself"} with: wellspring establish SOURCE DERIVED --write`,
  ];
  const lines = suggestions.flatMap(({ source, anchor, derived, confidence, evidence, passage, disagreements }) => [
    `${confidence.padEnd(7)}${derived[0]} ← ${source}${anchor ? `#${anchor}` : ""}`,
    `       ${evidence}`,
    ...(passage ? [`       “${passage}”`] : []),
    ...disagreements.map(({ line, reason }) => `       line ${line}: ${reason}`),
  ]);
  return {
    json: envelope("analyze", { result: { relationships: suggestions }, scanned, tracked, next }),
    lines: [...lines, ...next],
  };
}

export async function diff(workspace: Workspace, derived: string): Promise<Outcome> {
  const changed = await review.changedSources(workspace, locateFile(workspace, derived));
  const sources = changed.map(({ of, summary, isCosmetic, hunks = [] }) => ({
    source: sourceKey(of),
    changes: summary,
    cosmetic: isCosmetic,
    hunks,
  }));
  const lines = sources.flatMap(({ source, changes, hunks }) => [
    source,
    ...changes.map((change) => `  ${change}`),
    ...diffLines(hunks),
  ]);
  return { json: { sources }, lines: lines.length > 0 ? lines : ["No source has changed."] };
}

const accepting =
  (which: review.Harmless, none: string) =>
  async (workspace: Workspace, scope: string | undefined, { write }: Write): Promise<Outcome> => {
    const { change, accepted } = await review.acceptHarmless(workspace, which, workspace.allNotes(scope));
    const done = await carryOut(workspace, change, write);
    const lines = accepted.flatMap(({ derived, source, changes }) => [
      `${derived} ← ${source}`,
      ...changes.map((one) => `  ${one}`),
    ]);
    return {
      json: { accepted, ...done.json },
      lines: accepted.length > 0 ? [...lines, ...done.lines] : [none],
    };
  };

export const acceptCosmetic = accepting("cosmetic", "No change is only cosmetic.");
export const acceptUntouched = accepting("untouched", "No change is known to leave its note untouched.");

export async function repair(
  workspace: Workspace,
  { write, backups }: Write & { backups?: boolean },
): Promise<Outcome> {
  const { repairs, doubtful, change } = await planRepairs(workspace, await scanTracking(workspace), backups);
  const done = await carryOut(workspace, await change(), write);
  const lines = repairs.map(({ file, from, to, found_by }) => `${file}: ${from} → ${to} (found by ${found_by})`);
  const doubts = doubtful.map(
    ({ file, from, to }) =>
      `${file}: ${to} has the text of ${from}, and looks like its backup. Add --backups to follow it.`,
  );
  return {
    json: { repairs, doubtful, ...done.json },
    lines: repairs.length + doubtful.length > 0 ? [...lines, ...doubts, ...done.lines] : ["No moved file was found."],
  };
}

export async function untrack(
  workspace: Workspace,
  derived: string,
  { write, source }: Write & { source?: string[] },
): Promise<Outcome> {
  return carryOut(workspace, await stopTracking(workspace, derived, source), write);
}
