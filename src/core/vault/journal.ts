import type { Edit } from "./edits";
import { encode, type Encoding } from "./encoding";
import type { Files } from "./files";
import { STORE } from "./own-files";
import { byCodePoint, fileName } from "./paths";
import { readStoredJson, trimFolder } from "./store";

const JOURNAL = `${STORE}/journal`;
/** Holds a file for each entry whose writes have begun and not ended. It is also the lock between processes. */
const PENDING = `${STORE}/pending`;
const BOUNDS = { count: 50, bytes: 128_000_000 };

export interface JournaledEdit extends Edit {
  readonly encoding: Encoding;
}

export interface JournalEntry {
  readonly id: string;
  readonly label: string;
  readonly at: string;
  readonly edits: readonly JournaledEdit[];
  /** The entry that this one takes back. Both go once it is done. */
  readonly undoes?: string;
  /** Later reports that go with it. */
  readonly undoesReports?: readonly string[];
  readonly isReport?: boolean;
}

/** Other programs leave files in any folder, such as `desktop.ini` or a sync's conflict copy. */
const ID = /^\d+-[a-z\d]*$/;

const idsIn = async (files: Files, folder: string): Promise<string[]> =>
  (await files.listFolder(folder))
    .map(({ path }) => fileName(path))
    .filter((id) => ID.test(id))
    .sort(byCodePoint);

export const pendingIds = (files: Files): Promise<string[]> => idsIn(files, PENDING);
export const entryIds = (files: Files): Promise<string[]> => idsIn(files, JOURNAL);

/** Ids count up, so their order does not depend on a clock. */
export async function nextId(files: Files): Promise<string> {
  const last = parseInt((await entryIds(files)).at(-1) ?? "0", 10) || 0;
  return `${String(last + 1).padStart(8, "0")}-${Math.random().toString(36).slice(2, 8)}`;
}

const isText = (value: unknown): boolean => value === null || typeof value === "string";

export async function readEntry(files: Files, id: string): Promise<JournalEntry | undefined> {
  const entry = (await readStoredJson(files, `${JOURNAL}/${id}`)) as Partial<JournalEntry> | null | undefined;
  const edits: unknown = entry?.edits;
  const isEdit = (edit: Partial<Edit> | null) =>
    typeof edit?.path === "string" && isText(edit.before) && isText(edit.after);
  return Array.isArray(edits) && edits.every(isEdit) ? { ...(entry as JournalEntry), id } : undefined;
}

export const pendingPath = (id: string): string => `${PENDING}/${id}`;

export const saveEntry = (files: Files, entry: JournalEntry): Promise<void> =>
  files.write(`${JOURNAL}/${entry.id}`, encode(JSON.stringify(entry)));

export async function dropEntry(files: Files, id: string): Promise<void> {
  await files.remove(`${JOURNAL}/${id}`);
  await files.remove(`${PENDING}/${id}`);
}

export async function closeEntry(files: Files, entry: JournalEntry): Promise<void> {
  if (entry.undoes) {
    for (const id of [entry.undoes, ...(entry.undoesReports ?? [])]) await files.remove(`${JOURNAL}/${fileName(id)}`);
    return dropEntry(files, entry.id);
  }
  await trimFolder(files, JOURNAL, BOUNDS);
  await files.remove(`${PENDING}/${entry.id}`);
}
