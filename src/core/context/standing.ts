import { sourcesOf } from "../consolidation/consolidated-notes";
import { Note } from "../markdown/note";
import { nameHash } from "../search/store/read-note";
import { FLAGS, type IndexedNote } from "../search/store/segment";
import type { VaultIndex } from "../search/vault-index";
import { scanTracking } from "../tracking/scan";
import type { Tracker } from "../tracking/tracker";
import { addTo, unique } from "../lists/grouping";
import { MANIFEST } from "../vault/own-files";
import type { Workspace } from "../workspace/workspace";
import { sourceKeyOf, supersededIn } from "./superseded";

/** How some notes stand to their sources and merges. It is worked out for the notes that a query finds, and no others. */
export class Standing {
  /** The sources of each note that is stale, or stale upstream. */
  readonly stale = new Map<string, readonly string[]>();
  /** The fresh consolidated notes that were merged from a source. */
  readonly mergedInto = new Map<string, IndexedNote[]>();
  /** The keys of each source's statements that lost a conflict. */
  readonly superseded = new Map<string, string[]>();
  private readonly known = new Set<string>();
  private readonly mergesByName = new Map<number, IndexedNote[]>();
  private tracker?: Tracker;
  private hasManifest?: boolean;

  constructor(
    private readonly workspace: Workspace,
    private readonly index: VaultIndex,
  ) {
    for (const note of index.notes)
      if (note.generated === "consolidated") for (const name of note.links) addTo(this.mergesByName, name, note);
  }

  /** Takes in some notes, the merges that they went into, and all that those derive from. */
  async learn(paths: readonly string[]): Promise<void> {
    const merges: IndexedNote[] = [];
    const learnt: string[] = [];
    this.hasManifest ??= (await this.workspace.files.read([MANIFEST]))[0] !== null;
    for (let next = paths; next.length > 0;) {
      const into = next.flatMap((path) => this.mergesByName.get(nameHash(path))?.map((merge) => merge.path) ?? []);
      const fresh = unique([...next, ...into]).filter((path) => !this.known.has(path));
      for (const path of fresh) this.known.add(path);
      const notes = fresh.flatMap((path) => this.index.all.get(path) ?? []);
      const declaring = notes.filter((note) => note.has(FLAGS.declaresSources) || note.generated);
      if (declaring.length === 0 && !this.hasManifest) break;
      this.tracker ??= await scanTracking(this.workspace, []);
      await this.tracker.update(declaring.map(({ path }) => path));
      for (const path of fresh) learnt.push(path);
      for (const note of notes) if (note.generated === "consolidated") merges.push(note);
      next = fresh.flatMap((path) => this.tracker!.sourcesOf(path));
    }
    if (!this.tracker) return;
    await this.tracker.readScopes();
    for (const path of learnt) {
      const { state, sources = [] } = this.tracker.statuses.get(path) ?? {};
      if (state === "stale-upstream" || sources.some((source) => source.state === "stale"))
        this.stale.set(path, this.tracker.sourcesOf(path));
    }
    for (const merge of merges) await this.takeMerge(this.tracker, merge);
  }

  private async takeMerge(tracker: Tracker, merge: IndexedNote): Promise<void> {
    const note = new Note(merge.path, (await this.workspace.textIfAny(merge.path)) ?? "");
    const { found } = sourcesOf(tracker, note);
    const names = new Set(found.map(sourceKeyOf));
    const losers = supersededIn(note);
    for (const source of found) {
      if (tracker.statuses.get(merge.path)?.state === "fresh") addTo(this.mergedInto, source, merge);
      const name = sourceKeyOf(source);
      // A name that fits no source is that of one since renamed.
      for (const lost of losers)
        if (lost.source === name || !names.has(lost.source)) addTo(this.superseded, source, lost.statement);
    }
  }
}
