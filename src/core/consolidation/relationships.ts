import { localTime } from "../language/dates";
import { Note } from "../markdown/note";
import { rounded } from "../display/amounts";
import { unique } from "../lists/grouping";
import type { Workspace } from "../workspace/workspace";
import { topicsOf } from "./clustering/kept-topics";
import { findGroups } from "./clustering/methods";
import { overlapBetween } from "./clustering/overlap";
import { oldestFirst, timesOf } from "./clustering/periods";
import { surveyClusters } from "./survey";

/** How the notes at a path stand to one another: alike, in sequence, linked, or at odds. */
export async function relationships(
  workspace: Workspace,
  scope = "",
  threshold = workspace.settings.similarity_threshold,
) {
  const { index } = await topicsOf(workspace, scope);
  const paths = workspace.notes(scope);
  const notes = index.notesAt(paths);
  const neighboursOf = index.neighboursAmong(notes);
  const pairs = new Map<string, { files: string[]; similarity: number; overlap: number }>();
  for (const note of notes) {
    for (const other of [index.originalOf(note), ...neighboursOf(note).map((one) => one.note)]) {
      const files = [index.paths[note] ?? "", index.paths[other] ?? ""].sort();
      const overlap = other === note ? -1 : rounded(overlapBetween(index, note, other));
      if (overlap >= threshold)
        pairs.set(files.join("\n"), { files, similarity: rounded(index.cosine(note, other)), overlap });
    }
  }
  const clusters = await surveyClusters(workspace, await findGroups(workspace, { scope, threshold }), true);
  const times = await timesOf(
    workspace,
    clusters.flatMap(({ files }) => files),
  );
  const references: { source: string; target: string }[] = [];
  await workspace.eachText(paths, "Reading links", (text, source) => {
    const targets = new Note(source, text).links.flatMap(({ path }) => workspace.resolver.resolve(path, source) ?? []);
    for (const target of unique(targets)) if (target !== source) references.push({ source, target });
  });
  return {
    files: paths,
    similar_pairs: [...pairs.values()].sort((a, b) => b.overlap - a.overlap),
    temporal_chains: clusters.map(({ theme, files }) => {
      const ordered = oldestFirst(files, times);
      return { theme, files: ordered, dates: ordered.map((file) => localTime(times.get(file) ?? 0)) };
    }),
    reference_graph: references,
    conflict_zones: clusters
      .filter(({ conflicts }) => conflicts.length > 0)
      .map(({ theme, files, conflicts }) => ({ theme, files, conflicts })),
  };
}
