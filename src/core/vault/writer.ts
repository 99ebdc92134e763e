import type { Change, Edit } from "./edits";
import { decode, encode, encodingOf, type Encoding } from "./encoding";
import type { Content, Files } from "./files";
import * as journal from "./journal";
import type { Entry, JournaledEdit } from "./journal";
import { MANIFEST } from "./own-files";
import { isHidden, vaultPath } from "./paths";
import { InputError, messageOf } from "./problem";
import { keepTexts, prepareStore } from "./store";

export interface Applied {
  readonly label: string;
  readonly files: readonly string[];
}

const summaryOf = ({ label, edits }: Pick<Change, "label" | "edits">): Applied => ({
  label,
  files: edits.map(({ path }) => path),
});

function holds(content: Content | undefined, text: string | null): boolean {
  if (!(content instanceof Uint8Array)) return content === null && text === null;
  try {
    return decode(content) === text;
  } catch {
    return false;
  }
}

/** Whether a write of this text was cut short, as a full disk or a crash can do where writes are not atomic. */
function isTorn(content: Content | undefined, text: string | null, encoding: Encoding): boolean {
  if (!(content instanceof Uint8Array) || text === null) return false;
  const whole = encode(text, encoding);
  return content.length < whole.length && content.every((byte, at) => byte === whole[at]);
}

/** Dot-folders belong to Obsidian and other tools. Only the manifest and a hidden archive are written there. */
function assertWritable(path: string): void {
  const isOwn = path === MANIFEST || (/\.md$/i.test(path) && !/(^|\/)\.(obsidian|git|wellspring)/i.test(path));
  if (vaultPath(path) === path && path && (!isHidden(path) || isOwn)) return;
  throw new InputError(`Wellspring does not write to ${path}.`, "INVALID_PATH", "Choose an ordinary folder.");
}

const changedSince = (path: string, wanted: string | null): InputError =>
  new InputError(
    wanted === null ? `${path} exists already, and is never overwritten.` : `${path} has changed in the meantime.`,
    "CHANGED",
    "Run the step again.",
  );

/** The one place that changes a vault. It checks every file, journals the edits, then writes them. */
export async function applyChange(files: Files, change: Change, undoes?: string): Promise<Applied> {
  const edits = change.edits.filter(({ before, after }) => before !== after);
  if (edits.length === 0) return { label: change.label, files: [] };
  for (const edit of edits) {
    assertWritable(edit.path);
    // Found halfway, it would leave a change that blocks all others until it is recovered.
    const obstacle = files.obstacleTo?.(edit);
    if (obstacle)
      throw new InputError(`${edit.path} cannot be written: ${obstacle}`, "WRITE_FAILED", "Nothing was changed.");
  }
  const expected = [...edits.map((edit) => [edit.path, edit.before] as const), ...Object.entries(change.basis ?? {})];
  const contents = await files.read(expected.map(([path]) => path));
  expected.forEach(([path, text], index) => {
    if (!holds(contents[index], text)) throw changedSince(path, text);
  });
  const encodingAt = (index: number): Encoding => {
    const content = contents[index];
    return content instanceof Uint8Array ? encodingOf(content) : "utf-8";
  };
  await prepareStore(files);
  const entry: Entry = {
    id: await journal.nextId(files),
    label: change.label,
    at: new Date().toISOString(),
    edits: edits.map((edit, index) => ({ encoding: encodingAt(index), ...edit })),
    undoes,
  };
  await begin(files, entry, change.keep ?? {});
  await finish(files, entry);
  return summaryOf(entry);
}

async function begin(files: Files, entry: Entry, keep: Readonly<Record<string, string>>): Promise<void> {
  await journal.markPending(files, entry.id);
  try {
    if ((await journal.pendingIds(files)).some((id) => id !== entry.id)) {
      const suggestion = "Wait for it, or finish it or roll it back: see the sidebar, or run `wellspring recover`.";
      throw new InputError("Another change is under way or was interrupted.", "INTERRUPTED", suggestion);
    }
    await keepTexts(files, keep);
    await journal.saveEntry(files, entry);
  } catch (error) {
    await journal.dropEntry(files, entry.id);
    throw error;
  }
}

