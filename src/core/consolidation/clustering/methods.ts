import { DAY } from "../../language/dates";
import type { Meaning } from "../../models/meaning";
import { isOneThing } from "../../statements/kinds/kind";
import { groupBy } from "../../lists/grouping";
import { folderOf } from "../../vault/paths";
import { InputError } from "../../vault/problem";
import type { Method } from "../../settings/settings";
import type { Workspace } from "../../workspace/workspace";
import { describeGroups, type Cluster } from "./cluster";
import { judgeGroups, judgePairs, type JudgedGroup } from "./judge";
import { topicsOf } from "./kept-topics";
import { takesRelated } from "./policy";
import { Topics } from "./topic";

export interface Grouping {
  readonly scope?: string;
  readonly method?: Method;
  readonly threshold?: number;
  /** Such as `12h`, `7d` or `2w`. */
  readonly window?: string;
  /** Take related notes for groups to merge too. */
  readonly all?: boolean;
}

/** Two notes that are each other's nearest are read even at this share of the usual threshold. */
const NEAR = 0.5;
const CLOSE = 0.85;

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

/** The pairs that the threshold missed: those about one thing, and related ones that came close and will only be listed. */
async function nearPairs(
  workspace: Workspace,
  topics: Topics,
  groups: readonly JudgedGroup[],
  grouping: Grouping,
): Promise<JudgedGroup[]> {
  const usual = workspace.settings.similarity_threshold;
  if ((grouping.threshold ?? usual) > usual) return [];
  const grouped = new Set(groups.flatMap(({ files }) => files));
  const close = new Set(takesRelated(grouping) ? [] : topics.nearestPairs(CLOSE * usual).flat());
  const pairs = topics.nearestPairs(NEAR * usual).filter((pair) => !pair.some((file) => grouped.has(file)));
  return (await judgePairs(workspace, pairs)).filter(
    ({ kind, files }) => isOneThing(kind) || (kind === "related" && close.has(files[0]!)),
  );
}

/** Groups of two notes or more, those most worth merging first. */
export async function findGroups(workspace: Workspace, grouping: Grouping = {}): Promise<Cluster[]> {
  const { scope = "", method = "topic", threshold, window = "7d" } = grouping;
  const topics = await topicsOf(workspace, scope);
  const least = threshold ?? workspace.settings.similarity_threshold;
  const byTimeAlone = method === "temporal" && !threshold;
  const meaning = byTimeAlone ? undefined : await meaningIn(workspace, topics, scope);
  const { index } = topics;
  const judged = (groups: readonly (readonly string[])[]) =>
    judgeGroups(
      workspace,
      groups,
      ({ kind }) => method !== "temporal" && (kind === "siblings" || !takesRelated(grouping)),
    );
  if (method === "topic") {
    const groups = await judged(topics.groups(least, meaning));
    return describeGroups(index, [...groups, ...(await nearPairs(workspace, topics, groups, grouping))], meaning);
  }
  const paths = index.notesAt(workspace.notes(scope)).map((note) => index.paths[note] ?? "");
  const byContent = (group: readonly string[]) =>
    group.length > 1 ? new Topics(index, group).groups(least, meaning) : [];
  const prefixed = (clusters: Cluster[], first: (files: string[]) => string) =>
    clusters.map((one) => ({ ...one, reason: `${first(one.files)} ${one.reason}` }));
  if (method === "hierarchical") {
    const groups = [...groupBy(paths, folderOf).values()].flatMap(byContent);
    return prefixed(
      describeGroups(index, await judged(groups), meaning),
      ([file = ""]) => `In ${folderOf(file) || "the vault's root"}.`,
    );
  }
  const { inWindows, periodOf, timesOf } = await import("./periods");
  const times = await timesOf(workspace, paths);
  // Time alone decides, unless a threshold is asked for as well.
  const groups = inWindows(paths, times, durationOf(window)).flatMap((group) =>
    threshold ? byContent(group) : [group],
  );
  const clusters = prefixed(
    describeGroups(index, await judged(groups), meaning),
    (files) => `Dated ${periodOf(files, times)}.`,
  );
  return threshold ? clusters : clusters.map((one) => ({ ...one, theme: `Notes of ${periodOf(one.files, times)}` }));
}
