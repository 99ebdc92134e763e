import { requestFor, summaryOf } from "../../consolidation/clustering/policy";
import { surveyClusters } from "../../consolidation/survey";
import { proposeMerges, type Proposal } from "../../use-cases/find-clusters";
import { synthesizeRequests } from "../../use-cases/merge-groups";
import { A_NOTE } from "../phrases";
import type { Job, Skill } from "../skill";

/** A few notes that someone singled out are worth a preview, however little they overlap. */
const FEW = 5;
const MAX_SURVEYED = 20;

/** Named notes are one group, exactly. One note is merged with its own group, and a topic's groups are cut down to it. */
async function groupsAmong(job: Job): Promise<Proposal[]> {
  const { workspace, scope } = job;
  const notes = await job.notes();
  const together = async (files: readonly string[]) => (await proposeMerges(workspace, { files })).clusters;
  if (scope?.kind === "notes") return together(notes);
  const { clusters } = await proposeMerges(workspace, {});
  if (scope?.kind === "note") return clusters.filter(({ files }) => files.includes(scope.value));
  const found: Proposal[] = [];
  for (const cluster of clusters) {
    const own = cluster.files.filter((file) => notes.includes(file));
    if (own.length === cluster.files.length) found.push(cluster);
    else if (own.length > 1 && cluster.isDue) found.push(...(await together(own)));
  }
  const isSingledOut =
    notes.length > 1 && notes.length <= FEW && !found.some(({ isDue, mergedInto }) => isDue || mergedInto);
  return isSingledOut ? together(notes) : found;
}

export const consolidate: Skill = {
  name: "consolidate",
  description: "Merge overlapping notes into one, without losing a statement",
  standsAlone: true,
  triggers: {
    explicit: [
      "merg(?:e|ing)|consolidat(?:e|ing|ion)|combine|unify|fuse|amalgamate|squash|smoosh|collapse|blend|roll up",
      `(?:into|as|down to|->|→) (?:just )?(?:one|a single)|(?:one|a single) (?:definitive|canonical|combined|unified|master|authoritative)|be (?:just )?(?:one|a single)|repetition|single source of truth|(?:fold|roll|bring|pull|stitch|join|mash|glue|weave) … together(?! (?:an?|some|the) )|(?:fold|absorb|integrate) … into ${A_NOTE}|(?:be|become|want|make (?:them|it)|just|only|need) one(?: (?:note|doc|document|page|file|version))?(?=\\W*$| (?:note|doc|page|instead))|one (?:\\w+ )?(?:note|doc|document|page) (?:out of|from|instead)`,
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
    const folder = isFolder ? (scope?.value ?? "") : "";
    const clusters = isFolder ? (await proposeMerges(workspace, { scope: folder })).clusters : await groupsAmong(job);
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