async function finish(files: Files, entry: Entry): Promise<void> {
  try {
    await writeAll(files, entry.edits);
  } catch (error) {
    const contents = await files.read(entry.edits.map(({ path }) => path));
    const isBegun = entry.edits.some(
      ({ before, after, encoding }, at) =>
        !holds(contents[at], before) && (holds(contents[at], after) || isTorn(contents[at], after, encoding)),
    );
    if (!isBegun) await journal.dropEntry(files, entry.id);
    const suggestion = isBegun
      ? "Nothing is lost. Finish the change or roll it back: see the sidebar, or run `wellspring recover`."
      : "Nothing was changed.";
    throw new InputError(messageOf(error), isBegun ? "INTERRUPTED" : "WRITE_FAILED", suggestion);
  }
  await journal.closeEntry(files, entry);
}

/** Brings each file from `before` to `after`, passing over those that are there already. Deletions come last. */
async function writeAll(files: Files, edits: readonly JournaledEdit[]): Promise<void> {
  const rank = (edit: Edit) => (edit.before === null ? 0 : edit.after === null ? 2 : 1);
  const leaving = new Map(
    edits.filter((edit) => edit.after === null && !edit.trash).map((edit) => [edit.before, edit.path]),
  );
  for (const { path, before, after, trash, encoding } of [...edits].sort((a, b) => rank(a) - rank(b))) {
    assertWritable(path);
    const [content] = await files.read([path]);
    if (holds(content, after)) continue;
    if (!holds(content, before)) throw changedSince(path, before);
    // A real move keeps the file's dates, tabs and bookmarks.
    const from = before === null ? leaving.get(after) : undefined;
    try {
      if (after === null) await (trash ? files.trash(path) : files.remove(path));
      else if (from && holds((await files.read([from]))[0], after)) await files.move(from, path);
      else await files.write(path, encode(after, encoding));
    } catch (error) {
      throw new InputError(`${path} could not be written: ${messageOf(error)}`);
    }
  }
}

const reversed = (edits: readonly JournaledEdit[]): JournaledEdit[] =>
  edits.map(({ path, before, after, encoding }) => ({ path, before: after, after: before, encoding }));

/** The change that takes back the last one. Undefined if the journal is empty. */
export async function lastUndo(files: Files): Promise<(Change & { readonly undoes: string }) | undefined> {
  const id = (await journal.entryIds(files)).at(-1);
  if (!id) return undefined;
  const entry = await journal.readEntry(files, id);
  if (!entry)
    throw new InputError(`The journal entry .wellspring/journal/${id} is damaged.`, "BAD_INPUT", "Delete it.");
  return { label: entry.label, edits: reversed(entry.edits), undoes: id };
}

export async function undo(files: Files): Promise<Applied | undefined> {
  const change = await lastUndo(files);
  try {
    return change && (await applyChange(files, change, change.undoes));
  } catch (error) {
    if (!(error instanceof InputError) || error.code !== "CHANGED") throw error;
    throw new InputError(
      `“${change?.label}” was not undone: ${error.message}`,
      "CHANGED",
      "Undoing would lose that edit.",
    );
  }
}

/** The change that was begun and never ended, if there is one. */
export async function interrupted(files: Files): Promise<Applied | undefined> {
  const [id] = await journal.pendingIds(files);
  if (!id) return undefined;
  return summaryOf(
    (await journal.readEntry(files, id)) ?? { label: "A change that had not begun to write", edits: [] },
  );
}

/** Finishes or rolls back what was interrupted. Gives the files that were edited since, which stay as they are. */
export async function recover(files: Files, how: "finish" | "roll-back"): Promise<string[]> {
  const left: string[] = [];
  for (const id of await journal.pendingIds(files)) {
    const entry = await journal.readEntry(files, id);
    const all = how === "finish" ? (entry?.edits ?? []) : reversed(entry?.edits ?? []);
    for (const { path } of all) assertWritable(path);
    const contents = await files.read(all.map(({ path }) => path));
    const edits: JournaledEdit[] = [];
    const edited: string[] = [];
    for (const [at, edit] of all.entries()) {
      const [content, written] = [contents[at], entry?.edits[at]?.after ?? null];
      if (holds(content, edit.before) || holds(content, edit.after)) edits.push(edit);
      else if (!isTorn(content, written, edit.encoding)) edited.push(edit.path);
      else
        await (edit.after === null
          ? files.remove(edit.path)
          : files.write(edit.path, encode(edit.after, edit.encoding)));
    }
    // With a file out of step, a deletion could remove the only copy of a statement.
    await writeAll(
      files,
      edits.filter(({ after }) => edited.length === 0 || after !== null),
    );
    await (entry && how === "finish" ? journal.closeEntry(files, entry) : journal.dropEntry(files, id));
    left.push(...edited);
  }
  return left;
}
