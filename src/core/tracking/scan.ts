import { FLAGS } from "../search/store/segment";
import { indexOf } from "../search/vault-index";
import { MANIFEST } from "../vault/own-files";
import { discoveryTest } from "../workspace/discovery";
import type { Workspace } from "../workspace/workspace";
import { Tracker } from "./tracker";

/** Reads the tracking of the given notes, or of all of them, with the manifest's. */
export async function scanTracking(
  workspace: Workspace,
  notes: readonly string[] = workspace.allNotes(),
): Promise<Tracker> {
  const tracker = new Tracker(workspace.files, workspace.infos.keys(), discoveryTest(workspace.settings));
  await tracker.update([MANIFEST, ...notes]);
  await tracker.readScopes();
  for (const problem of [...tracker.unreadable.values(), ...tracker.manifest.problems]) workspace.report(problem);
  return tracker;
}

/** The same for all notes, reading only those in which the index saw tracking. */
export async function scanDeclaring(workspace: Workspace): Promise<Tracker> {
  const { all } = await indexOf(workspace);
  return scanTracking(
    workspace,
    [...all.values()].flatMap((note) => (note.has(FLAGS.declaresSources) ? note.path : [])),
  );
}

/** One tracker for all who ask about a few notes at a time, since each new one would index the whole vault's names. */
export async function trackerOf(workspace: Workspace, notes: readonly string[]): Promise<Tracker> {
  const tracker = await workspace.remember("tracker", () => scanTracking(workspace, []));
  await tracker.update(notes);
  await tracker.readScopes();
  return tracker;
}
