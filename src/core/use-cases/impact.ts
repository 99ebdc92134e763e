import { Note } from "../markdown/note";
import { draftFresh, locateFile, locateSource } from "../tracking/actions";
import { trackedText } from "../tracking/checksum";
import { draftFixes, type Fix } from "../tracking/impact/apply-fixes";
import { Audit, type Audited, type Missing, type Unsupported } from "../tracking/impact/audit";
import { Revised, type Addition, type Affected } from "../tracking/impact/impact";
import { stillSaid } from "../tracking/impact/still-said";
import { changedSources } from "../tracking/review";
import { scanTracking } from "../tracking/scan";
import { distinctSources, sourceKey } from "../tracking/states";
import { pairKey, readDismissals } from "../tracking/suggestions/dismissals";
import { shortHash } from "../vault/digest";
import type { Change } from "../vault/edits";
import { isNote, isWithin, noteName } from "../vault/paths";
import { counted } from "../display/amounts";
import { InputError } from "../vault/problem";
import { Draft } from "../workspace/draft";
import { generatedKind } from "../workspace/generated";
import type { Workspace } from "../workspace/workspace";

interface Pair {
  readonly file: string;
  readonly source: string;
}

export interface ImpactReport {
  readonly affected: Affected[];
  readonly additions: Addition[];
  /** Stale, by a change that touches nothing which the note says. */
  readonly untouched: Pair[];
  /** Stale, with no line to name: the earlier text is not at hand, or the change cannot be traced. */
  readonly unclear: (Pair & { readonly reason: string })[];
}

/** What changed sources do to the tracked notes at a path, or to those that are made from a source there. */
export async function trackedImpact(workspace: Workspace, scope = ""): Promise<ImpactReport> {
  const place = workspace.locate(scope);
  const tracker = await scanTracking(workspace);
  const report: ImpactReport = { affected: [], additions: [], untouched: [], unclear: [] };
  const stale = tracker
    .upstreamFirst()
    .flat()
    .filter((path) => tracker.statuses.get(path)?.sources.some(({ state }) => state === "stale"));
  for (const [at, file] of stale.entries()) {
    workspace.progress("Following changes", at, stale.length);
    for (const { of, impact, isUntouched } of await changedSources(workspace, file, tracker)) {
      if (of.state !== "stale" || ![file, of.source].some((path) => isWithin(path, place))) continue;
      const pair = { file, source: of.source };
      report.affected.push(...(impact?.affected ?? []));
      report.additions.push(...(impact?.additions ?? []));
      if (isUntouched) report.untouched.push(pair);
      else if (!impact?.affected.length)
        report.unclear.push({
          ...pair,
          reason: impact ? "The change may bear on it in other words." : "The earlier text is not at hand.",
        });
    }
  }
  return report;
}

/** What the edits since a revision do to every note at a path, tracked or not. */
export async function impactSince(workspace: Workspace, revision: string, scope = ""): Promise<ImpactReport> {
  if (!workspace.history) throw new InputError("There is no history here to look back in.");
  const place = workspace.locate(scope);
  const earlier = [...(await workspace.history.changedSince(revision))].filter(([path]) => workspace.infos.has(path));
  const tracker = await scanTracking(workspace);
  const report: ImpactReport = { affected: [], additions: [], untouched: [], unclear: [] };
  for (const [at, [source, old]] of earlier.entries()) {
    workspace.progress("Following changes", at, earlier.length);
    const dependants = [...tracker.dependantsOf(source)].filter(isNote);
    const text =
      workspace.isDiscovered(source) || dependants.length > 0
        ? (await workspace.texts([source])).get(source)
        : undefined;
    if (text === undefined) continue;
    const revised = new Revised(new Note(source, old), new Note(source, text));
    for (const [file, derived] of await workspace.texts(dependants)) {
      const { affected, additions, isUntouched } = revised.impactOn(new Note(file, derived));
      report.affected.push(...affected);
      report.additions.push(...additions);
      if (isUntouched) report.untouched.push({ file, source });
    }
    if (isNote(source))
      report.affected.push(...(await stillSaid(workspace, revised, { withRemovals: true, skipped: dependants })));
  }
  const isInScope = ({ file, source }: Pair) => isWithin(file, place) || isWithin(source, place);
  const { affected, additions, untouched } = report;
  return {
    affected: affected.filter(isInScope),
    additions: additions.filter(isInScope),
    untouched: untouched.filter(isInScope),
    unclear: [],
  };
}

/** Stands for a line in the list of what the user chose to ignore. It lapses when the line is edited. */
export const ignoredPair = ({ file, source, text }: Affected): [string, string] => [
  source,
  `${file}#${shortHash(text)}`,
];

/** The untracked notes that still say what a note said before it was edited. */
export async function othersStillSaying(
  workspace: Workspace,
  path: string,
  before: string,
  after: string,
  tracked: readonly string[] = [],
): Promise<Affected[]> {
  const found = await stillSaid(workspace, new Revised(new Note(path, before), new Note(path, after)), {
    skipped: tracked,
  });
  const ignored = found.length > 0 ? await readDismissals(workspace.files, "lines") : new Set<string>();
  return found.filter((one) => !ignored.has(pairKey(...ignoredPair(one))));
}

