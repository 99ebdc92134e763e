import { testConnection } from "../../core/models/client";
import * as uses from "../../core/orchestration/with-model";
import type { Workspace } from "../../core/workspace/workspace";
import { modelFromEnvironment } from "../model.mjs";
import { carryOut, diffLines, type Outcome } from "../session.mjs";

export async function testModel(): Promise<Outcome> {
  const message = await testConnection(modelFromEnvironment());
  return { json: { message }, lines: [message] };
}

export async function rewrite(
  workspace: Workspace,
  note: string,
  heading: string,
  { write }: { write?: boolean },
): Promise<Outcome> {
  const { change, hunks } = await uses.rewriteSection(workspace, note, heading);
  const done = await carryOut(workspace, change, write);
  return {
    json: { hunks, ...done.json },
    lines: [...diffLines(hunks), ...done.lines],
    exit: change.edits.length > 0 ? 0 : 1,
  };
}

export async function summarize(
  workspace: Workspace,
  thread: string,
  { write }: { write?: boolean },
): Promise<Outcome> {
  const { text, change } = await uses.summarize(workspace, thread);
  const done = await carryOut(workspace, change, write);
  return { json: { summary: text, ...done.json }, lines: [text, ...done.lines] };
}
