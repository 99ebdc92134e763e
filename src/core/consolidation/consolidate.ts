import type { Strategy } from "../settings/settings";
import { folderOf } from "../vault/paths";
import { InputError } from "../vault/problem";
import type { Workspace } from "../workspace/workspace";
import { topicClusters } from "./clustering/topic";
import { GeneratedNotes, sourcesOf } from "./consolidated-notes";
import { composeRequest, NewNames, type Request } from "./plan/make-plan";
import type { Plan } from "./plan/plan";
import { composePlan, Synthesis, type Refusal, type Synthesized } from "./synthesis/synthesize";

export interface ConsolidateOptions {
  readonly scope?: string;
  readonly threshold?: number;
  readonly strategy?: Strategy;
  readonly output?: string;
}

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
    try {
      plans.push((await composeRequest(workspace, request, names)).plan);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refused.push({ cluster_id: request.id, reason: error.message });
    }
  }
  return { plans, refused };
}

export async function synthesizePlans(workspace: Workspace, plans: readonly Plan[]): Promise<Synthesized> {
  const synthesis = new Synthesis(workspace);
  for (const [at, plan] of plans.entries()) {
    workspace.progress("Merging", at, plans.length);
    await synthesis.add(plan.cluster_id, () => composePlan(workspace, plan));
  }
  return synthesis.finish(plans[0] && folderOf(plans[0].output_file));
}

export async function synthesizeRequests(
  workspace: Workspace,
  requests: readonly Request[],
  output?: string,
): Promise<Synthesized> {
  const names = new NewNames(workspace, output);
  const synthesis = new Synthesis(workspace);
  for (const [at, request] of requests.entries()) {
    workspace.progress("Merging", at, requests.length);
    await synthesis.add(request.id, () => composeRequest(workspace, request, names));
  }
  return synthesis.finish(output);
}

/** Clusters, plans, synthesizes and verifies. Notes that a consolidated note already covers are left alone. */
export async function consolidate(workspace: Workspace, options: ConsolidateOptions = {}): Promise<Synthesized> {
  const clusters = await topicClusters(workspace, options);
  const earlier = await GeneratedNotes.read(workspace);
  const covered = new Set(earlier.of("consolidated").flatMap((note) => sourcesOf(workspace, note).found));
  const requests = clusters
    .filter(({ files }) => !files.some((file) => covered.has(file)))
    .map(({ id, theme, files }) => ({ id, title: theme, files, strategy: options.strategy }));
  return synthesizeRequests(workspace, requests, options.output);
}
