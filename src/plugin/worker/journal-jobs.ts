import type { Change } from "../../core/vault/edits";
import { InputError } from "../../core/vault/problem";
import { interrupted, recover } from "../../core/vault/recovery";
import { lastUndo, undo } from "../../core/vault/undo";
import { applyChange } from "../../core/vault/writer";
import type { Workspace } from "../../core/workspace/workspace";

type Vault = Pick<Workspace, "files">;

const lastEntry = async ({ files }: Vault) => (await lastUndo(files))?.undoes;

/** These need only the files, so a fault in the settings can never stand between the user and an undo. */
export const JOURNAL_JOBS = {
  apply: ({ files }: Vault, change: Change) => applyChange(files, change),
  lastEntry,
  lastChange: async ({ files }: Vault) => {
    const change = await lastUndo(files);
    return change && { id: change.undoes, label: change.label, files: change.edits.map(({ path }) => path) };
  },
  /** Takes back the entry that the user was shown, and no other. */
  undo: async (vault: Vault, id: string | undefined) => {
    if ((await lastEntry(vault)) !== id)
      throw new InputError("That is no longer the last change, so it was not undone.");
    return undo(vault.files);
  },
  interrupted: ({ files }: Vault) => interrupted(files),
  recover: ({ files }: Vault, how: "finish" | "roll-back") => recover(files, how),
};
