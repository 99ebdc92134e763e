import { describeGroup } from "../../consolidation/clustering/cluster";
import { findGroups } from "../../consolidation/clustering/methods";
import { synthesizeRequests } from "../../consolidation/consolidate";
import { surveyClusters } from "../../consolidation/survey";
import { Coverage } from "../../consolidation/upkeep/coverage";
import { indexVault } from "../../similarity/note-index";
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
    const coverage = await Coverage.read(workspace);
    const isAsked = (files: readonly string[]) =>
      isFolder || files.filter((file) => named.has(file)).length >= Math.min(2, named.size);
    const groups = (await findGroups(workspace, { scope: folder })).filter(({ files }) => isAsked(files));
    if (groups.length === 0 && named.size > 1 && named.size <= FEW)
      groups.push(describeGroup(await indexVault(workspace, [...named]), [...named]));
    const clusters = groups.map((cluster) => coverage.place(cluster));
    const open = clusters.filter(({ mergedInto }) => !mergedInto);
    const conflicts = (await surveyClusters(workspace, groups.slice(0, MAX_SURVEYED), true)).flatMap(
      (cluster) => cluster.conflicts,
    );
    const lines = clusters.map(
      ({ theme, files, mergedInto }) =>
        `${theme}: ${files.join(", ")}${mergedInto ? ` (already in ${mergedInto})` : ""}`,
    );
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
      change: async () =>
        (
          await synthesizeRequests(
            workspace,
            open.map(({ id, theme, files }) => ({ id, title: theme, files })),
          )
        ).change,
    };
  },

  // A merge has its own verification, which refuses the write.
  checks: () => [],
};
