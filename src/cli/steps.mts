import { InputError } from "../core/vault/problem";
import type { Workspace } from "../core/workspace/workspace";
import { readInput, type Outcome } from "./session.mjs";
import { writeFile } from "./write-file.mjs";

// The steps of the pipeline hand each other their JSON.

export const isJsonFile = (name: string): boolean => /\.json$/i.test(name);

/** The notes that a step is to read: those at a path, or those that an earlier step's JSON lists. */
export async function inputOf(
  workspace: Workspace,
  given: string | undefined,
): Promise<[Workspace, string | undefined]> {
  if (given === undefined || (given !== "-" && !isJsonFile(given))) return [workspace, given];
  const { parseListing } = await import("../core/consolidation/plan/plan-files");
  return [workspace.limitedTo(parseListing(given, readInput(given))), undefined];
}

/** Writes a step's JSON to a file, if one is named. No journal covers that, so it can never be a note. */
export function saved(outcome: Outcome, file: string | undefined): Outcome {
  if (file === undefined) return outcome;
  if (!isJsonFile(file)) throw new InputError(`${file} must end in .json.`, "INVALID_PATH");
  writeFile(file, `${JSON.stringify(outcome.json, null, 2)}\n`, "w");
  return { ...outcome, lines: [...outcome.lines, `Wrote ${file}.`] };
}
