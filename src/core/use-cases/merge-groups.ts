import type { Change } from "../vault/edits";
import { fileName, folderOf, joinPath } from "../vault/paths";
import { counted } from "../display/amounts";
import { Draft } from "../workspace/draft";
import { NewNames } from "../workspace/new-names";
import type { Workspace } from "../workspace/workspace";
import { composePlan, composeRequest } from "../consolidation/synthesis/compose-request";
import { type Request } from "../consolidation/plan/request";
import type { GivenPlan, Plan } from "../consolidation/plan/plan";
import {
  refusing,
  Synthesis,
  type Refusal,
  type SynthesisOptions,
  type WrittenNote,
} from "../consolidation/synthesis/synthesize";
import type { Completeness } from "../consolidation/verify/completeness";

export interface Synthesized {
  readonly change: Change;
  readonly notes: readonly WrittenNote[];
  readonly completeness: ReadonlyMap<string, Completeness>;
  readonly refused: readonly Refusal[];
}

export const labelOf = (notes: readonly WrittenNote[]): string =>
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
  given: readonly GivenPlan[],
  options: SynthesisOptions = {},
): Promise<Synthesized> {
  const folder = options.output === undefined ? undefined : new NewNames(workspace, options.output).folder;
  const plans = given.map((plan) =>
    folder === undefined ? plan : { ...plan, output_file: joinPath(folder, fileName(plan.output_file)) },
  );
  const draft = new Draft(workspace);
  const synthesis = new Synthesis(draft, { ...options, output: plans[0] && folderOf(plans[0].output_file) });
  const refused: Refusal[] = [];
  for (const [at, plan] of plans.entries()) {
    workspace.progress("Merging", at, plans.length);
    await refusing(refused, plan.cluster_id, async () => synthesis.add(await composePlan(workspace, plan), true));
  }
  await synthesis.finish();
  return {
    change: draft.change(labelOf(synthesis.notes)),
    notes: synthesis.notes,
    completeness: synthesis.completeness,
    refused,
  };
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
  return {
    change: draft.change(labelOf(synthesis.notes)),
    notes: synthesis.notes,
    completeness: synthesis.completeness,
    refused,
  };
}
