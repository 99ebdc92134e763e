import { packContext, type Packed } from "../context/pack";
import { gatherContext } from "../context/gather";
import { locateFile } from "../tracking/actions";
import type { Scope } from "../tracking/scope";
import type { Workspace } from "../workspace/workspace";

export interface ContextRequest {
  readonly thread?: string;
  readonly folder?: string;
  readonly tag?: string;
  readonly map?: string;
  readonly tools?: boolean;
}

/** Gathers context as a user asked for it, with Wellspring's skills among the tools and the model's help if it is on. */
export async function gatherFor(
  workspace: Workspace,
  query: string,
  { thread, folder, tag, map, tools = workspace.settings.context.tools }: ContextRequest,
) {
  const scope: Scope | undefined = tag
    ? { kind: "tag", value: tag.replace(/^#/, "") }
    : folder
      ? { kind: "folder", value: workspace.locate(folder) }
      : undefined;
  const rerank = async (asked: string, texts: readonly string[]) =>
    (await import("../models/embeddings")).rerankByMeaning(workspace, asked, texts);
  return gatherContext(workspace, query, {
    thread: thread && locateFile(workspace, thread),
    map: map && locateFile(workspace, map),
    scope,
    tools,
    skills: tools
      ? (await import("./registry")).SKILLS.map(({ name, description }) => ({ name, description }))
      : undefined,
    rerank: workspace.model?.embeddingModel ? rerank : undefined,
  });
}

/** Gathers and packs in one go. What looks like a secret is reported. */
export async function contextFor(
  workspace: Workspace,
  query: string,
  { maxTokens = workspace.settings.context.max_tokens, ...request }: ContextRequest & { maxTokens?: number },
): Promise<Packed> {
  const packed = packContext(await gatherFor(workspace, query, request), { maxTokens });
  for (const { kind, file = "The query", line, hint } of packed.warnings)
    workspace.report({ file, line, message: `seems to hold a ${kind} (${hint}).` });
  return packed;
}
