import { Note } from "../../markdown/note";
import { vectorsOfVault } from "../../search/vectors/note-vectors";
import { reachable } from "../../tracking/lineage";
import { pairKey, readDismissals } from "../../tracking/suggestions/dismissals";
import { addTo, groupBy, unique } from "../../lists/grouping";
import { rounded } from "../../display/amounts";
import { byCodePoint, folderOf, noteName, pathKey } from "../../vault/paths";
import { isOwnProse } from "../../workspace/generated";
import type { Workspace } from "../../workspace/workspace";
import { isConflictCopy, isCopyOf, originalName } from "../../statements/kinds/copy-names";
import { doubtAbout } from "./differences";
import { isOfKind } from "./kinds";
import { BANDS, profileOf, similarityOf, type Band, type Profile } from "./likeness";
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
  /** Why a group is for review, where its similarity does not say. */
  readonly reason?: string;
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
  readonly reason?: string;
  /** No statement, value or task state differs. */
  readonly isSame?: boolean;
}

const pairsWithin = (paths: readonly string[]): [string, string][] =>
  paths.flatMap((b, at) =>
    (paths.length <= ALL_PAIRS_UP_TO
      ? paths.slice(0, at)
      : unique([paths[0], paths[at - 1]]).filter((a) => a !== undefined && at > 0)
    ).map((a) => [a, b] as [string, string]),
  );

async function alikePairs(workspace: Workspace, paths: readonly string[]): Promise<Pair[]> {
  const index = await vectorsOfVault(workspace, paths);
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
    isSame: first.fingerprint === second.fingerprint,
  }));
  if (!workspace.model?.embeddingModel) return measured;
  return (await import("./by-meaning")).withMeaning(workspace, measured);
}

/** Each sync conflict with its original, which lies beside it. */
function conflictPairs(paths: readonly string[]): Pair[] {
  const conflicts = paths.filter(isConflictCopy);
  const byName = new Map(
    conflicts.length > 0 ? paths.map((path) => [`${folderOf(path)}/${pathKey(noteName(path))}`, path]) : [],
  );
  return conflicts.flatMap((b) => {
    const a = byName.get(`${folderOf(b)}/${originalName(b)}`);
    return a && isCopyOf(b, a)
      ? { a, b, similarity: 0, reason: "One is a sync conflict of the other, and they have diverged." }
      : [];
  });
}

async function doubtOf(workspace: Workspace, a: string, b: string, arePeople = false): Promise<string | undefined> {
  const [first, second] = [...(await workspace.texts([a, b]))].map(([path, text]) => new Note(path, text));
  return first && second && doubtAbout(first, second, arePeople);
}

/** Reads the pairs that would be merged unasked for signs of two records. */
async function withDoubts(workspace: Workspace, pairs: readonly Pair[]): Promise<Pair[]> {
  const read: Pair[] = [];
  for (const [at, pair] of pairs.entries()) {
    workspace.progress("Reading the pairs", at, pairs.length);
    const isSettled = pair.isSame || pair.reason || pair.similarity < BANDS.likely;
    read.push(isSettled ? pair : { ...pair, reason: await doubtOf(workspace, pair.a, pair.b) });
  }
  return read;
}

