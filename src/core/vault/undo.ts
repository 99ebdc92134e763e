import { unique } from "../lists/grouping";
import type { Change } from "./edits";
import type { Files } from "./files";
import { entryIds, readEntry, type JournalEntry, type JournaledEdit } from "./journal";
import { folderOf } from "./paths";
import { InputError } from "./problem";
import { applyChange, holds, type Applied } from "./writer";

export const reversed = (edits: readonly JournaledEdit[]): JournaledEdit[] =>
  edits.map(({ path, before, after, encoding }) => ({ path, before: after, after: before, encoding }));

/** The user's last change and the reports written since, newest first. With no such change, the last report. */
async function lastEntries(files: Files): Promise<JournalEntry[]> {
  const entries: JournalEntry[] = [];
  for (const id of (await entryIds(files)).reverse()) {
    const entry = await readEntry(files, id);
    if (!entry)
      throw new InputError(`The journal entry .wellspring/journal/${id} is damaged.`, "BAD_INPUT", "Delete it.");
    entries.push(entry);
    if (!entry.isReport) return entries;
  }
  return entries.slice(0, 1);
}

/** The change that takes back the user's last one, and the reports made of it. Undefined if the journal is empty. */
export async function lastUndo(
  files: Files,
): Promise<(Change & Required<Pick<JournalEntry, "undoes" | "undoesReports">>) | undefined> {
  const reports = await lastEntries(files);
  const entry = reports.pop();
  if (!entry) return undefined;
  const edits = new Map<string, JournaledEdit>();
  for (const edit of [...reports, entry].flatMap((one) => reversed(one.edits)))
    edits.set(edit.path, { ...edit, before: (edits.get(edit.path) ?? edit).before });
  // A report that someone has ticked since stays, and does not stand in the way.
  for (const { path } of reports.flatMap((report) => report.edits))
    if (edits.has(path) && !holds((await files.read([path]))[0], edits.get(path)!.before)) edits.delete(path);
  return {
    label: entry.label,
    edits: [...edits.values()],
    undoes: entry.id,
    undoesReports: reports.map(({ id }) => id),
  };
}

const foldersAbove = (path: string): string[] =>
  folderOf(path) ? [folderOf(path), ...foldersAbove(folderOf(path))] : [];

export async function undo(files: Files): Promise<Applied | undefined> {
  const change = await lastUndo(files);
  if (!change) return undefined;
  const { undoes, undoesReports } = change;
  const applied = await applyChange(files, change, { undoes, undoesReports }).catch((error: unknown) => {
    if (!(error instanceof InputError) || error.code !== "CHANGED") throw error;
    throw new InputError(
      `“${change.label}” was not undone: ${error.message}`,
      "CHANGED",
      "Undoing would lose that edit.",
    );
  });
  const emptied = unique(change.edits.flatMap(({ path, after }) => (after === null ? foldersAbove(path) : [])));
  for (const folder of emptied.sort((a, b) => b.length - a.length)) await files.removeEmptyFolder?.(folder);
  return applied;
}
