import { assertComplete } from "../consolidation/verify/completeness";
import { secretsIn } from "../language/secrets";
import { readThread, withTurns } from "../context/thread";
import type { Outline } from "../knowledge/outline/outline";
import { hunksOf } from "../markdown/diff";
import { Note, type Section } from "../markdown/note";
import { judgeConflict } from "../models/judge";
import { rewriteAsProse } from "../models/rewrite";
import { describeTheme, summarizeThread } from "../models/summaries";
import { locateFile } from "../tracking/actions";
import { applySplices, type Change, type Splice } from "../vault/edits";
import { lineEndOf } from "../vault/encoding";
import { noteName } from "../vault/paths";
import { InputError } from "../vault/problem";
import { Draft } from "../workspace/draft";
import type { Message, Model } from "../workspace/model";
import type { Workspace } from "../workspace/workspace";

// Everything that a chat model does for Wellspring. Its replies are text: the user has chosen each path and action.

const MAX_STATEMENTS = 30;

/** The chat model, which refuses to send what looks like a key or a password unless the user has seen the warning. */
export function chatModel({ model }: Workspace, allowSecrets = false): Model {
  if (!model?.chatModel)
    throw new InputError(
      "No chat model is turned on.",
      "NO_MODEL",
      "Set one in the settings, or see docs/model.md for the command line.",
    );
  const chat = (messages: readonly Message[]) => {
    const [secret] = allowSecrets ? [] : messages.flatMap(({ content }) => secretsIn(content));
    if (!secret) return model.chat(messages);
    return Promise.reject(
      new InputError(
        `Nothing was sent, because the text seems to hold a ${secret.kind} (${secret.hint}).`,
        "SECRET",
        "Remove it, or add --allow-secrets.",
      ),
    );
  };
  return {
    chatModel: model.chatModel,
    embeddingModel: model.embeddingModel,
    embed: (texts) => model.embed(texts),
    chat,
  };
}

const tell = (workspace: Workspace, what: string, fault: string) =>
  workspace.report({ file: "The model", message: `${what} stays as it was. ${fault}` });

async function rewritten(workspace: Workspace, note: Note, sections: readonly Section[]): Promise<string> {
  const model = chatModel(workspace);
  const splices: Splice[] = [];
  for (const [at, { heading, blocks }] of sections.entries()) {
    workspace.progress("Asking the model", at, sections.length);
    // The next section's source comment and any footnotes are not this section's prose.
    const own = blocks.slice(
      blocks.findIndex(({ kind }) => kind !== "comment"),
      blocks.findLastIndex(({ kind }) => !["comment", "footnote", "definition", "rule"].includes(kind)) + 1,
    );
    const [first, last] = [own[0], own.at(-1)];
    if (!first || !last) continue;
    const lines = { start: first.start, end: last.end };
    const result = await rewriteAsProse(model, note.slice(lines));
    if ("fault" in result) tell(workspace, heading ? `The section ${heading}` : "The opening", result.fault);
    else
      splices.push({
        start: note.offsetOf(lines.start),
        end: note.offsetOf(lines.end - 1) + (note.lines[lines.end - 1]?.length ?? 0),
        text: result.text.trimEnd().replaceAll("\n", lineEndOf(note.text)),
      });
  }
  const text = applySplices(note.text, splices);
  assertComplete([note], new Note(note.path, text));
  return text;
}

/** Rewrites one section of a note as prose, with the original statements folded beneath. */
export async function rewriteSection(workspace: Workspace, given: string, anchor: string) {
  const path = locateFile(workspace, given);
  const note = new Note(path, await workspace.text(path));
  const section = note.sectionNamed(anchor);
  if (!section) throw new InputError(`${path} has no heading named ${anchor}.`, "NO_FILES");
  const after = await rewritten(workspace, note, [section]);
  const change: Change = {
    label: `Rewrite ${section.heading} in ${noteName(path)}`,
    edits: after === note.text ? [] : [{ path, before: note.text, after }],
  };
  return { change, hunks: hunksOf(note.text, after) };
}

/** For merging duplicates: rewrites the sections that gained something. */
export const rewriteGains = (workspace: Workspace) => (before: Note, after: Note) => {
  const unchanged = new Set(before.sections.map((section) => before.slice(section)));
  return rewritten(
    workspace,
    after,
    after.sections.filter((section) => !unchanged.has(after.slice(section))),
  );
};

/** The model's opinion, as a sentence. It decides nothing. */
export async function opinionOn(workspace: Workspace, a: string, b: string): Promise<string> {
  const model = chatModel(workspace);
  const result = await judgeConflict(model, { text: a }, { text: b });
  return "fault" in result
    ? `No opinion. ${result.fault}`
    : `${model.chatModel} says “${result.verdict}”: ${result.reason}`;
}

/** A short description of each theme, by its title, drawn from its key statements. */
export async function describeThemes(workspace: Workspace, { themes }: Outline): Promise<Map<string, string>> {
  const model = chatModel(workspace);
  const descriptions = new Map<string, string>();
  for (const [at, { title, subtopics }] of themes.entries()) {
    workspace.progress("Asking the model", at, themes.length);
    const statements = subtopics
      .flatMap(({ notes }) => notes.flatMap((note) => note.statements.map(({ text }) => text)))
      .slice(0, MAX_STATEMENTS);
    const result = statements.length > 0 ? await describeTheme(model, title, statements) : undefined;
    if (result && "fault" in result) tell(workspace, `The theme ${title}`, result.fault);
    else if (result) descriptions.set(title, result.text);
  }
  return descriptions;
}

async function appended(
  workspace: Workspace,
  thread: string,
  label: string,
  turns: Parameters<typeof withTurns>[1],
): Promise<Change> {
  const draft = new Draft(workspace);
  await draft.revise(thread, (text) => withTurns(text, turns));
  return draft.change(`${label} ${noteName(thread)}`);
}

export async function answer(
  workspace: Workspace,
  query: string,
  messages: readonly Message[],
  options: { thread?: string; allowSecrets?: boolean },
) {
  const thread = options.thread && locateFile(workspace, options.thread);
  const text = await chatModel(workspace, options.allowSecrets).chat(messages);
  const turns = [
    { role: "user", content: query },
    { role: "assistant", content: text },
  ] as const;
  return { text, change: thread ? await appended(workspace, thread, "Answer in", turns) : undefined };
}

export async function summarize(workspace: Workspace, given: string) {
  const thread = locateFile(workspace, given);
  const { messages } = readThread(new Note(thread, await workspace.text(thread)));
  if (messages.length === 0)
    throw new InputError(
      `${thread} has no messages.`,
      "BAD_INPUT",
      "A thread has `## User` and `## Assistant` headings.",
    );
  const model = chatModel(workspace);
  const result = await summarizeThread(model, messages);
  if ("fault" in result) throw new InputError(`${thread} stays as it was. ${result.fault}`, "MODEL_FAILED");
  return {
    text: result.text,
    change: await appended(workspace, thread, "Summarize", [
      { role: "summary", content: `${result.text}\n\n*Written by a language model.*` },
    ]),
  };
}