/** One change that applies some fixes. With `fresh`, it also marks that note fresh against the texts that the user saw. */
export async function fixLines(
  workspace: Workspace,
  fixes: readonly Fix[],
  fresh?: { readonly file: string; readonly seen: Readonly<Record<string, string>> },
): Promise<{ change: Change; fixed: Fix[] }> {
  const draft = new Draft(workspace);
  const fixed = await draftFixes(draft, fixes);
  if (fresh) await draftFresh(draft, fresh.file, { seen: fresh.seen });
  return {
    change: draft.change(
      `Fix ${counted(fixed.length, "line")}${fresh ? ` and mark ${noteName(fresh.file)} fresh` : ""}`,
    ),
    fixed,
  };
}

async function audited(workspace: Workspace, path: string, anchor: string): Promise<Audited[]> {
  const text = (await workspace.texts([path])).get(path);
  const note = text === undefined ? undefined : new Note(path, text);
  const part = note && anchor ? trackedText(note, anchor) : undefined;
  return note
    ? [part === undefined ? { note } : { note: new Note(path, part), shift: note.linesOf(anchor)?.start }]
    : [];
}

/** What the notes at a path state that their sources do not, and lack that those have. `against` names other sources. */
export async function audit(workspace: Workspace, scope = "", against: readonly string[] = []) {
  const paths = workspace.allNotes(scope);
  const given = against.map((one) => locateSource(workspace, one));
  const tracker = given.length > 0 ? undefined : await scanTracking(workspace, paths);
  const unsupported: Unsupported[] = [];
  const missing: (Missing & { derived: string })[] = [];
  const checked: string[] = [];
  for (const [at, path] of paths.entries()) {
    workspace.progress("Reading against the sources", at, paths.length);
    const status = tracker?.statuses.get(path);
    const tracked = status
      ? distinctSources(status).flatMap((one) => (one.current ? { target: one.source, anchor: one.anchor } : []))
      : [];
    const sources = given.length > 0 ? given : tracked;
    const text =
      sources.length > 0 && !sources.some(({ target }) => target === path)
        ? (await workspace.texts([path])).get(path)
        : undefined;
    // A map's counts are its own.
    if (text === undefined || generatedKind(text) === "map") continue;
    const read: Audited[] = [];
    for (const { target, anchor } of sources) read.push(...(await audited(workspace, target, anchor)));
    const [reading, note] = [new Audit(read), new Note(path, text)];
    unsupported.push(...reading.unsupportedIn(note));
    missing.push(...reading.missingFrom(note).map((one) => ({ ...one, derived: path })));
    checked.push(path);
  }
  return { unsupported, missing, checked };
}

export interface NoteImpact {
  readonly affected: readonly Affected[];
  /** Every changed source touches nothing that it says. */
  readonly isUntouched: boolean;
  /** The earlier text of every changed source was at hand. */
  readonly isTraced: boolean;
  /** By source, the text that this was worked out from. */
  readonly seen: Readonly<Record<string, string>>;
}

/** The short of it for one stale note, as badges and underlines need it. */
export async function impactOnNote(workspace: Workspace, path: string): Promise<NoteImpact> {
  const sources = await changedSources(workspace, path);
  return {
    affected: sources.flatMap(({ impact }) => impact?.affected ?? []),
    isUntouched: sources.length > 0 && sources.every(({ isUntouched }) => isUntouched),
    isTraced: sources.every(({ impact }) => impact),
    seen: Object.fromEntries(sources.map(({ of, after }) => [sourceKey(of), after])),
  };
}

/** Fixes one note's affected lines, or some of them. It is marked fresh only if that leaves none. */
export async function fixAffected(
  workspace: Workspace,
  given: string,
  { lines, since, marksFresh }: { lines?: readonly number[]; since?: string; marksFresh?: boolean } = {},
) {
  const file = locateFile(workspace, given);
  const tracked = await impactOnNote(workspace, file);
  const affected =
    since === undefined
      ? tracked.affected
      : (await impactSince(workspace, since, file)).affected.filter((one) => one.file === file);
  const wanted = affected.filter(({ fix, line }) => fix !== null && (lines?.includes(line) ?? true));
  // Where two sources bear on one line, one fix is applied, and the other must be worked out again.
  const fixed = wanted.filter((one) => wanted.find(({ line }) => line === one.line) === one);
  const left = affected.filter((one) => !fixed.some(({ line, fix }) => line === one.line && fix === one.fix));
  const isFresh = marksFresh === true && left.length === 0 && Object.keys(tracked.seen).length > 0;
  return {
    change: (await fixLines(workspace, fixed, isFresh ? { file, seen: tracked.seen } : undefined)).change,
    fixed,
    left,
    isFresh,
  };
}
