import { DAY } from "../../language/dates";
import type { Meaning } from "../../models/meaning";
import { groupBy } from "../../vault/collections";
import { folderOf } from "../../vault/paths";
import { InputError } from "../../vault/problem";
import type { Method } from "../../settings/settings";
import type { Workspace } from "../../workspace/workspace";
import type { Cluster } from "./cluster";
import { topicsOf } from "./kept-topics";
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

async function meaningIn(workspace: Workspace, { index }: Topics, scope: string): Promise<Meaning | undefined> {
  if (!workspace.model?.embeddingModel) return undefined;
  const { meaningOf } = await import("../../models/meaning");
  // A failure is not remembered, since the model may answer next time.
  const kept = await workspace.remember(`meaning ${scope}`, () => Promise.resolve<{ meaning?: Meaning }>({}));
  return (kept.meaning ??= await meaningOf(workspace, index, workspace.notes(scope)));
}

/** Groups of two notes or more, the largest first. */
export async function findGroups(
  workspace: Workspace,
  { scope = "", method = "topic", threshold, window = "7d" }: Grouping = {},
): Promise<Cluster[]> {
  const topics = await topicsOf(workspace, scope);
  const least = threshold ?? workspace.settings.similarity_threshold;
  const byTimeAlone = method === "temporal" && !threshold;
  const meaning = byTimeAlone ? undefined : await meaningIn(workspace, topics, scope);
  if (method === "topic") return topics.clusters(least, meaning);
  const { index } = topics;
  const paths = index.notesAt(workspace.notes(scope)).map((note) => index.paths[note] ?? "");
  const byContent = (group: readonly string[]) =>
    group.length > 1 ? new Topics(index, group).groups(least, meaning) : [];
  const prefixed = (clusters: Cluster[], first: (files: string[]) => string) =>
    clusters.map((one) => ({ ...one, reason: `${first(one.files)} ${one.reason}` }));
  if (method === "hierarchical") {
    const groups = [...groupBy(paths, folderOf).values()].flatMap(byContent);
    return prefixed(topics.describe(groups, meaning), ([file = ""]) => `In ${folderOf(file) || "the vault's root"}.`);
  }
  const { inWindows, periodOf, timesOf } = await import("./periods");
  const times = await timesOf(workspace, paths);
  // Time alone decides, unless a threshold is asked for as well.
  const groups = inWindows(paths, times, durationOf(window)).flatMap((group) =>
    threshold ? byContent(group) : [group],
  );
  const clusters = prefixed(topics.describe(groups, meaning), (files) => `Dated ${periodOf(files, times)}.`);
  return threshold ? clusters : clusters.map((one) => ({ ...one, theme: `Notes of ${periodOf(one.files, times)}` }));
}
