import { Note } from "../../markdown/note";
import { setProperty } from "../../markdown/property-edits";
import { keepGenerated, wasGenerated } from "../../tracking/generated/regenerate";
import { trackerOf } from "../../tracking/scan";
import { unique } from "../../lists/grouping";
import type { Draft } from "../../workspace/draft";
import { generatedKind } from "../../workspace/generated";
import { choice } from "../choices/choices";
import { choicesIn } from "../choices/ids";
import { sourcesOf } from "../consolidated-notes";
import { checkCompleteness, type Loss } from "../verify/completeness";
import { Reading } from "../verify/reading";
import { originalsOf } from "../verify/verify";
import { recomposed, withChoices } from "./recompose";

/** What a merged note lacks of its sources. A changed source may have gained what the note never had, so it does not count. */
export async function removedByHand(draft: Draft, path: string): Promise<Loss[]> {
  const { workspace } = draft;
  const note = new Note(path, (await draft.text(path)) ?? "");
  const tracked = (await trackerOf(workspace, [path])).statuses.get(path)?.sources ?? [];
  const isChanged = (file: string) => tracked.some(({ source, state }) => source === file && state !== "fresh");
  const sources = await originalsOf(
    draft,
    sourcesOf(workspace, note).found.filter((file) => !isChanged(file)),
  );
  return checkCompleteness(sources, new Reading(note)).lost.filter(({ id }) => id);
}

/** Records what the user took out of a merged note as left out by choice. Its text stays as it is. */
export async function acceptRemovals(
  draft: Draft,
  path: string,
  isAccepted: (loss: Loss) => boolean = () => true,
): Promise<Loss[]> {
  const removed = (await removedByHand(draft, path)).filter(isAccepted);
  if (removed.length === 0) return [];
  const note = new Note(path, (await draft.text(path)) ?? "");
  const edits = unique([...choicesIn(note).all, ...removed.map(({ id }) => choice("leave-out", id!))]);
  await draft.revise(path, (text) => withChoices(text, edits));
  // With the removal in its base, the next update finds no clash where the user has put other words.
  if (
    generatedKind(note.text) === "consolidated" &&
    wasGenerated(note, (await recomposed(draft.workspace, note)).body)
  ) {
    const { body } = await recomposed(draft.workspace, note, { edits });
    await draft.revise(path, (text) => setProperty(text, "generated_checksum", `"${keepGenerated(draft, body)}"`));
  }
  return removed;
}
