import { localDay } from "../language/dates";
import { Note } from "../markdown/note";
import { isCopyOf } from "../statements/kinds/copy-names";
import { addTo, groupBy, unique } from "../lists/grouping";
import type { Change } from "../vault/edits";
import { MANIFEST } from "../vault/own-files";
import { fileName, isNote } from "../vault/paths";
import { counted } from "../display/amounts";
import { Draft } from "../workspace/draft";
import type { textOf, Workspace } from "../workspace/workspace";
import { withAnchor } from "./carriers/declaration";
import { writeManifest } from "./carriers/manifest";
import { textBehind } from "./changes/what-changed";
import { checksumOf, matches, shortChecksum, trackedText } from "./checksum";
import type { Relationship } from "./freshness";
import { absentDerived, unreciprocated } from "./loose-ends";
import { readRenames } from "./renames";
import { reviseSourceComment, reviseTracking, type Revision } from "./revise";
import { sourceKey } from "./states";
import type { Tracker } from "./tracker";

export interface Repair {
  /** The file that holds the outdated path. */
  readonly file: string;
  readonly from: string;
  readonly to: string;
  readonly found_by: "rename" | "checksum" | "name" | "text";
}

type Finding = Pick<Repair, "to" | "found_by">;

const onlyOf = <T>(values: readonly T[]): T | undefined => (values.length === 1 ? values[0] : undefined);
const extensionOf = (path: string): string => /\.[a-z\d]{1,8}$/i.exec(path)?.[0].toLowerCase() ?? ".md";

const BACKUP =
  /(?:^|[^\p{L}])(?:back-?ups?|bak|cop(?:y|ies|ie)|kopie|old|orig(?:inal)?|archived?|snapshots?|trash|previous)(?:$|[^\p{L}])|副本|备份|コピー/iu;

/** A backup has the old text for good, so a note that followed it would stay fresh whatever became of its source. */
const isBackup = ({ to, found_by }: Finding, from: string): boolean =>
  found_by !== "rename" &&
  ((BACKUP.test(to) && !BACKUP.test(from)) || (fileName(to) !== fileName(from) && isCopyOf(to, from)));

/** Looks for files that have moved. It names one only where the evidence points at exactly one. */
class Finder {
  private byChecksum?: Map<string, string[]>;

  constructor(
    private readonly workspace: Workspace,
    private readonly renames: ReadonlyMap<string, string>,
    private readonly missing: readonly Relationship[],
  ) {}

  byRename(path: string): Finding | undefined {
    let to = this.renames.get(path) ?? this.renames.get(`${path}.md`);
    to ??= onlyOf([...this.renames].filter(([from]) => from.endsWith(`/${path}.md`)))?.[1];
    for (let steps = 0; to && !this.workspace.infos.has(to) && steps < 100; steps++) to = this.renames.get(to);
    return to && this.workspace.infos.has(to) ? { to, found_by: "rename" } : undefined;
  }

  byName(path: string): Finding | undefined {
    const { resolver } = this.workspace;
    const to = onlyOf([...resolver.namesakes(path), ...resolver.namesakes(`${path}.md`)]);
    return to ? { to, found_by: "name" } : undefined;
  }

  async source(of: Relationship): Promise<Finding | undefined> {
    const renamed = this.byRename(of.source);
    if (renamed) return renamed;
    this.byChecksum ??= await this.readChecksums();
    const twins =
      this.byChecksum.get(`${of.anchor}#${shortChecksum(of.stored ?? "")}`)?.filter((path) => path !== of.derived) ??
      [];
    const to = onlyOf(twins) ?? onlyOf(twins.filter((path) => fileName(path) === fileName(of.source)));
    const named = to ? undefined : this.byName(of.source);
    return to ? { to, found_by: "checksum" } : named?.to === of.derived ? undefined : named;
  }

  /** A heading that was reworded, found by the text beneath it. */
  async heading({ source, stored }: Relationship): Promise<string | undefined> {
    const below = (text: string | undefined) => text?.slice(text.indexOf("\n")).trim();
    const old = below(await textBehind(this.workspace.files, stored));
    if (!old) return undefined;
    const note = new Note(source, await this.workspace.text(source));
    return onlyOf(note.anchors.filter(({ anchor }) => below(trackedText(note, anchor)) === old))?.anchor;
  }

