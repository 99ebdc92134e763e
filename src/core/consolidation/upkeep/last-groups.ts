import * as v from "valibot";
import { proseOf } from "../../search/prose";
import { termsOf } from "../../language/terms";
import { KINDS } from "../../statements/kinds/kind";
import { encode } from "../../vault/encoding";
import { STORE } from "../../vault/own-files";
import { prepareStore, readStored, readStoredJson } from "../../vault/store";
import { isOwnProse } from "../../workspace/generated";
import type { Workspace } from "../../workspace/workspace";
import type { Cluster } from "../clustering/cluster";
import { judgeGroup } from "../clustering/judge";
import { topicsOf } from "../clustering/kept-topics";
import { chosenKind, partsOf, readRegroupings } from "../clustering/regrouping";
import { findGroups, type Grouping } from "../clustering/methods";
import { takesRelated } from "../clustering/policy";

const CACHE = `${STORE}/cache/groups.json`;
const MAX_CHARACTERS = 32_000_000;
const KEY_TERMS = 8;
/** A new note that uses this many of another's key terms may belong with it. */
const RELATED_TERMS = 3;
const MAX_GROWTH = 1.25;
const MAX_CHANGED = 50;

const texts = v.array(v.string());
const SCHEMA = v.object({
  key: v.string(),
  clusters: v.array(
    v.object({
      id: v.string(),
      theme: v.string(),
      files: texts,
      overlap_score: v.number(),
      shared_terms: texts,
      kind: v.picklist(KINDS),
      reason: v.string(),
      repeated: v.number(),
      saved: v.number(),
    }),
  ),
  /** A line for each note: its path, size, time and key terms, parted by tabs. */
  notes: v.string(),
});

const keyOf = ({ settings, model }: Workspace, grouping: Grouping): string =>
  JSON.stringify([
    2,
    grouping.scope || "",
    grouping.method ?? "topic",
    grouping.threshold ?? settings.similarity_threshold,
    grouping.window,
    takesRelated(grouping),
    settings.exclude,
    settings.archive_path,
    model?.embeddingModel,
  ]);

/** Saves the clusters of a full run, with enough about each note to tell later whether they still hold. */
async function keep(workspace: Workspace, grouping: Grouping, clusters: readonly Cluster[]): Promise<void> {
  const { index } = await topicsOf(workspace, grouping.scope ?? "");
  const notes = index.paths.map((path, note) => {
    const { size, modified } = workspace.infos.get(path) ?? {};
    return [
      path,
      size,
      modified,
      ...index.topTerms([note], KEY_TERMS).flatMap(({ word }) => termsOf(word).slice(0, 1)),
    ].join("\t");
  });
  const text = JSON.stringify({ key: keyOf(workspace, grouping), clusters, notes: notes.join("\n") });
  if (text.length > MAX_CHARACTERS || text === (await readStored(workspace.files, CACHE))) return;
  await prepareStore(workspace.files);
  await workspace.files.write(CACHE, encode(text));
}

/** The last full run's clusters, if every note changed since then is still on its subject, or new and related to none. */
async function stillValid(
  workspace: Workspace,
  grouping: Grouping,
  isGenerated: (path: string) => boolean,
): Promise<Cluster[] | undefined> {
  const parsed = v.safeParse(SCHEMA, await readStoredJson(workspace.files, CACHE));
  if (!parsed.success || parsed.output.key !== keyOf(workspace, grouping) || grouping.method === "temporal")
    return undefined;
  const { clusters, notes } = parsed.output;
  const known = new Map(
    notes
      .split("\n")
      .map((line) => line.split("\t"))
      .map(([path = "", size, modified, ...terms]) => [
        path,
        { size: Number(size), modified: Number(modified), terms },
      ]),
  );
  const changed = workspace.notes(grouping.scope).filter((path) => {
    const [old, now] = [known.get(path), workspace.infos.get(path)];
    return !isGenerated(path) && (old?.size !== now?.size || old?.modified !== now?.modified);
  });
  if (changed.length > MAX_CHANGED || clusters.some(({ files }) => files.some((file) => !workspace.infos.has(file))))
    return undefined;
  const regroupings = await readRegroupings(workspace.files);
  const isRegrouped = ({ files, kind }: Cluster) =>
    partsOf(files, regroupings)[0] !== files || (chosenKind(files, regroupings) ?? kind) !== kind;
  if (clusters.some(isRegrouped)) return undefined;
  // An edit may make copies of siblings, or siblings of copies.
  const isChanged = new Set(changed);
  for (const { files, kind } of clusters)
    if (files.some((file) => isChanged.has(file)) && (await judgeGroup(workspace, files)).kind !== kind)
      return undefined;
  for (const [path, text] of await workspace.texts(changed)) {
    if (!isOwnProse(text)) continue;
    const said = new Set(termsOf(`${path} ${proseOf(text)}`));
    const saidOf = (terms: readonly string[]) => terms.filter((term) => said.has(term)).length;
    const old = known.get(path);
    const growth = (workspace.infos.get(path)?.size ?? 0) / (old?.size ?? 1);
    const holds = old
      ? saidOf(old.terms) >= old.terms.length - 1 && growth <= MAX_GROWTH && growth >= 1 / MAX_GROWTH
      : ![...known.values()].some(({ terms }) => saidOf(terms) >= Math.min(RELATED_TERMS, terms.length || 1));
    if (!holds) return undefined;
    // Two new notes may belong with each other.
    if (!old) known.set(path, { size: 0, modified: 0, terms: [...said] });
  }
  return clusters;
}

/**
 * Clusters for a run that follows another. With `reuse`, small edits do not send the whole vault through clustering
 * again. `keep` saves a full run for that; a cache that cannot be written is no loss.
 */
export async function groupsForRun(
  workspace: Workspace,
  grouping: Grouping,
  reuse: boolean,
  isGenerated: (path: string) => boolean,
) {
  const reused = reuse ? await stillValid(workspace, grouping, isGenerated) : undefined;
  const clusters = reused ?? (await findGroups(workspace, grouping));
  return {
    clusters,
    keep: () => (reused ? Promise.resolve() : keep(workspace, grouping, clusters).catch(() => undefined)),
  };
}
