import { readDate } from "../../language/dates";
import { property, textsOf } from "../../markdown/frontmatter";
import { scanTracking } from "../../tracking/scan";
import { addTo, groupBy } from "../../lists/grouping";
import { maxBy } from "../../lists/totals";
import { isWithin } from "../../vault/paths";
import type { Workspace } from "../../workspace/workspace";
import type { Cluster } from "../clustering/cluster";
import { GeneratedNotes, sourcesOf } from "../consolidated-notes";

export interface PlacedCluster extends Cluster {
  /** The consolidated note that holds most of these notes already. */
  readonly mergedInto?: string;
  /** Those that no consolidated note holds yet. */
  readonly newcomers?: readonly string[];
}

/** Which notes are in which consolidated note already. */
export class Coverage {
  private readonly homes = new Map<string, string[]>();
  private readonly sources = new Map<string, string[]>();
  /** When the newest consolidated note was made. Zero if there is none. */
  lastRun = 0;

  static read(workspace: Workspace): Promise<Coverage> {
    return workspace.remember("coverage", async () => {
      const coverage = new Coverage();
      for (const note of (await GeneratedNotes.read(workspace)).of("consolidated")) {
        const { found } = sourcesOf(workspace, note);
        coverage.sources.set(note.path, found);
        for (const file of found) addTo(coverage.homes, file, note.path);
        const made = readDate(textsOf(property(note.properties, "consolidated_at"))[0] ?? "");
        if (typeof made === "object") coverage.lastRun = Math.max(coverage.lastRun, made.time);
      }
      return coverage;
    });
  }

  place(cluster: Cluster): PlacedCluster {
    const homes = groupBy(
      cluster.files.flatMap((file) => this.homes.get(file) ?? []),
      (home) => home,
    );
    const mergedInto = maxBy(homes, ([, votes]) => votes.length)?.[0];
    return mergedInto
      ? { ...cluster, mergedInto, newcomers: cluster.files.filter((file) => !this.homes.has(file)) }
      : cluster;
  }

  homesOf(file: string): readonly string[] {
    return this.homes.get(file) ?? [];
  }

  /** The consolidated notes, at a path or with a source there, that no longer match their sources. */
  async behind(workspace: Workspace, place: string): Promise<{ output_file: string; changed: string[] }[]> {
    const paths = [...this.sources]
      .filter(([path, files]) => [path, ...files].some((one) => isWithin(one, place)))
      .map(([path]) => path);
    const { statuses } = await scanTracking(workspace, paths);
    return paths.flatMap((path) => {
      const changed =
        statuses
          .get(path)
          ?.sources.filter(({ state }) => state !== "fresh")
          .map(({ source }) => source) ?? [];
      return changed.length > 0 ? { output_file: path, changed } : [];
    });
  }
}

/** Notes that now belong with a consolidated note. They are offered, and never added unasked. */
export const offersIn = (candidates: readonly PlacedCluster[]): { output_file: string; files: readonly string[] }[] =>
  candidates.flatMap(({ mergedInto, newcomers, kind }) =>
    kind !== "siblings" && mergedInto && newcomers?.length ? { output_file: mergedInto, files: newcomers } : [],
  );
