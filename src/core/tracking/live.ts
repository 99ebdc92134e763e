import { Note } from "../markdown/note";
import { groupBy } from "../lists/grouping";
import { digest } from "../vault/digest";
import type { Files } from "../vault/files";
import { MANIFEST } from "../vault/own-files";
import type { Problem } from "../vault/problem";
import { keepTexts, keptKeys } from "../vault/store";
import { eachRead } from "../workspace/workspace";
import { shortChecksum, trackedText } from "./checksum";
import type { Relationship } from "./freshness";
import { absentDerived, doubtsIn, unreciprocated } from "./loose-ends";
import { recordRenames, type Rename } from "./renames";
import { Tracker, type StatusChanges } from "./tracker";

const TEXTS_AT_ONCE = 200;

/** The tracker as the plugin runs it, for as long as the vault is open. It writes only to `.wellspring/`. */
export class LiveTracking {
  private readonly tracker: Tracker;
  private hasComments = false;
  private kept?: Set<string>;
  private keeping = Promise.resolve();

  constructor(
    private readonly files: Files,
    paths: Iterable<string>,
    isDiscovered?: (path: string) => boolean,
  ) {
    this.tracker = new Tracker(files, paths, isDiscovered);
  }

  async notice(paths: readonly string[], renames: readonly Rename[] = []): Promise<StatusChanges> {
    const { tracker } = this;
    const matters = (path: string) => tracker.statuses.has(path) || [...tracker.dependantsOf(path)].length > 0;
    // The store only adds detail, so a failure to write to it must not hold up a badge.
    if (renames.length > 0) await recordRenames(this.files, renames, matters).catch(() => undefined);
    const changes = await tracker.update(paths);
    const related = [...changes.values()].flatMap((status) => status?.sources ?? []);
    this.hasComments ||= tracker.listing.size > 0 || related.some(({ carrier }) => carrier === "comments");
    this.keeping = this.keeping.then(() => this.keepFresh(related)).catch(() => undefined);
    return changes;
  }

  readScopes(): Promise<StatusChanges> {
    return this.tracker.readScopes();
  }

  /** Resolves once the texts of the sources seen fresh so far are kept. */
  settled(): Promise<void> {
    return this.keeping;
  }

  summary(): { problems: Problem[]; hasComments: boolean; hasNewScopes: boolean } {
    const { tracker, hasComments } = this;
    const problems = [
      ...tracker.manifest.problems,
      ...absentDerived(tracker).map(({ derived, entry }) => ({
        file: MANIFEST,
        line: entry.line,
        message: `lists ${derived}, which does not exist.`,
      })),
      ...unreciprocated(tracker).map(({ source, derived }) => ({
        file: source,
        message: `lists ${derived}, which does not point back.`,
      })),
      ...doubtsIn(tracker.statuses.values()).map(({ file, line, message }) => ({ file, line, message })),
      ...tracker.unreadable.values(),
    ];
    return { problems, hasComments, hasNewScopes: tracker.scopes.isBehind };
  }

  private async keepFresh(related: readonly Relationship[]): Promise<void> {
    const fresh = related.filter(({ state }) => state === "fresh");
    if (fresh.length === 0) return;
    const kept = (this.kept ??= await keptKeys(this.files));
    const bySource = groupBy(
      fresh.filter(({ current = "" }) => !kept.has(shortChecksum(current))),
      ({ source }) => source,
    );
    const paths = [...bySource.keys()];
    for (let at = 0; at < paths.length; at += TEXTS_AT_ONCE) {
      const texts: Record<string, string> = {};
      await eachRead(this.files, paths.slice(at, at + TEXTS_AT_ONCE), (text, path) => {
        if (typeof text !== "string") return;
        const note = new Note(path, text);
        for (const { anchor, current = "" } of bySource.get(path) ?? []) {
          const tracked = kept.has(shortChecksum(current)) ? undefined : trackedText(note, anchor);
          if (tracked === undefined || digest(tracked) !== current) continue;
          texts[shortChecksum(current)] = tracked;
          kept.add(shortChecksum(current));
        }
      });
      await keepTexts(this.files, texts, at + TEXTS_AT_ONCE >= paths.length);
    }
  }
}