/** Finds notes that are copies of one another, and notes about one person. Dismissed pairs are left out. */
export async function findDuplicates(workspace: Workspace, options: DuplicateOptions = {}): Promise<Duplicates> {
  const settings = workspace.settings.duplicates;
  const { scope, threshold = settings.threshold, kind = settings.kind, minNotes = settings.min_notes } = options;
  const paths: string[] = [];
  const people: PersonNote[] = [];
  await workspace.eachText(workspace.notes(scope), "Reading notes", (text, path) => {
    const note = new Note(path, text);
    if (!isOwnProse(text, path) || (kind && !isOfKind(note, kind))) return;
    paths.push(path);
    const person = personIn(note);
    if (person) people.push(person);
  });
  const total = paths.length;
  const conflicts = conflictPairs(paths);
  const skipped = total < minNotes ? `There are fewer than ${minNotes} notes to compare.` : undefined;
  if (skipped && conflicts.length === 0) return { groups: [], questions: [], threshold, total, skipped };

  const dismissed = await readDismissals(workspace.files, "duplicates");
  const alike = await alikePairs(workspace, skipped ? unique(conflicts.flatMap(({ a, b }) => [a, b])) : paths);
  const measured = new Map(alike.map((pair) => [pairKey(pair.a, pair.b), pair]));
  const listed = new Map([...measured].filter(([, { similarity }]) => similarity >= Math.max(threshold, BANDS.review)));
  for (const pair of conflicts) {
    const key = pairKey(pair.a, pair.b);
    if (!listed.has(key)) listed.set(key, { ...pair, similarity: measured.get(key)?.similarity ?? 0 });
  }
  const pairs = await withDoubts(
    workspace,
    [...listed].flatMap(([key, pair]) => (dismissed.has(key) ? [] : pair)),
  );
  const sizeOf = (path: string) => workspace.infos.get(path)?.size ?? 0;
  const keeperFirst = (files: Iterable<string>) => {
    const sorted = [...files].sort((a, b) => sizeOf(b) - sizeOf(a) || a.length - b.length || byCodePoint(a, b));
    // Nobody wants to be left with "Note 2". The plain name gains all that its copies say.
    const copied = new Set(
      sorted.flatMap((path) => (originalName(path) === pathKey(noteName(path)) ? [] : originalName(path))),
    );
    const original = sorted.find((path) => copied.has(pathKey(noteName(path))) && !isConflictCopy(path));
    return original ? [original, ...sorted.filter((path) => path !== original)] : sorted;
  };
  const isSure = ({ similarity, reason }: Pair) => similarity >= BANDS.likely && reason === undefined;
  const groups: DuplicateGroup[] = [];
  const edges = new Map<string, Pair[]>();
  for (const pair of pairs) if (isSure(pair)) for (const path of [pair.a, pair.b]) addTo(edges, path, pair);
  const keeperOf = new Map<string, string>();
  for (const start of edges.keys()) {
    if (keeperOf.has(start)) continue;
    const files = keeperFirst(reachable([start], (path) => edges.get(path)?.flatMap(({ a, b }) => [a, b]) ?? []));
    const similarity = files
      .flatMap((path) => edges.get(path) ?? [])
      .reduce((least, pair) => Math.min(least, pair.similarity), 1);
    const isSame = files.every((path) => edges.get(path)!.every((pair) => pair.isSame));
    for (const path of files) keeperOf.set(path, files[0] ?? path);
    groups.push({ files, similarity: rounded(similarity), band: isSame ? "identical" : "likely", kind: "text" });
  }
  // Doubtful pairs stay pairs, so that they can neither chain nor drag a sure group down.
  const seen = new Set<string>();
  for (const { a, b, similarity, reason } of pairs.filter((pair) => !isSure(pair))) {
    const [first, second] = [keeperOf.get(a) ?? a, keeperOf.get(b) ?? b];
    if (first === second || seen.has(pairKey(first, second))) continue;
    seen.add(pairKey(first, second));
    groups.push({ files: keeperFirst([a, b]), similarity: rounded(similarity), band: "review", kind: "text", reason });
  }
  const matches = samePeople(skipped ? [] : people).map(({ file, candidates }) => ({
    file,
    candidates: candidates.filter((other) => !dismissed.has(pairKey(file, other))),
    isSure: candidates.length === 1,
  }));
  const sure = matches.filter(
    ({ file, candidates: [full], isSure }) => isSure && full && !keeperOf.has(file) && !keeperOf.has(full),
  );
  for (const [full = "", shorts] of threshold <= SAME_PERSON ? groupBy(sure, ({ candidates }) => candidates[0]) : []) {
    const agreeing: string[] = [];
    for (const { file } of shorts) {
      const reason = await doubtOf(workspace, full, file, true);
      if (reason) groups.push({ files: [full, file], similarity: SAME_PERSON, band: "review", kind: "person", reason });
      else agreeing.push(file);
    }
    if (agreeing.length > 0)
      groups.push({ files: [full, ...agreeing], similarity: SAME_PERSON, band: "likely", kind: "person" });
  }
  const questions = matches
    .filter(({ isSure, candidates }) => !isSure && candidates.length > 0)
    .map(({ file, candidates }) => ({ file, candidates }));
  return { groups: groups.sort((a, b) => b.similarity - a.similarity), questions, threshold, total };
}
