import type { FileInfo, Files } from "../../vault/files";
import { isOwnProse } from "../../workspace/generated";
import type { Workspace } from "../../workspace/workspace";
import { Topics } from "./topic";

const kept = new WeakMap<Files, { key: string; topics: Topics; infos: ReadonlyMap<string, FileInfo> }>();

/** The topics of a scope. In the plugin they outlive the writing of generated notes, which are never clustered. */
export function topicsOf(workspace: Workspace, scope: string): Promise<Topics> {
  return workspace.remember(`topics ${scope}`, async () => {
    const { files, infos, settings } = workspace;
    const key = JSON.stringify([scope, settings.exclude, settings.archive_path]);
    const earlier = kept.get(files);
    const topics =
      earlier?.key === key && (await stillHolds(workspace, scope, earlier.topics, earlier.infos))
        ? earlier.topics
        : await Topics.read(workspace, scope);
    kept.set(files, { key, topics, infos });
    return topics;
  });
}

async function stillHolds(
  workspace: Workspace,
  scope: string,
  { index }: Topics,
  before: ReadonlyMap<string, FileInfo>,
): Promise<boolean> {
  const isChanged = (path: string) => {
    const [old, now] = [before.get(path), workspace.infos.get(path)];
    return old?.size !== now?.size || old?.modified !== now?.modified;
  };
  if (index.paths.some(isChanged)) return false;
  let holds = true;
  await workspace.eachText(
    [...workspace.notes(), ...workspace.notes(scope)].filter(isChanged),
    "",
    (text) => (holds &&= !isOwnProse(text)),
  );
  return holds;
}
