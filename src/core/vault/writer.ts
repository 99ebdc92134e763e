import type { Change, Edit } from "./edits";
import { decode, encode, encodingOf, type Encoding } from "./encoding";
import type { Content, Files } from "./files";
import * as journal from "./journal";
import type { JournalEntry, JournaledEdit } from "./journal";
import { Lock } from "./lock";
import { MANIFEST } from "./own-files";
import { isHidden, vaultPath } from "./paths";
import { InputError, messageOf } from "./problem";
import { keepTexts, prepareStore } from "./store";

export interface Applied {
  readonly label: string;
  readonly files: readonly string[];
}

export const summaryOf = ({ label, edits }: Pick<Change, "label" | "edits">): Applied => ({
  label,
  files: edits.map(({ path }) => path),
});

export function holds(content: Content | undefined, text: string | null): boolean {
  if (!(content instanceof Uint8Array)) return content === null && text === null;
  try {
    return decode(content) === text;
  } catch {
    return false;
  }
}

/** Whether a write of this text was cut short, as a full disk or a crash can do where writes are not atomic. */
export function isTorn(content: Content | undefined, text: string | null, encoding: Encoding): boolean {
  if (!(content instanceof Uint8Array) || text === null) return false;
  const whole = encode(text, encoding);
  return content.length < whole.length && content.every((byte, at) => byte === whole[at]);
}

/** Dot-folders belong to Obsidian and other tools. Only the manifest and a hidden archive are written there. */
export function assertWritable(path: string): void {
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
export async function applyChange(
  files: Files,
  change: Change,
  undoing: Pick<JournalEntry, "undoes" | "undoesReports"> = {},
): Promise<Applied> {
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
  const entry: JournalEntry = {
    id: await journal.nextId(files),
    label: change.label,
    at: new Date().toISOString(),
    edits: edits.map((edit, index) => ({ encoding: encodingAt(index), ...edit })),
    isReport: change.isReport,
    ...undoing,
  };
  const lock = new Lock(files, entry.id);
  await begin(files, entry, lock, change.keep ?? {});
  await finish(files, entry, lock);
  return summaryOf(entry);
}

async function begin(
  files: Files,
  entry: JournalEntry,
  lock: Lock,
  keep: Readonly<Record<string, string>>,
): Promise<void> {
  await lock.take();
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

async function finish(files: Files, entry: JournalEntry, lock: Lock): Promise<void> {
  try {
    await writeAll(files, entry.edits, lock, entry.id);
  } catch (error) {
    if (error instanceof TakenOver) throw error;
    const contents = await files.read(entry.edits.map(({ path }) => path));
    const isBegun = entry.edits.some(
      ({ before, after, encoding }, at) =>
        !holds(contents[at], before) && (holds(contents[at], after) || isTorn(contents[at], after, encoding)),
    );
    await (isBegun ? lock.release() : journal.dropEntry(files, entry.id));
    const suggestion = isBegun
      ? "Nothing is lost. Finish the change or roll it back: see the sidebar, or run `wellspring recover`."
      : "Nothing was changed.";
    throw new InputError(messageOf(error), isBegun ? "INTERRUPTED" : "WRITE_FAILED", suggestion);
  }
  await journal.closeEntry(files, entry).catch(async (error: unknown) => {
    await lock.release();
    throw error;
  });
}

/** Brings each file from `before` to `after`, passing over those that are there already. Deletions come last. */
export async function writeAll(files: Files, edits: readonly JournaledEdit[], lock: Lock, id: string): Promise<void> {
  const rank = (edit: Edit) => (edit.before === null ? 0 : edit.after === null ? 2 : 1);
  const leaving = new Map(
    edits.filter((edit) => edit.after === null && !edit.trash).map((edit) => [edit.before, edit.path]),
  );
  let last: JournaledEdit | undefined;
  for (const edit of [...edits].sort((a, b) => rank(a) - rank(b))) {
    const { path, before, after, trash, encoding } = edit;
    if (!(await lock.isHeld())) await giveUp(files, id, last);
    assertWritable(path);
    const [content] = await files.read([path]);
    if (holds(content, after)) continue;
    if (!holds(content, before)) throw changedSince(path, before);
    // A real move keeps the file's dates, tabs and bookmarks.
    const from = before === null ? leaving.get(after) : undefined;
    try {
      if (after === null) await (trash ? files.trash(path) : files.remove(path));
      else if (from && holds((await files.read([from]))[0], after)) await files.move(from, path);
      else await files.write(path, encode(after, encoding), content instanceof Uint8Array ? content : undefined);
    } catch (error) {
      throw new InputError(`${path} could not be written: ${messageOf(error)}`);
    }
    last = edit;
  }
  if (!(await lock.isHeld())) await giveUp(files, id, last);
}

class TakenOver extends InputError {
  constructor() {
    super(
      "This change was recovered by another run while this one was paused, so it stopped.",
      "INTERRUPTED",
      "Check the notes, and run it again if it was rolled back.",
    );
  }
}

/** A write that was under way during the pause may have landed after a roll-back, and is taken back too. */
async function giveUp(files: Files, id: string, last: JournaledEdit | undefined): Promise<never> {
  const wasRolledBack = !(await journal.entryIds(files)).includes(id);
  if (last && wasRolledBack && holds((await files.read([last.path]))[0], last.after))
    await (last.before === null ? files.remove(last.path) : files.write(last.path, encode(last.before, last.encoding)));
  throw new TakenOver();
}
