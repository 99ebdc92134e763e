import { encode } from "./encoding";
import type { Files } from "./files";
import * as journal from "./journal";
import type { JournaledEdit } from "./journal";
import { hasLiveWriter, Lock } from "./lock";
import { InputError } from "./problem";
import { reversed } from "./undo";
import { assertWritable, holds, isTorn, summaryOf, writeAll, type Applied } from "./writer";

/** The change that was begun and never ended, if there is one. */
export async function interrupted(files: Files): Promise<(Applied & { readonly running: boolean }) | undefined> {
  const [id] = await journal.pendingIds(files);
  if (!id) return undefined;
  const entry = (await journal.readEntry(files, id)) ?? { label: "A change that had not begun to write", edits: [] };
  return { ...summaryOf(entry), running: await hasLiveWriter(files, id) };
}

/** Finishes or rolls back what was interrupted. Gives the files that were edited since, which stay as they are. */
export async function recover(files: Files, how: "finish" | "roll-back"): Promise<string[]> {
  const left: string[] = [];
  for (const id of await journal.pendingIds(files)) {
    if (await hasLiveWriter(files, id))
      throw new InputError(
        "That change is still being written, by a run that may be paused.",
        "INTERRUPTED",
        "Let it finish, or end it and try again.",
      );
    const lock = new Lock(files, id);
    await lock.take();
    left.push(
      ...(await settle(files, id, how, lock).catch((error: unknown) =>
        lock.release().then(() => Promise.reject(error as Error)),
      )),
    );
  }
  return left;
}

async function settle(files: Files, id: string, how: "finish" | "roll-back", lock: Lock): Promise<string[]> {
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
      await (edit.after === null ? files.remove(edit.path) : files.write(edit.path, encode(edit.after, edit.encoding)));
  }
  // With a file out of step, a deletion could remove the only copy of a statement.
  await writeAll(
    files,
    edits.filter(({ after }) => edited.length === 0 || after !== null),
    lock,
    id,
  );
  await (entry && how === "finish" ? journal.closeEntry(files, entry) : journal.dropEntry(files, id));
  return edited;
}
