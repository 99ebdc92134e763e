import { GeneratedNotes, sourcesOf } from "../consolidation/consolidated-notes";
import { acceptRemovals } from "../consolidation/upkeep/removals";
import { checkNote, type NoteCheck } from "../consolidation/verify/check-note";
import { totalsOf } from "../consolidation/verify/report";
import { draftVerification, originalsOf } from "../consolidation/verify/verify";
import { unique } from "../lists/grouping";
import { bodyOf } from "../markdown/fence";
import { Note } from "../markdown/note";
import { isWithin, noteName } from "../vault/paths";
import { InputError } from "../vault/problem";
import { Draft } from "../workspace/draft";
import type { Workspace } from "../workspace/workspace";

/** Checks consolidated notes and drafts the report. With `accepts`, what was removed by hand first becomes a choice. */
export async function verifyNotes(workspace: Workspace, scope = "", accepts = false) {
  const draft = new Draft(workspace);
  const place = workspace.locate(scope);
  for (const { path } of accepts ? (await GeneratedNotes.read(workspace)).merged : [])
    if (isWithin(path, place)) await acceptRemovals(draft, path);
  const verified = await draftVerification(draft, scope);
  return {
    ...verified,
    change: accepts
      ? draft.change("Accept what was removed by hand")
      : { ...draft.change("Write the validation report"), isReport: true },
  };
}

/**
 * Checks the notes at a path against the originals in a folder. One that records its sources is read against those of
 * them that lie there. Any others, whoever wrote them, must together hold the rest of the originals.
 */
export async function verifyAgainst(workspace: Workspace, scope: string, folder: string) {
  const draft = new Draft(workspace);
  const generated = await GeneratedNotes.read(workspace);
  const isMerged = (path: string) => generated.merged.some((note) => note.path === path);
  const all = workspace.allNotes(scope).filter((path) => isMerged(path) || !generated.has(path));
  const place = workspace.locate(folder);
  // Either folder may lie inside the other.
  const results = isWithin(place, workspace.locate(scope))
    ? all.filter((path) => isMerged(path) || !isWithin(path, place))
    : all;
  const originals = workspace.allNotes(place).filter((path) => !results.includes(path) && !generated.has(path));
  if (results.length === 0 || originals.length === 0)
    throw new InputError(`There is no note to ${results.length === 0 ? "check" : "check against"} there.`, "NO_FILES");
  const notes: NoteCheck[] = [];
  for (const note of generated.merged.filter(({ path }) => results.includes(path))) {
    const { found, missing } = sourcesOf(workspace, note);
    const there = (name: string) => {
      const alike = originals.filter((path) => noteName(path) === noteName(name));
      return (
        alike.find((path) => path === name || path.endsWith(`/${name}`)) ?? (alike.length === 1 ? alike[0] : undefined)
      );
    };
    const sources = await originalsOf(
      draft,
      unique([...found.map((name) => there(name) ?? name), ...missing.flatMap((name) => there(name) ?? [])]),
    );
    const check = checkNote(
      note,
      sources,
      missing.filter((name) => !there(name)),
      workspace.resolver,
    );
    // It links to its sources where they are, and not to these copies of them.
    notes.push({
      ...check,
      unattributed: [],
      passed:
        check.lost.length + check.missing_sources.length === 0 &&
        check.broken_links.every(({ inherited }) => inherited),
    });
  }
  const rest = originals.filter((path) => !notes.some(({ sources }) => sources.includes(path)));
  const others = [...(await workspace.texts(results.filter((path) => !isMerged(path))))];
  if (others[0] && rest.length > 0) {
    const together = new Note(others[0][0], others.map(([, text]) => bodyOf(text)).join("\n\n"));
    const check = checkNote(together, await originalsOf(draft, rest), [], workspace.resolver);
    notes.push({
      ...check,
      file: others.length > 1 ? workspace.locate(scope) : check.file,
      unattributed: [],
      broken_links: [],
      passed: check.lost.length === 0,
    });
  }
  const totals = totalsOf(notes, originals.length, 0);
  return {
    passed: notes.every(({ passed }) => passed),
    notes,
    totals,
    not_merged: others[0] ? [] : rest,
    change: draft.change("Verify"),
  };
}
