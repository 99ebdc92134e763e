import { counted } from "../../display/amounts";
import { unique } from "../../lists/grouping";
import { overlay } from "../../settings/settings";
import { locateFile } from "../../tracking/actions";
import { matches } from "../../tracking/checksum";
import { vaultPath } from "../../vault/paths";
import { InputError } from "../../vault/problem";
import type { NewNames } from "../../workspace/new-names";
import type { Workspace } from "../../workspace/workspace";
import { withTheRest } from "../plan/by-hand";
import type { GivenPlan } from "../plan/plan";
import { readSources } from "../plan/source";
import { kindOf, sourcesFor, type Request } from "../plan/request";
import { Composition } from "./compose";

export async function composeRequest(
  workspace: Workspace,
  request: Request,
  names: NewNames,
  { keepsLinksInside = workspace.settings.output.update_internal_links } = {},
): Promise<Composition> {
  const primary = request.primary && locateFile(workspace, request.primary);
  const sources = await sourcesFor(workspace, request.files, primary);
  if (primary && sources[0]?.path !== primary)
    throw new InputError(`The primary note ${primary} is not among the notes to merge.`);
  const title = request.title?.replace(/\s+/g, " ").trim() || (sources[0]?.note.title ?? "");
  const strategy = request.strategy ?? workspace.settings.default_strategy;
  const brief = {
    cluster_id: request.id,
    title,
    output_file: names.claim(title),
    strategy,
    choices: request.choices,
    ...kindOf(sources, request),
    // The canonical note stays the same one when the merge is updated.
    primary_file: primary || (strategy === "canonical" ? sources[0]?.path : undefined),
  };
  return new Composition(brief, sources, {
    resolver: workspace.resolver,
    settings: overlay(workspace.settings, { output: { update_internal_links: keepsLinksInside } }),
  });
}

/** Carries out a plan as it stands, edits included. Throws if a source has changed since it was made. */
export async function composePlan(workspace: Workspace, given: GivenPlan): Promise<Composition> {
  const isByHand = given.files.every(({ checksum }) => !checksum);
  const plan = isByHand ? withPathsLocated(workspace, given) : given;
  const files = [...plan.files].sort(
    (a, b) => Number(b.file === plan.primary_file) - Number(a.file === plan.primary_file),
  );
  if (files.length === 0) throw new InputError("The plan draws on no note.");
  const sources = await readSources(
    workspace,
    files.map(({ file }) => vaultPath(file)),
  );
  const changed = sources.find(({ checksum }, at) => files[at]?.checksum && !matches(checksum, files[at].checksum));
  if (changed) throw new InputError(`${changed.path} has changed since the plan was made. Plan again.`, "CHANGED");
  const stranger = plan.sections
    .flatMap((section) => section.sources)
    .find(({ file }) => !files.some((one) => one.file === file));
  if (stranger) throw new InputError(`A section draws on ${stranger.file}, which is not among the plan's files.`);
  const decisions = new Map(
    plan.sections.flatMap(({ conflicts }) => conflicts).map(({ id, keep }) => [id, keep ?? "open"]),
  );
  const { sections, added } = isByHand ? withTheRest(plan.sections, sources) : { sections: plan.sections, added: [] };
  if (added.length > 0)
    workspace.report({
      file: plan.output_file,
      message: `ends with ${counted(added.length, "section")} for the lines that the plan does not name.`,
    });
  const { kind, reason } = kindOf(sources, plan);
  // Whoever gives two notes one section wants them compared, though neither may supersede the other.
  const isCompared = isByHand && !plan.kind && kind === "siblings";
  const brief = {
    ...plan,
    sections,
    kind: isCompared ? ("related" as const) : kind,
    reason,
    output_file: vaultPath(plan.output_file),
  };
  return new Composition(brief, sources, workspace, decisions);
}

/** People name a note as they would link to it. */
function withPathsLocated(workspace: Workspace, plan: GivenPlan): GivenPlan {
  const located = (file: string) => workspace.resolver.resolve(vaultPath(file), "") ?? locateFile(workspace, file);
  return {
    ...plan,
    primary_file: plan.primary_file && located(plan.primary_file),
    files: unique(plan.files.map(({ file }) => located(file))).map((file) => ({ file, checksum: "" })),
    sections: plan.sections.map((section) => ({
      ...section,
      sources: section.sources.map((feed) => ({ ...feed, file: located(feed.file) })),
    })),
  };
}
