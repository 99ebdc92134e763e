import { updateConsolidated } from "../consolidation/upkeep/update";
import { updateMap } from "../knowledge/maps/map";
import type { Update, UpdateOptions } from "../tracking/generated/regenerate";
import { generatedKind } from "../workspace/generated";
import type { Workspace } from "../workspace/workspace";

/** Makes any generated note again from its sources. */
export async function updateGenerated(
  workspace: Workspace,
  path: string,
  options: UpdateOptions = {},
): Promise<Update> {
  return (generatedKind(await workspace.text(path)) === "map" ? updateMap : updateConsolidated)(
    workspace,
    path,
    options,
  );
}
