import type { IndexedNote } from "../../search/store/segment";
import { indexOf } from "../../search/vault-index";
import type { Files } from "../../vault/files";
import type { Workspace } from "../../workspace/workspace";
import { Topics } from "./topic";

const kept = new WeakMap<Files, { scope: string; topics: Topics }>();

const areSame = (before: readonly IndexedNote[], now: readonly IndexedNote[]): boolean =>
  before.length === now.length && before.every((note, at) => note.stamp === now[at]!.stamp);

/** The topics of a scope. In the plugin they outlive the writing of generated notes, which are never clustered. */
export function topicsOf(workspace: Workspace, scope: string): Promise<Topics> {
  return workspace.remember(`topics ${scope}`, async () => {
    const { notes } = await indexOf(workspace, workspace.notes(scope));
    const own = notes.filter((note) => note.isOwnProse);
    const earlier = kept.get(workspace.files);
    const holds = earlier?.scope === scope && areSame(earlier.topics.index.corpus.notes, own);
    const topics = holds ? earlier.topics : await Topics.read(workspace, scope);
    kept.set(workspace.files, { scope, topics });
    return topics;
  });
}
