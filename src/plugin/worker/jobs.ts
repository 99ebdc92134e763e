import { forgetGroups, rememberGroup, type Regrouping } from "../../core/consolidation/clustering/regrouping";
import { Note } from "../../core/markdown/note";
import { piecesOf } from "../../core/markdown/pieces";
import { establish, markFresh, stopTracking } from "../../core/tracking/actions";
import { planRepairs } from "../../core/tracking/repair";
import { acceptHarmless, reviewOf } from "../../core/tracking/review";
import { scanTracking } from "../../core/tracking/scan";
import { analyze } from "../../core/tracking/suggestions/analyze";
import { dismiss, forgetDismissals, type Proposal } from "../../core/tracking/suggestions/dismissals";
import { consolidate } from "../../core/use-cases/consolidate";
import { proposeMerges } from "../../core/use-cases/find-clusters";
import type { Affected } from "../../core/tracking/impact/impact";
import { fixLines, ignoredPair, impactOnNote, othersStillSaying, trackedImpact } from "../../core/use-cases/impact";
import { firstLook } from "../../core/use-cases/first-look";
import { addLink, relatedNotes } from "../../core/use-cases/related-notes";
import { previewMerge, writeMerges } from "../../core/use-cases/review-merge";
import { verifyNotes } from "../../core/use-cases/verify-notes";
import { acceptRemoved, previewCallouts, previewUpdate } from "../../core/use-cases/edit-merge";
import { applyChange } from "../../core/vault/writer";
import { readSettingsFile, type Workspace } from "../../core/workspace/workspace";
import { DUPLICATE_JOBS } from "./duplicate-jobs";
import { JOURNAL_JOBS } from "./journal-jobs";
import { KNOWLEDGE_JOBS } from "./knowledge-jobs";
import { MODEL_JOBS } from "./model-jobs";

/** Everything that the plugin can ask of the core. Arguments and results are plain data. */
export const JOBS = {
  ...JOURNAL_JOBS,
  ...KNOWLEDGE_JOBS,
  ...DUPLICATE_JOBS,
  ...MODEL_JOBS,

  settingsFile: (workspace: Workspace) => readSettingsFile(workspace.files),

  anchors: async (workspace: Workspace, path: string) => new Note(path, await workspace.text(path)).anchors,
  establish: (workspace: Workspace, source: string, derived: string[], earlierText?: string) =>
    establish(workspace, source, derived, undefined, earlierText),
  markFresh: async (...values: Parameters<typeof markFresh>) => (await markFresh(...values)).change,
  stopTracking,
  review: reviewOf,
  pieces: async (workspace: Workspace, path: string) => piecesOf(await workspace.text(path)),
  acceptHarmless,
  impact: impactOnNote,
  trackedImpact,
  consolidate: async (workspace: Workspace, scope: string) => {
    const { change, notes, refused } = await consolidate(workspace, { scope });
    return { change, notes, refused };
  },
  fixLines: async (...values: Parameters<typeof fixLines>) => (await fixLines(...values)).change,
  stillSaying: othersStillSaying,
  ignoreLine: (workspace: Workspace, line: Affected) => dismiss(workspace.files, "lines", [ignoredPair(line)]),
  analyze,
  dismiss: (workspace: Workspace, kind: Proposal, pairs: [string, string][]) => dismiss(workspace.files, kind, pairs),
  forgetDismissals: (workspace: Workspace, kind: Proposal) => forgetDismissals(workspace.files, kind),
  async findRepairs(workspace: Workspace, notes: string[]) {
    const { repairs, doubtful } = await planRepairs(workspace, await scanTracking(workspace, notes));
    return { repairs, doubtful };
  },
  repair: async (workspace: Workspace, notes: string[], followsBackups: boolean) =>
    (await planRepairs(workspace, await scanTracking(workspace, notes), followsBackups)).change(),

  related: relatedNotes,
  addLink,
  firstLook,
  rememberGroup: (workspace: Workspace, regrouping: Regrouping) => rememberGroup(workspace.files, regrouping),
  forgetGroups: (workspace: Workspace) => forgetGroups(workspace.files),
  findClusters: proposeMerges,
  previewMerge,
  writeMerges,
  update: previewUpdate,
  acceptRemoved,
  previewCallouts,
  verify: async (workspace: Workspace) => {
    const { change, passed, report } = await verifyNotes(workspace);
    return { ...(await applyChange(workspace.files, change)), passed, report };
  },
};

export type Jobs = typeof JOBS;
export type JobName = keyof Jobs;
export type JobArguments<Name extends JobName> = Parameters<Jobs[Name]> extends [unknown, ...infer Rest] ? Rest : never;
export type JobValue<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>;
