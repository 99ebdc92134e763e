import type { SourceRecord } from "../../tracking/carriers/declaration";
import type { Tracker } from "../../tracking/tracker";
import { isHidden, joinPath, noteName, pathKey, vaultPath, withoutExtension } from "../../vault/paths";
import { InputError } from "../../vault/problem";
import type { Draft } from "../../workspace/draft";
import type { Source } from "../plan/source";
import type { Composition } from "./compose";
import { repointLinks, repointTracking, type Succession } from "../links/repoint";

/** Moves the originals away once their consolidated notes stand in for them. */
export class Archive {
  private readonly successions = new Map<string, Succession>();
  private readonly taken = new Set<string>();

  constructor(
    private readonly draft: Draft,
    private readonly tracker: Tracker,
  ) {}

  /** A free path in the archive for each source, under its own folders. */
  async placesFor(sources: readonly Source[]): Promise<Map<string, string>> {
    const { workspace } = this.draft;
    const places = new Map<string, string>();
    for (const { path } of sources) {
      if (this.successions.has(path)) throw new InputError(`${path} is in two plans, and can be archived by only one.`);
      const wanted = joinPath(vaultPath(workspace.settings.archive_path), path);
      let place = wanted;
      const isTaken = async () =>
        this.taken.has(pathKey(place)) ||
        workspace.resolver.exact(place) ||
        (await workspace.files.read([place]))[0] !== null;
      for (let count = 2; await isTaken(); count++) {
        if (count > 1000) throw new InputError(`${wanted} cannot be written.`);
        place = `${withoutExtension(wanted)} ${count}.md`;
      }
      this.taken.add(pathKey(place));
      places.set(path, place);
    }
    return places;
  }

  /** The link text for an archived source. Undefined in a dot-folder, which no link can reach. */
  nameIn(places: ReadonlyMap<string, string>, path: string): string | undefined {
    const place = places.get(path) ?? path;
    const isPlain = noteName(place) === noteName(path) && this.draft.workspace.resolver.namesakes(path).length === 1;
    return isHidden(place) ? undefined : isPlain ? noteName(place) : withoutExtension(place);
  }

  /** What the originals were themselves made from, which the new note takes over. */
  upstreamOf(sources: readonly Source[]): SourceRecord[] {
    const own = new Set(sources.map(({ path }) => path));
    const related = [...own]
      .flatMap((path) => this.tracker.statuses.get(path)?.sources ?? [])
      .filter(({ source }) => source && !own.has(source));
    const records = related.map(({ source, anchor, stored = "" }) => ({
      target: this.tracker.resolver.lastingText(source),
      anchor,
      checksum: stored,
    }));
    return [...new Map(records.map((record) => [JSON.stringify(record), record])).values()];
  }

  add({ sources, merge: { anchors }, plan }: Composition, places: ReadonlyMap<string, string>): void {
    for (const source of sources) {
      this.successions.set(source.path, {
        heir: plan.output_file,
        archived: places.get(source.path),
        anchorIn: (anchor) => anchors.into(source, anchor),
      });
    }
  }

  async carryOut(): Promise<void> {
    const { draft, successions } = this;
    if (successions.size === 0) return;
    await repointTracking(draft, this.tracker, successions);
    const left = await repointLinks(draft, successions, draft.workspace.settings.output.update_internal_links);
    for (const { file, names } of left)
      draft.workspace.report({ file, message: `it still names ${names}, where that cannot be rewritten.` });
    for (const [path, { archived = "" }] of successions) {
      draft.create(archived, (await draft.text(path)) ?? "");
      await draft.remove(path, false);
    }
  }
}
