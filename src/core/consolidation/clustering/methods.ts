import { DAY } from "../../markdown/dates";
import { groupBy } from "../../vault/collections";
import { folderOf } from "../../vault/paths";
import { InputError } from "../../vault/problem";
import type { Method } from "../../settings/settings";
import type { Workspace } from "../../workspace/workspace";
import { describeGroups, type Cluster } from "./cluster";
import { Topics } from "./topic";

export interface Grouping {
  readonly scope?: string;
  readonly method?: Method;
  readonly threshold?: number;
  /** Such as `12h`, `7d` or `2w`. */
  readonly window?: string;
}

const UNITS: Readonly<Record<string, number>> = { h: DAY / 24, d: DAY, w: 7 * DAY, m: 30 * DAY, y: 365 * DAY };

export function durationOf(text: string): number {
  const [, amount, unit = ""] = /^(\d+(?:\.\d+)?) ?([hdwmy])$/i.exec(text.trim()) ?? [];
  const duration = Number(amount) * (UNITS[unit.toLowerCase()] ?? NaN);
  if (duration > 0) return duration;
  throw new InputError(
    `${JSON.stringify(text)} is not a length of time.`,
    "BAD_INPUT",
    "Write it as 12h, 7d, 2w, 3m or 1y.",
  );
}

/** Groups of two notes or more, the largest first. */
export async function findGroups(
  workspace: Workspace,
  { scope = "", method = "topic", threshold, window = "7d" }: Grouping = {},
): Promise<Cluster[]> {
  const topics = await workspace.remember(`topics ${scope}`, () => Topics.read(workspace, scope));
  const least = threshold ?? workspace.settings.similarity_threshold;
  if (method === "topic") return topics.clusters(least);
  const { index } = topics;
  const paths = index.notesAt(workspace.notes(scope)).map((note) => index.paths[note] ?? "");
  const byContent = (group: readonly string[]) => (group.length > 1 ? new Topics(index, group).groups(least) : []);
  const prefixed = (clusters: Cluster[], first: (files: string[]) => string) =>
    clusters.map((one) => ({ ...one, reason: `${first(one.files)} ${one.reason}` }));
  if (method === "hierarchical") {
    const groups = [...groupBy(paths, folderOf).values()].flatMap(byContent);
    return prefixed(describeGroups(index, groups), ([file = ""]) => `In ${folderOf(file) || "the vault's root"}.`);
  }
  const { inWindows, periodOf, timesOf } = await import("./periods");
  const times = await timesOf(workspace, paths);
  // Time alone decides, unless a threshold is asked for as well.
  const groups = inWindows(paths, times, durationOf(window)).flatMap((group) =>
    threshold ? byContent(group) : [group],
  );
  const clusters = prefixed(describeGroups(index, groups), (files) => `Dated ${periodOf(files, times)}.`);
  return threshold ? clusters : clusters.map((one) => ({ ...one, theme: `Notes of ${periodOf(one.files, times)}` }));
}
