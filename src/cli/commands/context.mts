import { contextFor, type ContextRequest } from "../../core/orchestration/context-request";
import { messageOf } from "../../core/vault/problem";
import type { Workspace } from "../../core/workspace/workspace";
import { carryOut, type Outcome } from "../session.mjs";

interface Options extends ContextRequest {
  readonly maxTokens?: number;
  readonly answer?: boolean;
  readonly allowSecrets?: boolean;
  readonly write?: boolean;
}

export async function context(workspace: Workspace, query: string, options: Options): Promise<Outcome> {
  const packed = await contextFor(workspace, query, options);
  if (!packed.found)
    workspace.report({ file: "The query", message: "matches no note. Try words that your notes use." });
  if (!options.answer) return { json: packed, lines: [packed.prompt] };
  try {
    const { text, change } = await (
      await import("../../core/orchestration/with-model")
    ).answer(workspace, query, packed.messages, options);
    const done = change && (await carryOut(workspace, change, options.write));
    return { json: { ...packed, answer: text, ...done?.json }, lines: [text, ...(done?.lines ?? [])] };
  } catch (error) {
    workspace.report({ file: "The model", message: `${messageOf(error)} This is the context without an answer.` });
    return { json: { ...packed, answer: null }, lines: [packed.prompt], exit: 1 };
  }
}
