import { sourcesOf } from "../consolidation/consolidated-notes";
import { Note } from "../markdown/note";
import { scanTracking } from "../tracking/scan";
import type { Tracker } from "../tracking/tracker";
import { addTo } from "../vault/collections";
import type { FileInfo, Files } from "../vault/files";
import { MANIFEST } from "../vault/own-files";
import { isHidden } from "../vault/paths";
import type { Workspace } from "../workspace/workspace";
import { SectionIndex, type Entry } from "./section-index";
import { sourceKeyOf } from "./superseded";

/** All that is known of the vault before a query. */
export interface Library {
  readonly index: SectionIndex;
  /** The notes that have a kind, in the order of their paths. */
  readonly kinded: readonly Entry[];
  /** The sources of each note that is stale, or stale upstream. */
  readonly stale: ReadonlyMap<string, readonly string[]>;
  /** The fresh consolidated notes that were merged from a source. */
  readonly mergedInto: ReadonlyMap<string, readonly Entry[]>;
  /** The keys of each source's statements that lost a conflict. */
  readonly superseded: ReadonlyMap<string, readonly string[]>;
}

interface Kept {
  readonly index: SectionIndex;
  readonly tracker: Tracker;
  readonly infos: ReadonlyMap<string, FileInfo>;
  readonly discovery: string;
}

/** A host opens a new workspace after each edit, over the same files. Each update waits for the one before. */
const kept = new WeakMap<Files, Promise<Kept | undefined>>();

async function indexed(workspace: Workspace, paths: readonly string[], index = new SectionIndex()) {
  await workspace.eachText(paths, "Indexing sections", (text, path) => index.add(path, text));
  index.postings.seal();
  return index;
}

async function updated(workspace: Workspace, old: Kept | undefined): Promise<Kept> {
  const { infos, settings } = workspace;
  const discovery = JSON.stringify([settings.exclude, settings.archive_path]);
  if (old?.discovery !== discovery || old.index.isWorn) {
    const index = await indexed(workspace, workspace.notes());
    return { index, tracker: await scanTracking(workspace), infos, discovery };
  }
  const changed = new Set([...old.infos.keys()].filter((path) => !infos.has(path)));
  for (const [path, { size, modified }] of infos) {
    const before = old.infos.get(path);
    if (before?.size !== size || before.modified !== modified) changed.add(path);
  }
  for (const path of changed) old.index.remove(path);
  const notes = workspace.notes().filter((path) => changed.has(path));
  await indexed(workspace, notes, old.index);
  // Hidden files are not listed, so nothing tells whether they changed.
  const hidden = [...old.tracker.statuses.keys()].flatMap((path) => old.tracker.sourcesOf(path).filter(isHidden));
  await old.tracker.update([MANIFEST, ...hidden, ...changed]);
  await old.tracker.readScopes();
  return { ...old, infos };
}

function describe(workspace: Workspace, index: SectionIndex, tracker: Tracker): Library {
  const stale = new Map<string, string[]>();
  for (const { path, state, sources } of tracker.statuses.values()) {
    if (state === "stale-upstream" || sources.some((source) => source.state === "stale"))
      stale.set(path, tracker.sourcesOf(path));
  }
  const mergedInto = new Map<string, Entry[]>();
  const superseded = new Map<string, string[]>();
  const kinded: Entry[] = [];
  for (const path of workspace.infos.keys()) {
    const entry = index.entries.get(path);
    if (entry && entry.kind !== "knowledge") kinded.push(entry);
    if (!entry?.merge) continue;
    const { found } = sourcesOf(tracker, new Note(path, entry.merge.top));
    const names = new Set(found.map(sourceKeyOf));
    for (const source of found) {
      if (tracker.statuses.get(path)?.state === "fresh") addTo(mergedInto, source, entry);
      const name = sourceKeyOf(source);
      // A name that fits no source is that of one since renamed.
      for (const lost of entry.merge.superseded)
        if (lost.source === name || !names.has(lost.source)) addTo(superseded, source, lost.statement);
    }
  }
  return { index, kinded, stale, mergedInto, superseded };
}

function keptOf(workspace: Workspace): Promise<Kept> {
  return workspace.remember("context index", () => {
    const next = Promise.resolve(kept.get(workspace.files)).then((old) => updated(workspace, old));
    // An update that was cut short leaves nothing to build on.
    kept.set(
      workspace.files,
      next.catch(() => undefined),
    );
    return next;
  });
}

/** An excluded folder is read when the user names it, and gets an index of its own. */
export function libraryOf(workspace: Workspace, folder = ""): Promise<Library> {
  return workspace.remember(`context library ${folder}`, async () => {
    const { index, tracker } = await keptOf(workspace);
    const named = folder ? workspace.notes(folder) : [];
    const isExcluded = named.length > 0 && !named.some((path) => index.entries.has(path));
    if (!isExcluded) return folder ? libraryOf(workspace) : describe(workspace, index, tracker);
    const { kinded } = await libraryOf(workspace);
    return { ...describe(workspace, await indexed(workspace, named), tracker), kinded };
  });
}
