import { leadingCount } from "../lists/binary-search";
import { sum } from "../lists/totals";
import { unique } from "../lists/grouping";
import type { Files } from "../vault/files";
import { isNote } from "../vault/paths";
import type { Workspace } from "../workspace/workspace";
import { IndexStore } from "./store/index-store";
import { readNote } from "./store/read-note";
import { FIELDS, WHOLE, type IndexedNote } from "./store/segment";
import type { Vocabulary } from "./store/vocabulary";

/** The index is built anew once this share of its words belongs to notes that have changed or gone. */
const MAX_WASTE = 0.4;
const LEAST_WASTED_WORDS = 1000;
const LEAST_REACH = 256;
/** Prose takes under one byte in the index for each of its own, and Chinese up to this many. */
const MOST_BYTES_PER_BYTE = 3;
const SAVE_EVERY = 4000;
const MAX_PATCHED = 100;
/** After this many edits every note is looked at again, which also clears out what they left behind. */
const MAX_PATCHES = 2000;

/** The index as it holds for one state of the vault. Nothing that it answers depends on the order of past edits. */
export interface VaultIndex {
  readonly vocabulary: Vocabulary;
  /** The notes that can be found, in the order of their paths: people's own prose, and merges of it. */
  readonly notes: readonly IndexedNote[];
  /** Every readable note, excluded and generated ones too. */
  readonly all: ReadonlyMap<string, IndexedNote>;
}

/** A host opens a new workspace after each edit, over the same files. Each update waits for the one before. */
const stores = new WeakMap<Files, Promise<Kept | undefined>>();

interface Kept {
  readonly store: IndexStore;
  readonly index: VaultIndex & { readonly all: Map<string, IndexedNote> };
  /** If all of each discovered note is indexed: the workspace's log of edits, and how far it has been taken in. */
  readonly followed?: { readonly edits: readonly string[]; readonly count: number };
}

const isSearchable = (note: IndexedNote | undefined): boolean =>
  note !== undefined && (note.isOwnProse || note.generated === "consolidated");

/** How many characters of each note fit within the host's bound: all, or a power of two, so that it seldom changes. */
function reachOf({ infos, indexing }: Workspace, paths: readonly string[]): number {
  const { mostText } = indexing;
  if (mostText === undefined) return WHOLE;
  const sizes = paths.map((path) => infos.get(path)?.size ?? 0);
  const fits = (reach: number) => sum(sizes, (size) => Math.min(size, reach)) <= mostText;
  if (fits(WHOLE)) return WHOLE;
  let reach = LEAST_REACH;
  while (fits(reach * 2)) reach *= 2;
  return reach;
}

function isWorn(store: IndexStore, current: ReadonlyMap<string, IndexedNote>): boolean {
  const stored = sum(store.segments, ({ words }) => words.length);
  const wasted = stored - sum(current.values(), (note) => note.field(FIELDS.words) - note.startOf(FIELDS.words));
  return wasted > LEAST_WASTED_WORDS && wasted > stored * MAX_WASTE;
}

