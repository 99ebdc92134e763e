import { indexVault, type NoteIndex } from "../../similarity/note-index";
import type { Progress, Workspace } from "../../workspace/workspace";
import { describeGroups, type Cluster } from "./cluster";
import { groupsIn, linkGraphOf, type LinkGraph } from "./linkage";

export type { Cluster } from "./cluster";

/** Some notes, compared once. Keep it to cluster them at one threshold after another without reading again. */
export class Topics {
  private readonly graph: LinkGraph;

  /** Paths that the index lacks, such as those of generated notes, are passed over. */
  constructor(
    readonly index: NoteIndex,
    paths: readonly string[] = index.paths,
    progress?: Progress,
  ) {
    this.graph = linkGraphOf(index, index.notesAt(paths), progress);
  }

  /** The notes at a file or folder. How rare a term is still follows from the whole vault. */
  static async read(workspace: Workspace, scope = ""): Promise<Topics> {
    const paths = workspace.notes(scope);
    return new Topics(await indexVault(workspace, paths), paths, workspace.progress);
  }

  /** Only the paths, for a method that groups in several steps and calls `describeGroups` at the end. */
  groups(threshold: number): string[][] {
    return groupsIn(this.index, this.graph, threshold).map((notes) => notes.map((note) => this.index.paths[note]!));
  }

  clusters(threshold: number): Cluster[] {
    return describeGroups(this.index, this.groups(threshold));
  }
}
