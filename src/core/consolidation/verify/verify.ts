import { Note } from "../../markdown/note";
import { commentsOf } from "../../tracking/carriers/comments";
import { withoutComments } from "../../tracking/comment-spans";
import { isWithin } from "../../vault/paths";
import { Resolver } from "../../vault/resolver";
import type { Draft } from "../../workspace/draft";
import { NewNames } from "../../workspace/new-names";
import { GeneratedNotes, sourcesOf } from "../consolidated-notes";
import { checkNote, type NoteCheck } from "./check-note";
import type { Completeness } from "./completeness";
import { renderReport, REPORT_NAME, totalsOf } from "./report";

/** Checks the consolidated notes at a path, or with a source there, as a draft would leave them, and drafts the report. */
export async function draftVerification(
  draft: Draft,
  scope = "",
  options: { folder?: string; added?: ReadonlyMap<string, Completeness> } = {},
) {
  const { workspace } = draft;
  const place = workspace.locate(scope);
  const generated = await GeneratedNotes.read(workspace);
  const resolver = new Resolver(workspace.infos.keys());
  for (const { path, before, after } of draft.change("").edits) {
    if (after === null) resolver.remove(path);
    else if (before === null && !/(^|\/)\./.test(path)) resolver.add(path);
  }
  const paths = [...generated.merged.map(({ path }) => path), ...(options.added?.keys() ?? [])].sort();
  const checks: NoteCheck[] = [];
  for (const [at, path] of paths.entries()) {
    workspace.progress("Verifying", at, paths.length);
    const text = await draft.peek(path);
    const note = new Note(path, text ?? "");
    const { found, missing } = sourcesOf({ resolver }, note);
    if (text === null || !(options.added?.has(path) || [path, ...found].some((one) => isWithin(one, place)))) continue;
    const sources = await originalsOf(draft, found, missing);
    checks.push(checkNote(note, sources, missing, resolver, options.added?.get(path)));
  }
  const totals = totalsOf(
    checks,
    workspace.notes(place).filter((path) => !generated.has(path)).length,
    workspace.excluded(place).length,
  );
  const report =
    checks.length === 0
      ? undefined
      : (generated.of("report")[0]?.path ?? new NewNames(workspace, options.folder).claim(REPORT_NAME, "Wellspring"));
  if (report) await draft.revise(report, (earlier) => renderReport(checks, totals, resolver, earlier));
  return { passed: checks.every(({ passed }) => passed), notes: checks, totals, report };
}

/** The sources as a merge read them. One that cannot be read is added to `missing`. */
export async function originalsOf(draft: Draft, files: readonly string[], missing: string[] = []): Promise<Note[]> {
  const sources: Note[] = [];
  for (const file of files) {
    const text = await draft.peek(file);
    if (text === null) missing.push(file);
    else sources.push(new Note(file, withoutComments(text, commentsOf(new Note(file, text)))));
  }
  return sources;
}