async function updated(workspace: Workspace, given: IndexStore, searched: readonly string[]) {
  const { files, infos, indexing } = workspace;
  const paths = workspace.allNotes();
  const isSearched = searched.length === paths.length ? undefined : new Set(searched);
  const reach = reachOf(workspace, searched);
  if (reach < WHOLE)
    workspace.report({
      file: "The index",
      message: `holds the first ${reach} characters of each note, to save memory.`,
    });
  // The words of an excluded note are not kept, and only what Wellspring needs to know of any note is.
  const reachFor = (path: string) =>
    isSearched?.has(path) === false ? 0 : infos.get(path)!.size > reach ? reach : WHOLE;
  const currentIn = ({ notes }: IndexStore) => {
    const current = new Map<string, IndexedNote>();
    for (const path of paths) {
      const [note, wanted] = [notes.get(path), reachFor(path)];
      if (note?.matches(infos.get(path)!) && (wanted === 0 || note.field(FIELDS.reach) === wanted))
        current.set(path, note);
    }
    return current;
  };
  const all = currentIn(given);
  const store = isWorn(given, all) ? new IndexStore() : given;
  const missing = store === given ? paths.filter((path) => !all.has(path)) : paths;
  const [before, isMissing] = [new Set(store.segments), new Set(missing)];
  for (const path of missing) for (const known of [store.notes, all]) known.delete(path);
  // A long build is saved as it goes, so that one that is cut short need not start again.
  for (let done = 0; done < missing.length; done += SAVE_EVERY) {
    let count = done;
    await workspace.eachText(missing.slice(done, done + SAVE_EVERY), "", (text, path) => {
      if (count++ % 100 === 0) workspace.progress("Indexing notes", count - 1, missing.length);
      store.write((writer) => readNote(writer, infos.get(path)!, text, reachFor(path)));
    });
    if (indexing.isSaved) await store.save(files, indexing.batch);
  }
  store.close();
  if (indexing.isSaved) await store.save(files, indexing.batch);
  // The notes of a segment that was written again have moved too.
  for (const { notes } of store.segments.filter((segment) => !before.has(segment)))
    for (const note of notes)
      if (store.notes.get(note.path) === note && (all.has(note.path) || isMissing.has(note.path)))
        all.set(note.path, note);
  const notes: IndexedNote[] = [];
  for (const path of searched) {
    const note = all.get(path);
    if (note && isSearchable(note)) notes.push(note);
  }
  return { store, index: { vocabulary: store.vocabulary, notes, all }, isWhole: reach === WHOLE };
}

/** After a few edits to notes that it has, the index is mended without a look at any other. Undefined if that won't do. */
async function patched(workspace: Workspace, { store, index, followed }: Kept): Promise<Kept | undefined> {
  const { files, infos, edits, indexing } = workspace;
  const paths = followed?.edits === edits ? unique(edits.slice(followed.count)).filter(isNote) : undefined;
  const isPlain = (path: string) => isSearchable(index.all.get(path)) && workspace.isDiscovered(path);
  if (!paths?.every(isPlain) || paths.length > MAX_PATCHED || edits.length > MAX_PATCHES) return undefined;
  const texts = await workspace.texts(paths);
  const before = new Set(store.segments);
  for (const path of paths) store.notes.delete(path);
  for (const [path, text] of texts) store.write((writer) => readNote(writer, infos.get(path)!, text, WHOLE));
  store.close();
  if (!paths.every((path) => isSearchable(store.notes.get(path)))) return undefined;
  const notes = [...index.notes];
  for (const note of store.segments.flatMap((segment) => (before.has(segment) ? [] : segment.notes))) {
    const at = leadingCount(notes, ({ path }) => path < note.path);
    if (notes[at]?.path === note.path) notes[at] = note;
    if (index.all.has(note.path)) index.all.set(note.path, note);
  }
  if (indexing.isSaved) await store.save(files, indexing.batch);
  return { store, index: { ...index, notes }, followed: { edits, count: edits.length } };
}

/**
 * The vault's index, loaded or built, and brought up to date note by note.
 * `also` names notes to find beside those that discovery does, such as excluded ones that the user picked.
 */
export async function indexOf(workspace: Workspace, also: readonly string[] = []): Promise<VaultIndex> {
  const { files, indexing } = workspace;
  const further = new Set(also.filter((path) => workspace.infos.has(path) && !workspace.isDiscovered(path)));
  return workspace.remember(`index ${[...further].join("\n")}`, async () => {
    const next = Promise.resolve(stores.get(files)).then(async (kept): Promise<Kept> => {
      const mended = kept && further.size === 0 ? await patched(workspace, kept) : undefined;
      if (mended) return mended;
      const isSearched = (path: string) => further.has(path) || workspace.isDiscovered(path);
      const searched = further.size > 0 ? workspace.allNotes().filter(isSearched) : workspace.notes();
      const mostBytes = (indexing.mostText ?? Infinity) * MOST_BYTES_PER_BYTE;
      const { isWhole, ...made } = await updated(
        workspace,
        kept?.store ?? (await IndexStore.load(files, mostBytes)),
        searched,
      );
      const { edits } = workspace;
      return { ...made, followed: isWhole && further.size === 0 ? { edits, count: edits.length } : undefined };
    });
    // An update that was cut short leaves nothing in memory to build on.
    stores.set(
      files,
      next.catch(() => undefined),
    );
    return (await next).index;
  });
}
