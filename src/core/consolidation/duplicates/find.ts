import { Note } from "../../markdown/note";
import { indexVault } from "../../similarity/note-index";
import { reachable } from "../../tracking/lineage";
import { pairKey, readDismissals } from "../../tracking/suggestions/dismissals";
import { addTo, groupBy, rounded, unique } from "../../vault/collections";
import { byCodePoint, folderOf, noteName, pathKey } from "../../vault/paths";
import { isOwnProse } from "../../workspace/generated";
import type { Workspace } from "../../workspace/workspace";
import { isConflictCopy, originalName } from "../../statements/kinds/copy-names";
import { isOfKind } from "./kinds";
import { bandOf, BANDS, profileOf, similarityOf, type Band, type Profile } from "./likeness";
import { personIn, samePeople, type PersonNote } from "./person-notes";

const LEAST_COSINE = 0.55;
const SAME_PERSON = 0.9;
/** Of more copies than this, each is compared with the first and with its neighbour only. */
const ALL_PAIRS_UP_TO = 12;

export interface DuplicateGroup {
  /** The one to keep comes first. */
  readonly files: readonly string[];
  readonly similarity: number;
  readonly band: Band;
  readonly kind: "text" | "person";
}

export interface DuplicateOptions {
  readonly scope?: string;
  readonly threshold?: number;
  readonly kind?: string;
  readonly minNotes?: number;
}

export interface Duplicates {
  readonly groups: readonly DuplicateGroup[];
  /** Notes about a person who could be one of several. */
  readonly questions: readonly { readonly file: string; readonly candidates: readonly string[] }[];
  readonly threshold: number;
  readonly total: number;
  /** Why nothing was compared, if so. */
  readonly skipped?: string;
}

interface Pair {
  readonly a: string;
  readonly b: string;
  readonly similarity: number;
}

const pairsWithin = (paths: readonly string[]): [string, string][] =>
  paths.flatMap((b, at) =>
    (paths.length <= ALL_PAIRS_UP_TO
      ? paths.slice(0, at)
      : unique([paths[0], paths[at - 1]]).filter((a) => a !== undefined && at > 0)
    ).map((a) => [a, b] as [string, string]),
  );

async function alikePairs(workspace: Workspace, paths: readonly string[]): Promise<Pair[]> {
  const index = await indexVault(workspace, paths);
  const notes = index.notesAt(paths);
  const pathOf = (note: number) => index.paths[note] ?? "";
  const nearest = index.neighboursAmong(notes, { floor: LEAST_COSINE, most: 6 });
  const copies = [...groupBy(notes, (note) => index.originalOf(note)).values()];
  const candidates = [
    ...copies.flatMap((same) => [
      ...pairsWithin(same.map(pathOf)),
      ...nearest(same[0] ?? 0).map(({ note }) => [pathOf(same[0] ?? 0), pathOf(note)] as const),
    ]),
    ...[...groupBy(paths, (path) => `${folderOf(path)}/${originalName(path)}`).values()].flatMap((same) =>
      pairsWithin([...same].sort((a, b) => a.length - b.length)),
    ),
  ];
  const profiles = new Map<string, Profile>();
  await workspace.eachText(unique(candidates.flat()), "Comparing texts", (text, path) =>
    profiles.set(path, profileOf(path, text)),
  );
  const pairs = [...new Map(candidates.map(([a, b]) => [pairKey(a, b), [a, b] as const])).values()].flatMap(
    ([a, b]) => {
      const [first, second, [one, other]] = [profiles.get(a), profiles.get(b), index.notesAt([a, b])];
      return first && second && one !== undefined && other !== undefined
        ? { a, b, first, second, cosine: index.cosine(one, other) }
        : [];
    },
  );
  const measured = pairs.map(({ a, b, first, second, cosine }) => ({
    a,
    b,
    similarity: similarityOf(first, second, cosine),
  }));
  if (!workspace.model?.embeddingModel) return measured;
  return (await import("./by-meaning")).withMeaning(workspace, measured);
}

