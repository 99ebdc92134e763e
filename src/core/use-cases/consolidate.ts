import type { Grouping } from "../consolidation/clustering/methods";
import { isDue, requestFor } from "../consolidation/clustering/policy";
import { GeneratedNotes } from "../consolidation/consolidated-notes";
import { refusing, type Refusal, type SynthesisOptions } from "../consolidation/synthesis/synthesize";
import { Coverage, offersIn } from "../consolidation/upkeep/coverage";
import { groupsForRun } from "../consolidation/upkeep/last-groups";
import { draftUpdate } from "../consolidation/upkeep/update";
import { draftVerification } from "../consolidation/verify/verify";
import type { Strategy } from "../settings/settings";
import type { Update } from "../tracking/generated/regenerate";
import { counted } from "../display/amounts";
import { Draft } from "../workspace/draft";
import type { Workspace } from "../workspace/workspace";
import { labelOf, synthesizeRequests } from "./merge-groups";

export interface ConsolidateOptions extends Grouping, SynthesisOptions {
  readonly strategy?: Strategy;
  /** Update stale consolidated notes, and make new ones only where a note has changed. */
  readonly incremental?: boolean;
  readonly since?: number;
}

/** Clusters, plans, synthesizes and verifies. Notes that a consolidated note already holds are not merged again. */
export async function consolidate(workspace: Workspace, options: ConsolidateOptions = {}) {
  const { scope = "", incremental = options.since !== undefined, strategy } = options;
  const coverage = await Coverage.read(workspace);
  const generated = await GeneratedNotes.read(workspace);
  const groups = await groupsForRun(workspace, options, incremental, (path) => generated.isDerived(path));
  const candidates = groups.clusters.map((cluster) => coverage.place(cluster));
  const draft = new Draft(workspace);
  const behind = await coverage.behind(workspace, workspace.locate(scope));
  const updated: Omit<Update, "change">[] = [];
  const stuck: Refusal[] = [];
  for (const { output_file } of incremental ? behind : []) {
    await refusing(stuck, output_file, async () => updated.push(await draftUpdate(draft, output_file)));
  }
  const from = options.since ?? (incremental ? coverage.lastRun : 0);
  const isTouched = (file: string) => from === 0 || (workspace.infos.get(file)?.modified ?? 0) >= from;
  const open = candidates.filter(({ mergedInto, files }) => !mergedInto && files.some(isTouched));
  const requests = open
    .filter(({ kind }) => isDue(kind, options))
    .map((cluster) => ({ ...requestFor(cluster), strategy }));
  const skipped = open
    .filter(({ kind }) => !isDue(kind, options))
    .map(({ theme, files, kind, reason }) => ({ theme, files, kind, reason }));
  const { notes, refused, completeness } = await synthesizeRequests(workspace, requests, options, draft);
  const verified =
    notes.length > 0
      ? await draftVerification(draft, scope, { folder: options.output, added: completeness })
      : undefined;
  return {
    change: draft.change(notes.length > 0 ? labelOf(notes) : `Update ${counted(updated.length, "consolidated note")}`),
    notes,
    refused: [...stuck, ...refused],
    skipped,
    updated,
    stale: incremental ? [] : behind,
    offers: offersIn(candidates),
    report: verified?.report,
    keepGroups: groups.keep,
  };
}
