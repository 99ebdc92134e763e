import { locateFile } from "../../tracking/actions";
import { InputError } from "../../vault/problem";
import type { NewNames } from "../../workspace/new-names";
import type { Workspace } from "../../workspace/workspace";
import { kindOf, sourcesFor, type Request } from "../plan/request";
import { Composition } from "./compose";

export async function composeRequest(workspace: Workspace, request: Request, names: NewNames): Promise<Composition> {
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
  return new Composition(brief, sources, workspace);
}
