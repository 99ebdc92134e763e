import { localTime } from "../../language/dates";
import type { Workspace } from "../../workspace/workspace";
import { GeneratedNotes } from "../consolidated-notes";
import { Coverage, offersIn } from "./coverage";
import { groupsForRun } from "./last-groups";

/** What has changed since a time, or since the last consolidation, and which clusters that touches. */
export async function changesSince(workspace: Workspace, scope = "", given?: number) {
  const coverage = await Coverage.read(workspace);
  const generated = await GeneratedNotes.read(workspace);
  const since = given ?? coverage.lastRun;
  const changed = workspace.notes(scope).flatMap((file) => {
    const { modified = 0, created = 0 } = workspace.infos.get(file) ?? {};
    // Dates in properties are whole seconds.
    if (modified < since + Number(given === undefined) * 1000 || generated.isDerived(file)) return [];
    return {
      file,
      change: created >= since ? "added" : "modified",
      modified: localTime(modified),
      consolidated_in: coverage.homesOf(file),
    };
  });
  const touched = new Set(changed.map(({ file }) => file));
  const { clusters } = await groupsForRun(workspace, { scope }, true, (path) => generated.isDerived(path));
  const candidates = clusters.map((cluster) => coverage.place(cluster));
  return {
    since: localTime(since),
    changed,
    affected: await coverage.behind(workspace, workspace.locate(scope)),
    offers: offersIn(candidates),
    new_clusters: candidates.filter(({ mergedInto, files }) => !mergedInto && files.some((file) => touched.has(file))),
  };
}
