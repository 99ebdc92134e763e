import { relatedNotes } from "../../core/use-cases/related-notes";
import type { Workspace } from "../../core/workspace/workspace";
import type { Outcome } from "../session.mjs";

export async function related(workspace: Workspace, note: string): Promise<Outcome> {
  const found = await relatedNotes(workspace, note);
  const lines = found.notes.flatMap(({ file, kind, reason, passages }) => [
    `${kind.padEnd(9)}${file}`,
    `         ${reason}`,
    ...passages.flatMap(({ relation, line, text, own }) => [
      `         line ${line}: ${text}`,
      ...(relation === "disagrees" && own ? [`           against line ${own.line} here: ${own.text}`] : []),
    ]),
  ]);
  return { json: found, lines: lines.length > 0 ? lines : [`No note is related to ${found.file}.`] };
}
