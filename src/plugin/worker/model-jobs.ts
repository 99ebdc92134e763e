import type { Request } from "../../core/consolidation/plan/request";
import { piecesOf } from "../../core/markdown/pieces";
import { testConnection } from "../../core/models/client";
import { condenseWithModel } from "../../core/orchestration/condense-with-model";
import { contextFor, gatherFor, type ContextRequest } from "../../core/orchestration/context-request";
import { answer, opinionOn, rewriteSection, summarize } from "../../core/orchestration/with-model";
import type { Change } from "../../core/vault/edits";
import { InputError } from "../../core/vault/problem";
import { NewNames } from "../../core/workspace/new-names";
import type { Workspace } from "../../core/workspace/workspace";

export const MODEL_JOBS = {
  /** `limit` is a `#tag`, a folder, or a map whose links are the notes to use. */
  async gatherContext(
    workspace: Workspace,
    query: string,
    { limit = "", ...request }: ContextRequest & { limit?: string },
  ) {
    const place = limit && !limit.startsWith("#") ? workspace.locate(limit) : "";
    const limits = limit.startsWith("#")
      ? { tag: limit }
      : workspace.infos.has(place)
        ? { map: place }
        : { folder: place };
    const gathered = await gatherFor(workspace, query, { ...request, ...limits });
    return { gathered, maxTokens: workspace.settings.context.max_tokens, problems: workspace.problems };
  },

  /** Marked as generated, so that it is never found as knowledge itself. */
  saveContext(workspace: Workspace, query: string, prompt: string): Promise<Change> {
    const path = new NewNames(workspace, "Context").claim(query.slice(0, 60), "context");
    return Promise.resolve({
      label: "Save context",
      edits: [{ path, before: null, after: `---\nwellspring: context\n---\n\n${prompt}\n` }],
    });
  },

  async condense(workspace: Workspace, request: Request) {
    const { change, left_out, output_file } = await condenseWithModel(workspace, request);
    return { change, leftOut: left_out, path: output_file, pieces: piecesOf(change.edits[0]?.after ?? "") };
  },

  packedContext: contextFor,
  answer,
  summarize,
  opinionOn,
  rewriteSection: async (workspace: Workspace, path: string, anchor: string) => ({
    ...(await rewriteSection(workspace, path, anchor)),
    problems: workspace.problems,
  }),
  testConnection: ({ model }: Workspace) =>
    model ? testConnection(model) : Promise.reject(new InputError("Turn the model on and give its address first.")),
};