/** Finds notes that are copies of one another, and notes about one person. Dismissed pairs are left out. */
export async function findDuplicates(workspace: Workspace, options: DuplicateOptions = {}): Promise<Duplicates> {
  const settings = workspace.settings.duplicates;
  const { scope, threshold = settings.threshold, kind = settings.kind, minNotes = settings.min_notes } = options;
  const paths: string[] = [];
  const people: PersonNote[] = [];
  await workspace.eachText(workspace.notes(scope), "Reading notes", (text, path) => {
    const note = new Note(path, text);
    if (!isOwnProse(text) || (kind && !isOfKind(note, kind))) return;
    paths.push(path);
    const person = personIn(note);
    if (person) people.push(person);
  });
  const total = paths.length;
  if (total < minNotes)
    return {
      groups: [],
      questions: [],
      threshold,
      total,
      skipped: `There are fewer than ${minNotes} notes to compare.`,
    };

  const dismissed = await readDismissals(workspace.files, "duplicates");
  const pairs = (await alikePairs(workspace, paths)).filter(
    ({ a, b, similarity }) => similarity >= Math.max(threshold, BANDS.review) && !dismissed.has(pairKey(a, b)),
  );
  const sizeOf = (path: string) => workspace.infos.get(path)?.size ?? 0;
  const longestFirst = (files: Iterable<string>) => {
    const sorted = [...files].sort((a, b) => sizeOf(b) - sizeOf(a) || a.length - b.length || byCodePoint(a, b));
    const [longest = ""] = sorted;
    // Nobody wants to be left with "Note (conflicted copy)". The original gains all that its copy says.
    const original = sorted.find(
      (path) => isConflictCopy(longest) && pathKey(noteName(path)) === originalName(longest),
    );
    return original ? [original, ...sorted.filter((path) => path !== original)] : sorted;
  };
  const groups: DuplicateGroup[] = [];
  const edges = new Map<string, Pair[]>();
  for (const pair of pairs)
    if (pair.similarity >= BANDS.likely) for (const path of [pair.a, pair.b]) addTo(edges, path, pair);
  const keeperOf = new Map<string, string>();
  for (const start of edges.keys()) {
    if (keeperOf.has(start)) continue;
    const files = longestFirst(reachable([start], (path) => edges.get(path)?.flatMap(({ a, b }) => [a, b]) ?? []));
    const similarity = files
      .flatMap((path) => edges.get(path) ?? [])
      .reduce((least, pair) => Math.min(least, pair.similarity), 1);
    for (const path of files) keeperOf.set(path, files[0] ?? path);
    groups.push({ files, similarity: rounded(similarity), band: bandOf(similarity), kind: "text" });
  }
  // Doubtful pairs stay pairs, so that they can neither chain nor drag a sure group down.
  const seen = new Set<string>();
  for (const { a, b, similarity } of pairs.filter((pair) => pair.similarity < BANDS.likely)) {
    const [first, second] = [keeperOf.get(a) ?? a, keeperOf.get(b) ?? b];
    if (first === second || seen.has(pairKey(first, second))) continue;
    seen.add(pairKey(first, second));
    groups.push({ files: longestFirst([a, b]), similarity: rounded(similarity), band: "review", kind: "text" });
  }
  const matches = samePeople(people).map(({ file, candidates }) => ({
    file,
    candidates: candidates.filter((other) => !dismissed.has(pairKey(file, other))),
    isSure: candidates.length === 1,
  }));
  const sure = matches.filter(
    ({ file, candidates: [full], isSure }) => isSure && full && !keeperOf.has(file) && !keeperOf.has(full),
  );
  for (const [full = "", shorts] of threshold <= SAME_PERSON ? groupBy(sure, ({ candidates }) => candidates[0]) : []) {
    groups.push({
      files: [full, ...shorts.map(({ file }) => file)],
      similarity: SAME_PERSON,
      band: "likely",
      kind: "person",
    });
  }
  const questions = matches
    .filter(({ isSure, candidates }) => !isSure && candidates.length > 0)
    .map(({ file, candidates }) => ({ file, candidates }));
  return { groups: groups.sort((a, b) => b.similarity - a.similarity), questions, threshold, total };
}
