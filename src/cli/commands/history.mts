import { InputError } from "../../core/vault/problem";
import * as recovery from "../../core/vault/recovery";
import * as undoing from "../../core/vault/undo";
import type { Workspace } from "../../core/workspace/workspace";
import { carryOut, type Outcome } from "../session.mjs";

export async function undo(workspace: Workspace, { dryRun }: { dryRun?: boolean }): Promise<Outcome> {
  const change = await undoing.lastUndo(workspace.files);
  if (!change) return { json: { undone: null, files: [] }, lines: ["There is nothing to undo."] };
  if (!dryRun) await undoing.undo(workspace.files);
  const files = change.edits.map(({ path }) => path);
  const lines = dryRun ? (await carryOut(workspace, change, false)).lines : files.map((file) => `  ${file}`);
  return {
    json: { undone: change.label, files, written: !dryRun },
    lines: [`${dryRun ? "Would undo" : "Undone"}: ${change.label}`, ...lines],
  };
}

export async function recover(
  { files }: Workspace,
  options: { finish?: boolean; rollBack?: boolean },
): Promise<Outcome> {
  const pending = await recovery.interrupted(files);
  if (!pending) return { json: { interrupted: null }, lines: ["No change was interrupted."] };
  if (options.finish && options.rollBack) throw new InputError("Give either --finish or --roll-back.");
  if (!options.finish && !options.rollBack) {
    const lines = [
      `${pending.running ? "Still running" : "Interrupted"}: ${pending.label}`,
      ...pending.files.map((file) => `  ${file}`),
      pending.running ? "Let it finish, or end it first." : "Run again with --finish or --roll-back.",
    ];
    return { json: { interrupted: pending }, lines, exit: 1 };
  }
  const left = await recovery.recover(files, options.finish ? "finish" : "roll-back");
  const lines = [
    `${options.finish ? "Finished" : "Rolled back"}: ${pending.label}`,
    ...left.map((file) => `  ${file} was edited since, and stays as it is`),
  ];
  return { json: { interrupted: pending, left }, lines, exit: left.length > 0 ? 1 : 0 };
}
