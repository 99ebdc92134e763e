import type { Meaning } from "../../models/meaning";
import { indexVault, type NoteIndex } from "../../similarity/note-index";
import { rounded } from "../../vault/collections";
import { percent } from "../../vault/phrases";
import type { Progress, Workspace } from "../../workspace/workspace";
import { describeGroups, type Cluster } from "./cluster";
import { groupsIn, linkGraphOf, withMeaning, type LinkGraph } from "./linkage";
import { overlapWithin } from "./overlap";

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
  groups(threshold: number, meaning?: Meaning): string[][] {
    const graph = meaning ? withMeaning(this.index, this.graph, meaning) : this.graph;
    return groupsIn(this.index, graph, threshold).map((notes) => notes.map((note) => this.index.paths[note]!));
  }

  clusters(threshold: number, meaning?: Meaning): Cluster[] {
    return this.describe(this.groups(threshold, meaning), meaning);
  }

  /** Where a model raised a group's overlap, its reason says so. */
  describe(groups: readonly (readonly string[])[], meaning?: Meaning): Cluster[] {
    return describeGroups(this.index, groups).map((cluster) => {
      const overlap = meaning ? rounded(overlapWithin(this.index, this.index.notesAt(cluster.files), meaning)) : 0;
      if (overlap <= cluster.overlap_score) return cluster;
      const reason = `${cluster.reason} By meaning, the model puts their overlap at ${percent(overlap)}.`;
      return { ...cluster, overlap_score: overlap, reason };
    });
  }
}
