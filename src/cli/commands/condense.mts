import { counted } from "../../core/display/amounts";
import * as condensing from "../../core/use-cases/condense";
import type { Workspace } from "../../core/workspace/workspace";
import { carryOut, readInput, type Outcome } from "../session.mjs";

interface Options {
  readonly text?: string;
  readonly title?: string;
  readonly writer?: string;
  readonly omit?: string[];
  readonly output?: string;
  readonly write?: boolean;
}

export async function condense(
  workspace: Workspace,
  files: string[],
  { text, title, writer, omit, output, write }: Options,
): Promise<Outcome> {
  const request = { id: "condense", files, title };
  if (text === undefined && !workspace.model) {
    const json = await condensing.materialFor(workspace, request);
    const lines = [
      ...json.statements.flatMap(({ id, section, text: said }, at) => [
        ...(section === json.statements[at - 1]?.section ? [] : [`## ${section || json.title}`]),
        `${id}  ${said}`,
      ]),
      ...json.conflicts.map(
        ({ about, is_open, resolution }) => `${is_open ? "open conflict" : "settled"}: ${about}. ${resolution}`,
      ),
      "Write the note, then check it with --text FILE.",
    ];
    return { json, lines };
  }
  const { change, ...json } = await (text === undefined
    ? (await import("../../core/orchestration/condense-with-model")).condenseWithModel(workspace, request, output)
    : condensing.condense(workspace, request, {
        text: readInput(text),
        writer,
        output,
        omit: omit?.includes("all") ? "all" : omit,
      }));
  const done = await carryOut(workspace, change, write);
  const lines = [
    ...json.invented.map(({ line, reason }) => `invented  line ${line}: ${reason}`),
    ...json.lacking.map(({ id, file, line, words }) => `lacking   ${words.join(", ")}, from ${file}:${line} (${id})`),
    json.accepted
      ? `Accepted, with ${counted(json.left_out, "statement")} folded as left out.`
      : "Turned back. Mend it, or name what you leave out on purpose with --omit.",
    ...done.lines,
  ];
  return { json: { ...json, ...done.json }, lines, exit: json.accepted ? 0 : 1 };
}
