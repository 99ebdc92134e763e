import { Note } from "../../markdown/note";
import { matches, trackedText } from "../../tracking/checksum";
import { keepTracked } from "../../tracking/revise";
import { digest } from "../../vault/digest";
import type { Change } from "../../vault/edits";
import { isNote, pathKey, vaultPath } from "../../vault/paths";
import { counted, shortened } from "../../vault/phrases";
import { InputError } from "../../vault/problem";
import { Draft } from "../../workspace/draft";
import type { Workspace } from "../../workspace/workspace";
import { GeneratedNotes, sourcesOf } from "../consolidated-notes";
import { NewNames } from "../plan/make-plan";
import { conflictsOf, type Conflict, type Plan } from "../plan/plan";
import { readSources } from "../plan/source";
import { checkCompleteness, Reading, type Loss } from "../verify/completeness";
import { Composition } from "./compose";
import { INDEX_TITLE, indexNote, type IndexEntry } from "./index-note";
import { renderProperties } from "./properties";

export interface WrittenNote {
  readonly output_file: string;
  readonly title: string;
  readonly files: readonly string[];
  readonly statements: number;
  readonly duplicates: number;
  readonly conflicts: readonly Conflict[];
}

export interface Refusal {
  readonly cluster_id: string;
  readonly reason: string;
  /** Set if verification refused it, and not bad input. */
  readonly lost?: readonly Loss[];
}

export interface Synthesized {
  readonly change: Change;
  readonly notes: readonly WrittenNote[];
  readonly refused: readonly Refusal[];
}

/** Carries out a plan as it stands, edits included. Throws if a source has changed since it was made. */
export async function composePlan(workspace: Workspace, plan: Plan): Promise<Composition> {
  const files = [...plan.files].sort(
    (a, b) => Number(b.file === plan.primary_file) - Number(a.file === plan.primary_file),
  );
  const sources = await readSources(
    workspace,
    files.map(({ file }) => vaultPath(file)),
  );
  const changed = sources.find(({ checksum }, at) => !matches(checksum, files[at]?.checksum ?? ""));
  if (changed) throw new InputError(`${changed.path} has changed since the plan was made. Plan again.`, "CHANGED");
  const stranger = plan.sections
    .flatMap((section) => section.sources)
    .find(({ file }) => !files.some((one) => one.file === file));
  if (stranger) throw new InputError(`A section draws on ${stranger.file}, which is not among the plan's files.`);
  const decisions = new Map(conflictsOf(plan).map(({ id, keep }) => [id, keep ?? "open"]));
  return new Composition({ ...plan, output_file: vaultPath(plan.output_file) }, sources, workspace, decisions);
}

/** Collects consolidated notes into one change. One that is refused does not stop the others. */
export class Synthesis {
  private readonly draft: Draft;
  private readonly notes: WrittenNote[] = [];
  private readonly refused: Refusal[] = [];
  private readonly claimed = new Set<string>();

  constructor(private readonly workspace: Workspace) {
    this.draft = new Draft(workspace);
  }

  async add(id: string, compose: () => Promise<Composition>): Promise<void> {
    try {
      this.write(await compose());
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.refused.push({ cluster_id: id, reason: error.message });
    }
  }

  private write(composition: Composition): void {
    const { plan, sources, decisions, merged } = composition;
    const path = plan.output_file;
    if (!isNote(path)) throw new InputError(`${path} must end in .md.`);
    if (this.workspace.resolver.exact(path) || this.claimed.has(pathKey(path)))
      throw new InputError(`${path} exists already, and is never overwritten.`);
    const body = composition.body();
    const reading = new Reading(new Note(path, body));
    const lost = sources.flatMap(({ note }) => checkCompleteness(note, reading).lost);
    const [first] = lost;
    if (first) {
      const reason = `${path} would lose ${counted(lost.length, "statement")}, such as ${first.file}:${first.line}: ${shortened(first.text, 80)}`;
      this.refused.push({ cluster_id: plan.cluster_id, reason, lost });
      return;
    }
    this.claimed.add(pathKey(path));
    this.draft.create(
      path,
      renderProperties(this.workspace, { plan, sources, decisions, generated: digest(body) }) + body,
    );
    for (const source of sources) {
      this.draft.relyOn(source.path, source.text);
      keepTracked(this.draft, trackedText(new Note(source.path, source.text)) ?? "");
    }
    const { statements, duplicates } = merged;
    this.notes.push({
      output_file: path,
      title: plan.title,
      files: sources.map((one) => one.path),
      statements,
      duplicates,
      conflicts: conflictsOf(plan),
    });
  }

  async finish(folder: string | undefined): Promise<Synthesized> {
    const { workspace, draft, notes, refused } = this;
    if (notes.length > 0) {
      const generated = await GeneratedNotes.read(workspace);
      const entries: IndexEntry[] = [
        ...generated.of("consolidated").map((note) => ({ path: note.path, sources: sourcesOf(workspace, note).found })),
        ...notes.map(({ output_file, files }) => ({ path: output_file, sources: files })),
      ];
      const existing = generated.of("index")[0];
      const path = existing?.path ?? new NewNames(workspace, folder).claim(INDEX_TITLE, "Wellspring");
      await draft.revise(path, (text) => indexNote(existing ? text : null, entries, workspace.resolver));
    }
    const label =
      notes.length === 1 ? `Consolidate ${notes[0]?.title}` : `Consolidate ${counted(notes.length, "group")} of notes`;
    return { change: draft.change(label), notes, refused };
  }
}
