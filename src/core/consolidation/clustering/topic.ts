import type { Meaning } from "../../models/meaning";
import { vectorsOfVault, type NoteVectors } from "../../search/vectors/note-vectors";
import type { Progress, Workspace } from "../../workspace/workspace";
import { groupsIn, linkGraphOf, withMeaning, type Link, type LinkGraph } from "./linkage";

/** Some notes, compared once. Keep it to cluster them at one threshold after another without reading again. */
export class Topics {
  private readonly graph: LinkGraph;

  /** Paths that the index lacks, such as those of generated notes, are passed over. */
  constructor(
    readonly index: NoteVectors,
    paths: readonly string[] = index.paths,
    progress?: Progress,
  ) {
    this.graph = linkGraphOf(index, index.notesAt(paths), progress);
  }

  /** The notes at a file or folder. How rare a term is still follows from the whole vault. */
  static async read(workspace: Workspace, scope = ""): Promise<Topics> {
    const paths = workspace.notes(scope);
    return new Topics(await vectorsOfVault(workspace, paths), paths, workspace.progress);
  }

  groups(threshold: number, meaning?: Meaning): string[][] {
    const graph = meaning ? withMeaning(this.index, this.graph, meaning) : this.graph;
    return groupsIn(this.index, graph, threshold).map((notes) => notes.map((note) => this.index.paths[note]!));
  }

  /** Unlinked pairs of notes of which each is the other's nearest, and that overlap by `least`. The closest come first. */
  nearestPairs(least: number): string[][] {
    const nearest = new Map<number, Link>();
    for (const link of this.graph.links)
      for (const note of [link.a, link.b])
        if (link.overlap >= least && link.overlap > (nearest.get(note)?.overlap ?? 0)) nearest.set(note, link);
    return [...nearest]
      .filter(
        ([note, link]) => note === link.a && nearest.get(link.b) === link && !this.index.areLinked(link.a, link.b),
      )
      .sort(([, a], [, b]) => b.overlap - a.overlap)
      .map(([, { a, b }]) => [Math.min(a, b), Math.max(a, b)].map((note) => this.index.paths[note]!));
  }
}
