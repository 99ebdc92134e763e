import { readFileSync } from "node:fs";
import type { Hunk } from "../core/markdown/diff";
import type { Change } from "../core/vault/edits";
import { decode } from "../core/vault/encoding";
import { pendingIds } from "../core/vault/journal";
import { STORE } from "../core/vault/own-files";
import { fileName } from "../core/vault/paths";
import { describeProblem, InputError, messageOf } from "../core/vault/problem";
import { Workspace } from "../core/workspace/workspace";
import { annotationLines, type Annotation } from "./annotations.mjs";
import { GitHistory } from "./git.mjs";
import { NodeFiles } from "./node-files.mjs";
import { ProgressBar } from "./progress-bar.mjs";

/** What a command hands back: one document for programs, lines for people, and how to exit. */
export interface Outcome {
  readonly json: object;
  readonly lines: readonly string[];
  /** What `--github` prints after the lines. */
  readonly annotations?: readonly Annotation[];
  readonly exit?: 0 | 1 | 2;
}

export interface GlobalOptions {
  readonly vault: string;
  readonly json?: boolean;
  readonly model?: boolean;
  readonly github?: boolean;
  /** False for a preview, which writes nothing at all. */
  readonly savesIndex?: boolean;
}

/** Opens the vault, runs one command and prints its outcome. `onError` gives the JSON for bad input. */
export async function runCommand(
  { vault, json, model: usesModel, savesIndex, github }: GlobalOptions,
  command: (workspace: Workspace) => Promise<Outcome>,
  onError: (error: object) => object = (error) => ({ error }),
): Promise<void> {
  const bar = new ProgressBar();
  let workspace: Workspace | undefined;
  let outcome: Outcome;
  let failure = "";
  try {
    const model = usesModel ? (await import("./model.mjs")).modelFromEnvironment() : undefined;
    const files = new NodeFiles(vault);
    workspace = await Workspace.open(files, {
      progress: bar.show,
      model,
      history: new GitHistory(files.root),
      indexing: { isSaved: savesIndex },
    });
    for (const problem of files.problems) workspace.report(problem);
    if ((await pendingIds(files)).length > 0) {
      workspace.report({
        file: STORE,
        message: "a change is under way or was interrupted. `wellspring recover` can finish it or roll it back.",
      });
    }
    outcome = await command(workspace);
  } catch (error) {
    const { code, suggestion } = error instanceof InputError ? error : { code: "FAILED", suggestion: "" };
    failure = [`error: ${messageOf(error)}`, suggestion].filter(Boolean).join("\n");
    outcome = { json: onError({ code, message: messageOf(error), suggestion }), lines: [], exit: 2 };
  }
  bar.clear();
  const problems = workspace?.problems ?? [];
  for (const problem of problems) console.error(printable(`warning: ${describeProblem(problem)}`));
  if (failure) console.error(printable(failure));
  const text = json
    ? JSON.stringify({ ...outcome.json, ...(problems.length > 0 && { problems }) }, null, 2)
    : printable(
        [...inert(outcome.lines), ...annotationLines(vault, github ? (outcome.annotations ?? []) : [])].join("\n"),
      );
  if (text) process.stdout.write(`${text}\n`);
  process.exitCode = outcome.exit ?? 0;
}

/** Text from notes must not steer the terminal. */
const printable = (text: string): string => text.replace(/(?![\n\t])\p{Cc}/gu, "");

/** Nor may it pass for a command to GitHub's runner. */
const inert = (lines: readonly string[]): string[] =>
  process.env.GITHUB_ACTIONS ? lines.map((line) => line.replace(/^(\s*):(?=:\w)|#(?=#\[)/gm, "$& ")) : [...lines];

export function readInput(file: string): string {
  try {
    return decode(readFileSync(file === "-" ? 0 : file));
  } catch (error) {
    throw new InputError(`${file} cannot be read: ${messageOf(error)}`, "NO_FILES");
  }
}

/** Writes a change unless this is a dry run, and describes it either way. */
export async function carryOut(workspace: Workspace, change: Change, write: boolean | undefined) {
  if (write) await (await import("../core/vault/writer")).applyChange(workspace.files, change);
  const edits = change.edits.map(({ path, before, after }) => ({
    file: path,
    action: before === null ? "create" : after === null ? "delete" : "modify",
  }));
  const created = new Set(edits.flatMap(({ file, action }) => (action === "create" ? fileName(file) : [])));
  const lines = edits.map(({ file, action }, at) => {
    // An archived note is a deletion here and a creation there.
    const isMoved = action === "delete" && !change.edits[at]?.trash && created.has(fileName(file));
    const verb = isMoved ? "move" : action;
    return `${write ? `${verb.replace(/y$/, "ie")}d` : `would ${verb}`} ${file}`;
  });
  return { json: { written: Boolean(write) && edits.length > 0, edits }, lines };
}

/** A word-level diff in the marks that `git diff --word-diff` uses. */
export const diffLines = (hunks: readonly Hunk[]): string[] =>
  hunks.flatMap(({ line, pieces }) => [
    `@@ line ${line}`,
    pieces
      .map(({ text, kind }) => (kind === "same" ? text : kind === "added" ? `{+${text}+}` : `[-${text}-]`))
      .join(""),
  ]);
