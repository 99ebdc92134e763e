import { requestFor, summaryOf } from "../../consolidation/clustering/policy";
import { surveyClusters } from "../../consolidation/survey";
import { proposeMerges } from "../../use-cases/find-clusters";
import { synthesizeRequests } from "../../use-cases/merge-groups";
import type { Skill } from "../skill";

/** A few notes that someone singled out are worth a preview, however little they overlap. */
const FEW = 5;
const MAX_SURVEYED = 20;

export const consolidate: Skill = {
  name: "consolidate",
  description: "Merge overlapping notes into one, without losing a statement",
  standsAlone: true,
  triggers: {
    explicit: [
      "merg(?:e|ing)|consolidat(?:e|ing|ion)|combine|unify|fuse|amalgamate",
      "(?:into|as|down to) (?:just )?(?:one|a single)|single source of truth|(?:fold|roll|bring|pull|stitch|join) … (?:notes|them|these|reports|docs) together",
      "overlap|overlaps|overlapping|(?:say|says|saying) the same|repeat (?:each other|one another|themselves)|cover the same|contradict|contradictions?|disagree",
    ],
    implicit: [
      "scattered|redundant|repetitive|fragmented|messy|too many",
      "conflicts?|conflicting|cluster|reconcile",
      "clean up|join|together",
    ],
  },

  async run(job) {
    const { workspace, scope } = job;
    const isFolder = !scope || scope.kind === "folder";
    const named = new Set(isFolder ? [] : await job.notes());
    const folder = isFolder ? (scope?.value ?? "") : "";
    const isAsked = (files: readonly string[]) =>
      isFolder || files.filter((file) => named.has(file)).length >= Math.min(2, named.size);
    const found = (await proposeMerges(workspace, { scope: folder })).clusters.filter(({ files }) => isAsked(files));
    const isSingledOut =
      named.size > 1 && named.size <= FEW && !found.some(({ isDue, mergedInto }) => isDue || mergedInto);
    const clusters = isSingledOut ? (await proposeMerges(workspace, { files: [...named] })).clusters : found;
    const open = clusters.filter(({ isDue }) => isDue);
    const conflicts = (await surveyClusters(workspace, clusters.slice(0, MAX_SURVEYED), true)).flatMap(
      (cluster) => cluster.conflicts,
    );
    const lines = clusters.map((cluster) => {
      const { theme, files, mergedInto, isDue } = cluster;
      const state = mergedInto
        ? `already in ${mergedInto}`
        : isDue
          ? summaryOf(cluster)
          : `${summaryOf(cluster)}, so not merged`;
      return `${theme}: ${files.join(", ")} (${state})`;
    });
    return {
      lines:
        lines.length > 0
          ? [
              ...lines,
              ...conflicts.map(
                ({ a, b, description }) => `They disagree: ${description} (${a.file}:${a.line}, ${b.file}:${b.line})`,
              ),
            ]
          : ["No notes there overlap enough to merge."],
      data: { clusters },
      view: {
        name: "consolidate",
        state: !isFolder && open.length === 1 ? { files: open[0]?.files } : { scope: folder },
      },
      change: async () => (await synthesizeRequests(workspace, open.map(requestFor))).change,
    };
  },

  // A merge has its own verification, which refuses the write.
  checks: () => [],
};
