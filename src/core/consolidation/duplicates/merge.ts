import { Note } from "../../markdown/note";
import { locateFile } from "../../tracking/actions";
import type { Addition } from "../../tracking/revise";
import { scanTracking } from "../../tracking/scan";
import { sourceKey } from "../../tracking/states";
import type { Tracker } from "../../tracking/tracker";
import { unique } from "../../lists/grouping";
import type { Change } from "../../vault/edits";
import { isNote, noteName } from "../../vault/paths";
import { counted } from "../../display/amounts";
import { InputError } from "../../vault/problem";
import { Draft } from "../../workspace/draft";
import type { Workspace } from "../../workspace/workspace";
import { readSources, type Source } from "../plan/source";
import { repointLinks, repointTracking, type Succession } from "../links/repoint";
import { refusing, type Refusal } from "../synthesis/synthesize";
import { earlierTexts } from "../copies/ancestor";
import { Choices } from "../choices/choices";
import { keepOnly, mergeCopies, type MergedCopies } from "../copies/merge-copies";
import type { Settlement } from "../copies/settlement";
import type { LeftBehind } from "../links/other-files";

export interface DuplicatesOptions {
  /** May rework a merged text. */
  readonly refine?: (before: Note, after: Note) => Promise<string>;
  readonly choices?: readonly string[];
  /** Leave the first note as it is, and take nothing from the others. */
  readonly keepsOnly?: boolean;
  readonly onMerged?: (sources: readonly Source[], copies: MergedCopies, text: string) => void;
}

export interface DuplicatesMerged {
  readonly change: Change;
  /** Groups that became one note, and notes that go to the trash. */
  readonly merged: number;
  readonly deleted: number;
  readonly refused: readonly Refusal[];
  readonly settled: readonly Settlement[];
  readonly leftBehind: readonly LeftBehind[];
}

/** Merges each group into its first note, and sends the rest to the trash. */
export async function mergeDuplicates(
  workspace: Workspace,
  groups: readonly (readonly string[])[],
  { refine, choices, keepsOnly, onMerged }: DuplicatesOptions = {},
): Promise<DuplicatesMerged> {
  const draft = new Draft(workspace);
  const successions = new Map<string, Succession>();
  const keepers = new Set<string>();
  const refused: Refusal[] = [];
  const settled: Settlement[] = [];
  const tracker = await scanTracking(workspace, groups.length > 0 ? undefined : []);
  const kept = new Set(groups.flatMap(([first]) => workspace.resolver.resolve(first ?? "", "") ?? []));
  const earlier = await earlierTexts(workspace.files, tracker, kept, workspace.history);
  for (const [at, group] of groups.entries()) {
    workspace.progress("Merging", at, groups.length);
    await refusing(refused, group[0] ?? "", async () => {
      const paths = unique(group.map((file) => locateFile(workspace, file)));
      const wrong = paths.find((path) => !isNote(path) || successions.has(path) || keepers.has(path));
      if (wrong || paths.length < 2)
        throw new InputError(wrong ? `${wrong} is not a note, or is in two groups.` : "It takes two notes to merge.");
      const sources = (await readSources(workspace, paths)) as [Source, ...Source[]];
      const [keeper, ...others] = sources;
      const broken = sources.find(({ note }) => note.frontmatter.broken);
      if (broken) throw new InputError(`${broken.path}: its properties are not valid YAML, so they cannot be merged.`);
      const unsettled = sources.find(({ note }) => note.conflictLine !== undefined);
      if (unsettled)
        throw new InputError(`${unsettled.path} holds Git's conflict markers. Settle that conflict first.`);
      const copies = keepsOnly
        ? keepOnly(sources)
        : mergeCopies(sources, workspace.resolver, earlier.get(keeper.path), new Choices(choices));
      const merged =
        (await refine?.(new Note(keeper.path, keeper.text), new Note(keeper.path, copies.text))) ?? copies.text;
      copies.check(merged);
      onMerged?.(sources, copies, merged);
      settled.push(...copies.settled);
      await draft.revise(keeper.path, () => merged);
      keepers.add(keeper.path);
      for (const source of sources) draft.relyOn(source.path, source.text);
      for (const other of others)
        successions.set(other.path, { heir: keeper.path, anchorIn: (anchor) => copies.anchorIn(other, anchor) });
    });
  }
  const leftBehind = successions.size > 0 ? await handOver(draft, tracker, successions) : [];
  const [only] = keepers;
  const label = `Merge duplicates of ${keepers.size === 1 ? noteName(only ?? "") : counted(keepers.size, "note")}`;
  return { change: draft.change(label), merged: keepers.size, deleted: successions.size, refused, settled, leftBehind };
}

async function handOver(
  draft: Draft,
  tracker: Tracker,
  successions: ReadonlyMap<string, Succession>,
): Promise<LeftBehind[]> {
  const inherited = new Map<string, Addition>();
  for (const [path, { heir }] of successions) {
    const own = new Set(tracker.statuses.get(heir)?.sources.map(sourceKey));
    for (const one of tracker.statuses.get(path)?.sources ?? []) {
      if (!one.source || one.source === heir || successions.has(one.source) || own.has(sourceKey(one))) continue;
      inherited.set(`${heir}\n${sourceKey(one)}`, {
        derived: heir,
        carrier: one.carrier,
        target: one.source,
        anchor: one.anchor,
        checksum: one.stored ?? "",
      });
    }
  }
  await repointTracking(draft, tracker, successions, [...inherited.values()]);
  const left = await repointLinks(draft, successions, true);
  for (const path of successions.keys()) await draft.remove(path, true);
  return left;
}
