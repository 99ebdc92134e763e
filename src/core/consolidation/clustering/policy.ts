import { isOneThing, type Kind } from "../../statements/kinds/kind";
import { counted, percent } from "../../display/amounts";
import type { Request } from "../plan/request";
import type { Cluster } from "./cluster";
import type { Grouping } from "./methods";

/** Whoever says how to group wants the groups that come of it. */
export const takesRelated = ({ all, method, threshold }: Grouping): boolean =>
  Boolean(all) || method !== undefined || threshold !== undefined;

/** Whether a group is merged without being named. The notes of a period were never taken for one thing, and may be any. */
export const isDue = (kind: Kind, grouping: Grouping): boolean =>
  isOneThing(kind) || (kind === "related" && takesRelated(grouping)) || grouping.method === "temporal";

export const requestFor = ({ id, theme, files, kind, reason }: Cluster): Request => ({
  id,
  title: theme,
  files,
  kind,
  reason,
});

export const KIND_NAMES: Readonly<Record<Kind, string>> = {
  copies: "copies",
  versions: "versions",
  overlap: "about one thing",
  related: "related",
  siblings: "about different things",
};

/** A group in a few words: its kind, and what a merge would save. */
export const summaryOf = ({ kind, saved, repeated }: Cluster): string =>
  isOneThing(kind) && saved > 0
    ? `${KIND_NAMES[kind]} · saves ${counted(saved, "word")} (${percent(repeated)})`
    : KIND_NAMES[kind];
