import { piecesOf } from "../markdown/pieces";
import type { Strategy } from "../settings/settings";
import type { Kind } from "../statements/kinds/kind";
import type { Change } from "../vault/edits";
import { counted } from "../display/amounts";
import { InputError, type Problem } from "../vault/problem";
import { applyChange } from "../vault/writer";
import { generatedKind } from "../workspace/generated";
import type { Workspace } from "../workspace/workspace";
import { synthesizeRequests } from "./merge-groups";
import type { Request } from "../consolidation/plan/request";
import { mergeSheet } from "../consolidation/sheet/merge-sheet";
import type { Sheet } from "../consolidation/sheet/sheet";
import type { SynthesisOptions } from "../consolidation/synthesis/synthesize";

export interface MergePreview {
  readonly change: Change;
  readonly path: string;
  readonly pieces: readonly string[];
  readonly lead: string;
  readonly strategy: Strategy;
  readonly sheet: Sheet;
  readonly leftOut: number;
  readonly kind: Kind;
  readonly reason: string;
  readonly duplicates: number;
  /** How many blocks are carried over whole. */
  readonly carried: number;
  /** What happens to the originals, as a sentence. */
  readonly effect: string;
  readonly problems: readonly Problem[];
}

export async function previewMerge(
  workspace: Workspace,
  request: Request,
  options: SynthesisOptions,
): Promise<MergePreview> {
  const sheets: Sheet[] = [];
  const onMerged: SynthesisOptions["onMerged"] = (composition, body) => sheets.push(mergeSheet(composition, body));
  const { change, notes, refused, completeness } = await synthesizeRequests(workspace, [request], {
    ...options,
    onMerged,
  });
  const [note] = notes;
  if (!note) throw new InputError(refused[0]?.reason ?? "There is nothing to merge.");
  const { output_file: path, files, duplicates, kind, reason } = note;
  const relinked = change.edits.filter(
    ({ before, after }) => before !== null && after !== null && generatedKind(before) !== "index",
  ).length;
  return {
    change,
    path,
    pieces: piecesOf(change.edits.find((edit) => edit.path === path)?.after ?? ""),
    lead: files[0] ?? "",
    strategy: request.strategy ?? workspace.settings.default_strategy,
    sheet: sheets[0]!,
    leftOut: completeness.get(path)?.leftOut.length ?? 0,
    kind,
    reason,
    duplicates,
    carried: note.carried.length,
    effect: note.archived
      ? `The originals move to ${workspace.settings.archive_path}, and links are updated in ${counted(relinked, "other file")}.`
      : "The originals stay as they are.",
    problems: workspace.problems.filter(
      ({ file, message }) => files.includes(file) || (note.archived && files.some((one) => message.includes(one))),
    ),
  };
}

/** Merges and writes in one go, since all of those notes at once would be too much to hand to the UI thread. */
export async function writeMerges(workspace: Workspace, requests: readonly Request[], options: SynthesisOptions) {
  const { change, notes, refused } = await synthesizeRequests(workspace, requests, options);
  return {
    ...(await applyChange(workspace.files, change)),
    written: notes.length,
    refused: refused.map(({ reason }) => reason),
  };
}
