import { headingAnchor } from "../markdown/links";
import { Note } from "../markdown/note";
import type { Carrier } from "../settings/settings";
import type { Change } from "../vault/edits";
import { isHidden, isNote, noteName, vaultPath } from "../vault/paths";
import { InputError } from "../vault/problem";
import { Draft } from "../workspace/draft";
import type { Workspace } from "../workspace/workspace";
import { withAnchor, type SourceRecord } from "./carriers/declaration";
import { trackedText } from "./checksum";
import type { Relationship } from "./freshness";
import { furtherSources } from "./further-sources";
import { keepTracked, reviseTracking, type Addition, type Revision } from "./revise";
import { scanTracking } from "./scan";
import { sourceKey } from "./states";
import type { Tracker } from "./tracker";

export function locateFile(workspace: Workspace, given: string): string {
  const path = workspace.locate(given);
  if (workspace.infos.has(path)) return path;
  throw new InputError(`${given || "The vault"} is a folder, and a file is needed.`, "NO_FILES", "Name one file.");
}

/** Reads `Auth.md`, `Auth.md#Tokens` or `Auth#^block`. A file whose own name holds `#` comes first. */
export function locateSource(workspace: Workspace, given: string): { target: string; anchor: string } {
  const hashes = [given.length, ...[...given.matchAll(/#/g)].map(({ index }) => index)];
  for (const at of hashes) {
    const path = vaultPath(given.slice(0, at));
    const target =
      isHidden(path) && at === given.length
        ? path
        : (workspace.resolver.exact(path) ?? workspace.resolver.exact(`${path}.md`));
    const anchor = given.slice(at + 1);
    if (target)
      return { target, anchor: anchor.startsWith("^") ? anchor : anchor.split("#").map(headingAnchor).join("#") };
  }
  return { target: locateFile(workspace, given), anchor: "" };
}

async function currentText(workspace: Workspace, path: string, anchor: string): Promise<string> {
  const text = trackedText(new Note(path, await workspace.text(path)), anchor);
  if (text !== undefined) return text;
  throw new InputError(`${path} has no heading or block named ${anchor}.`, "NO_FILES", "Check its spelling.");
}

/** Records that notes are made from a source, as it reads now or read in `earlierText`. A pair that is tracked already is marked fresh. */
export async function establish(
  workspace: Workspace,
  source: string,
  derived: readonly string[],
  carrier: Carrier = workspace.settings.tracking.carrier,
  earlierText?: string,
): Promise<{ change: Change; record: SourceRecord; notes: string[]; further: string[] }> {
  const { target, anchor } = locateSource(workspace, source);
  const notes = [...new Set(derived.map((given) => locateFile(workspace, given)))];
  const draft = new Draft(workspace);
  const earlier = earlierText === undefined ? undefined : trackedText(new Note(target, earlierText), anchor);
  const record = {
    target,
    anchor,
    checksum: keepTracked(draft, earlier ?? (await currentText(workspace, target, anchor))),
  };
  const tracker = await scanTracking(workspace, notes);
  const revisions: Revision[] = [];
  const additions: Addition[] = [];
  for (const note of notes) {
    if (note === target) throw new InputError(`${note} cannot be its own source.`);
    if (!isNote(note) && carrier !== "manifest") {
      throw new InputError(
        `${note} is not a note, so it cannot carry ${carrier}.`,
        "BAD_INPUT",
        "Track it in the manifest.",
      );
    }
    const all = tracker.statuses.get(note)?.sources ?? [];
    const known = all.filter((one) => sourceKey(one) === withAnchor(target, anchor) && !one.rivals);
    for (const of of known) if (of.state !== "fresh") revisions.push({ of, to: { checksum: record.checksum } });
    // Naming the file settles a link that could mean several.
    const vague = all.filter(
      (one) => one.rivals && one.anchor === anchor && [one.source, ...one.rivals].includes(target),
    );
    for (const of of vague) revisions.push({ of, to: record });
    if (![...known, ...vague].some((one) => one.carrier === carrier))
      additions.push({ ...record, derived: note, carrier });
  }
  await reviseTracking(draft, tracker, revisions, additions);
  const read = new Note(target, await workspace.text(target));
  if (read.hasRepeatedHeading(anchor))
    workspace.report({
      file: target,
      message: `has the heading ${anchor} more than once, and only the first is tracked.`,
    });
  const isTracked = (key: string) =>
    notes.every((note) => key === note || tracker.statuses.get(note)?.sources.some((one) => sourceKey(one) === key));
  const further = isNote(target)
    ? furtherSources(read, anchor, workspace.resolver).filter((key) => !isTracked(key))
    : [];
  return {
    change: draft.change(`Track ${notes.map(noteName).join(", ")} against ${noteName(target)}`),
    record,
    notes,
    further,
  };
}

async function trackedNote(
  workspace: Workspace,
  given: string,
  only?: readonly string[],
): Promise<[string, Tracker, Relationship[]]> {
  const path = locateFile(workspace, given);
  const tracker = await scanTracking(workspace, [path]);
  const all = tracker.statuses.get(path)?.sources ?? [];
  const chosen = all.filter((one) => !only || only.includes(sourceKey(one)) || only.includes(one.source));
  if (chosen.length > 0) return [path, tracker, chosen];
  const what = all.length > 0 ? `is not derived from ${only?.join(", ")}` : "has no tracked source";
  throw new InputError(`${path} ${what}.`, "NO_METADATA", "Choose its source first, with `wellspring establish`.");
}

interface FreshOptions {
  readonly only?: readonly string[];
  readonly seen?: Readonly<Record<string, string>>;
}

/**
 * Marks a note fresh against all of its sources, or only some. `seen` holds the texts that the user reviewed, by
 * source: their checksums are stored, so an edit made since then still shows as stale.
 */
export async function markFresh(workspace: Workspace, derived: string, options: FreshOptions = {}) {
  const draft = new Draft(workspace);
  const { path, ...done } = await draftFresh(draft, derived, options);
  return { change: draft.change(`Mark ${noteName(path)} fresh`), ...done };
}

export async function draftFresh(draft: Draft, derived: string, options: FreshOptions) {
  const { workspace } = draft;
  const [path, tracker, chosen] = await trackedNote(
    workspace,
    derived,
    options.only ?? (options.seen && Object.keys(options.seen)),
  );
  const revisions: Revision[] = [];
  for (const of of chosen) {
    if (!of.current || of.state === "fresh") continue;
    const text = options.seen?.[sourceKey(of)] ?? (await currentText(workspace, of.source, of.anchor));
    revisions.push({ of, to: { checksum: keepTracked(draft, text) } });
  }
  const broken = chosen.find(({ current }) => !current);
  if (broken && revisions.length === 0) {
    const cause = broken.fault ?? `its source ${sourceKey(broken)} is missing.`;
    throw new InputError(
      `${path}: ${cause}`,
      broken.fault ? "BAD_INPUT" : "NO_FILES",
      "Repair or remove that source first.",
    );
  }
  await reviseTracking(draft, tracker, revisions);
  return { path, revisions, chosen };
}

export async function stopTracking(workspace: Workspace, derived: string, only?: readonly string[]): Promise<Change> {
  const [path, tracker, chosen] = await trackedNote(workspace, derived, only);
  const draft = new Draft(workspace);
  await reviseTracking(
    draft,
    tracker,
    chosen.map((of) => ({ of, to: null })),
  );
  return draft.change(`Stop tracking ${noteName(path)}`);
}