  private async readChecksums(): Promise<Map<string, string[]>> {
    const { workspace, missing } = this;
    const wanted = groupBy(missing, ({ anchor }) => anchor);
    const extensions = new Set([".md", ...missing.map(({ source }) => extensionOf(source))]);
    const found = new Map<string, string[]>();
    const paths = [...workspace.infos.keys()].filter((path) => extensions.has(extensionOf(path)));
    const visit = (text: ReturnType<typeof textOf>, path: string) => {
      if (typeof text !== "string") return;
      const note = new Note(path, text);
      for (const [anchor, group] of wanted) {
        const checksum = anchor && !isNote(path) ? undefined : checksumOf(note, anchor);
        if (checksum && group.some(({ stored }) => matches(checksum, stored ?? "")))
          addTo(found, `${anchor}#${shortChecksum(checksum)}`, path);
      }
    };
    await workspace.eachText(paths, "Looking for moved sources", visit);
    return found;
  }
}

/** Finds where missing sources, headings and derived notes have gone. Checksums stay, so a stale note stays stale. `doubtful` ones lead to a backup, and need the user's word. */
export async function planRepairs(
  workspace: Workspace,
  tracker: Tracker,
  followsBackups = false,
): Promise<{ repairs: Repair[]; doubtful: Repair[]; change: () => Promise<Change> }> {
  const all = [...tracker.statuses.values()].flatMap(({ sources }) => sources);
  const missing = all.filter(({ state }) => state === "source-missing");
  const finder = new Finder(workspace, await readRenames(workspace.files), missing);
  const repairs: Repair[] = [];
  const doubtful: Repair[] = [];
  const revisions: Revision[] = [];
  for (const of of [...missing, ...all.filter(({ state }) => state === "anchor-missing")]) {
    const moved = of.state === "source-missing" ? await finder.source(of) : undefined;
    const anchor = of.state === "anchor-missing" ? await finder.heading(of) : undefined;
    if (!moved && !anchor) continue;
    const to = { target: moved?.to ?? of.source, anchor: anchor ?? of.anchor };
    const waits = !followsBackups && moved !== undefined && isBackup(moved, of.source);
    if (!waits) revisions.push({ of, to });
    (waits ? doubtful : repairs).push({
      file: of.carrier === "manifest" ? MANIFEST : of.derived,
      from: sourceKey(of),
      to: withAnchor(to.target, to.anchor),
      found_by: moved?.found_by ?? "text",
    });
  }
  const entries = new Map<number, { derived: string }>();
  for (const { derived, entry } of absentDerived(tracker)) {
    const moved = finder.byRename(derived) ?? finder.byName(derived);
    if (!moved) continue;
    entries.set(entry.index, { derived: moved.to });
    repairs.push({ file: MANIFEST, from: derived, ...moved });
  }
  const lists = unreciprocated(tracker).flatMap(({ source, derived }): Repair[] => {
    if (tracker.resolver.exact(derived)) return [];
    const unlisted = [...tracker.dependantsOf(source)].filter((path) => !tracker.listing.get(source)?.includes(path));
    const to = onlyOf(unlisted);
    const moved =
      finder.byRename(derived) ?? finder.byName(derived) ?? (to ? { to, found_by: "text" as const } : undefined);
    return moved ? [{ file: source, from: derived, ...moved }] : [];
  });
  const distinct = [...new Map([...repairs, ...lists].map((repair) => [JSON.stringify(repair), repair])).values()];
  const change = async () => {
    const draft = new Draft(workspace);
    if (entries.size > 0)
      await draft.revise(MANIFEST, (text) => writeManifest(text, entries, [], localDay(workspace.now())));
    for (const { file, from, to } of lists)
      await reviseSourceComment(draft, file, (listed) => unique(listed.map((path) => (path === from ? to : path))));
    await reviseTracking(draft, tracker, revisions);
    return draft.change(`Repair ${counted(distinct.length, "moved path")}`);
  };
  return { repairs: distinct, doubtful, change };
}
