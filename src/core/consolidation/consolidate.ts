import type { Strategy } from "../settings/settings";
import type { Update } from "../tracking/generated/regenerate";
import type { Change } from "../vault/edits";
import { folderOf } from "../vault/paths";
import { counted } from "../vault/phrases";
import { Draft } from "../workspace/draft";
import { NewNames } from "../workspace/new-names";
import type { Workspace } from "../workspace/workspace";
import type { Grouping } from "./clustering/methods";
import { GeneratedNotes } from "./consolidated-notes";
import { composeRequest, type Request } from "./plan/make-plan";
import type { GivenPlan, Plan } from "./plan/plan";
import {
  composePlan,
  refusing,
  Synthesis,
  type Refusal,
  type SynthesisOptions,
  type WrittenNote,
} from "./synthesis/synthesize";
import { Coverage, offersIn } from "./upkeep/coverage";
import { groupsForRun } from "./upkeep/last-groups";
import { draftUpdate } from "./upkeep/update";
import { draftVerification } from "./verify/verify";

export interface ConsolidateOptions extends Grouping, SynthesisOptions {
  readonly strategy?: Strategy;
  /** Update stale consolidated notes, and make new ones only where a note has changed. */
  readonly incremental?: boolean;
  readonly since?: number;
}

export interface Synthesized {
  readonly change: Change;
  readonly notes: readonly WrittenNote[];
  readonly refused: readonly Refusal[];
}

const labelOf = (notes: readonly WrittenNote[]): string =>
  `Consolidate ${notes.length === 1 ? notes[0]?.title : `${counted(notes.length, "group")} of notes`}`;

export async function planAll(
  workspace: Workspace,
  requests: readonly Request[],
  output?: string,
): Promise<{ plans: Plan[]; refused: Refusal[] }> {
  const names = new NewNames(workspace, output);
  const plans: Plan[] = [];
  const refused: Refusal[] = [];
  for (const [at, request] of requests.entries()) {
    workspace.progress("Planning", at, requests.length);
    await refusing(refused, request.id, async () => plans.push((await composeRequest(workspace, request, names)).plan));
  }
  return { plans, refused };
}

export async function synthesizePlans(
  workspace: Workspace,
  plans: readonly GivenPlan[],
  options: SynthesisOptions = {},
): Promise<Synthesized> {
  const draft = new Draft(workspace);
  const synthesis = new Synthesis(draft, { output: plans[0] && folderOf(plans[0].output_file), ...options });
  const refused: Refusal[] = [];
  for (const [at, plan] of plans.entries()) {
    workspace.progress("Merging", at, plans.length);
    await refusing(refused, plan.cluster_id, async () => synthesis.add(await composePlan(workspace, plan), true));
  }
  await synthesis.finish();
  return { change: draft.change(labelOf(synthesis.notes)), notes: synthesis.notes, refused };
}

export async function synthesizeRequests(
  workspace: Workspace,
  requests: readonly Request[],
  options: SynthesisOptions = {},
  draft = new Draft(workspace),
): Promise<Synthesized> {
  const names = new NewNames(workspace, options.output);
  const synthesis = new Synthesis(draft, options);
  const refused: Refusal[] = [];
  for (const [at, request] of requests.entries()) {
    workspace.progress("Merging", at, requests.length);
    await refusing(refused, request.id, async () => synthesis.add(await composeRequest(workspace, request, names)));
  }
  await synthesis.finish();
  return { change: draft.change(labelOf(synthesis.notes)), notes: synthesis.notes, refused };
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
  const requests = candidates
    .filter(({ mergedInto, files }) => !mergedInto && files.some(isTouched))
    .map(({ id, theme, files }) => ({ id, title: theme, files, strategy }));
  const { notes, refused } = await synthesizeRequests(workspace, requests, options, draft);
  const added = notes.map(({ output_file }) => output_file);
  const verified =
    notes.length > 0 ? await draftVerification(draft, scope, { folder: options.output, added }) : undefined;
  return {
    change: draft.change(notes.length > 0 ? labelOf(notes) : `Update ${counted(updated.length, "consolidated note")}`),
    notes,
    refused: [...stuck, ...refused],
    updated,
    stale: incremental ? [] : behind,
    offers: offersIn(candidates),
    report: verified?.report,
    keepGroups: groups.keep,
  };
}
