import { GeneratedNotes } from "../consolidation/consolidated-notes";
import { acceptRemovals } from "../consolidation/upkeep/removals";
import { draftVerification } from "../consolidation/verify/verify";
import { isWithin } from "../vault/paths";
import { Draft } from "../workspace/draft";
import type { Workspace } from "../workspace/workspace";

/** Checks consolidated notes and drafts the report. With `accepts`, what was removed by hand first becomes a choice. */
export async function verifyNotes(workspace: Workspace, scope = "", accepts = false) {
  const draft = new Draft(workspace);
  const place = workspace.locate(scope);
  for (const { path } of accepts ? (await GeneratedNotes.read(workspace)).merged : [])
    if (isWithin(path, place)) await acceptRemovals(draft, path);
  const verified = await draftVerification(draft, scope);
  return {
    ...verified,
    change: accepts
      ? draft.change("Accept what was removed by hand")
      : { ...draft.change("Write the validation report"), isReport: true },
  };
}
