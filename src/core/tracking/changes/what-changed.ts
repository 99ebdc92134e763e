import { DAY, readDate } from "../../language/dates";
import { Note } from "../../markdown/note";
import { digest } from "../../vault/digest";
import type { Files } from "../../vault/files";
import { keptText } from "../../vault/store";
import type { Workspace } from "../../workspace/workspace";
import { isChecksum, matches, shortChecksum, trackedText } from "../checksum";
import type { Relationship } from "../freshness";
import { cosmeticChange } from "./cosmetic";
import { summaryOf } from "./summary";

export const NO_EARLIER_TEXT = "The earlier text is not kept on this device, so the change cannot be shown.";

/** The text that a stored checksum stands for, if this device has it. */
export async function textBehind(files: Files, stored: string | undefined): Promise<string | undefined> {
  if (!stored || !isChecksum(stored)) return undefined;
  const text = await keptText(files, shortChecksum(stored));
  return text !== undefined && matches(digest(text), stored) ? text : undefined;
}

/** The same from version control, with the time of the commit that first left it behind, if one has. */
async function committedText({ history }: Workspace, { source, anchor, stored = "" }: Relationship) {
  const versions = (await history?.versionsOf(source)) ?? [];
  for (const [at, version] of versions.entries()) {
    const text = trackedText(new Note(source, version.text), anchor);
    if (text !== undefined && matches(digest(text), stored)) return { text, until: versions[at - 1]?.time };
  }
  return undefined;
}

export interface SourceChange {
  readonly before?: string;
  /** The tracked text as it is now. */
  readonly after: string;
  /** What to add to a line of the tracked text to get the file's. */
  readonly shift: number;
  readonly summary: readonly string[];
  readonly isCosmetic: boolean;
  /** Since the source's file last changed, or by Git since it first did, so the note has been stale for at least this long. */
  readonly daysStale: number;
  readonly daysSinceConfirmed?: number;
}

export async function whatChanged(workspace: Workspace, of: Relationship): Promise<SourceChange> {
  const { source, anchor, stored, derivedAt, isNew } = of;
  const note = new Note(source, await workspace.text(source));
  const after = trackedText(note, anchor) ?? "";
  const kept = await textBehind(workspace.files, stored);
  const committed = kept === undefined && stored ? await committedText(workspace, of) : undefined;
  const before = kept ?? committed?.text;
  const now = new Note(source, after);
  const shift = anchor ? (note.linesOf(anchor)?.start ?? 0) : note.lines.length - now.lines.length;
  const daysSince = (time: number) => Math.max(Math.floor((+workspace.now() - time) / DAY), 0);
  const confirmed = readDate(derivedAt ?? "");
  const daysSinceConfirmed = typeof confirmed === "object" ? daysSince(confirmed.time) : undefined;
  const modified = committed?.until ?? workspace.infos.get(source)?.modified;
  const daysStale = Math.min(modified === undefined ? 0 : daysSince(modified), daysSinceConfirmed ?? Infinity);
  const known = { before, after, shift, daysStale, daysSinceConfirmed };
  if (isNew) return { ...known, before: "", summary: ["This note has joined the map's scope."], isCosmetic: false };
  if (before === undefined) return { ...known, summary: [NO_EARLIER_TEXT], isCosmetic: false };
  const old = new Note(source, before);
  const cosmetic = cosmeticChange(old, now, workspace.resolver);
  const renames = cosmetic?.renames.map((rename) => `A link follows a renamed note: ${rename}`) ?? [];
  return { ...known, summary: [...summaryOf(old, now, shift), ...renames], isCosmetic: Boolean(cosmetic) };
}
