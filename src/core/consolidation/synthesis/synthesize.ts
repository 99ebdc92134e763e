import { Note } from "../../markdown/note";
import type { Format } from "../../settings/settings";
import type { Kind } from "../../statements/kinds/kind";
import { trackedText } from "../../tracking/checksum";
import { keepGenerated } from "../../tracking/generated/regenerate";
import { keepTracked } from "../../tracking/revise";
import { scanTracking } from "../../tracking/scan";
import { isNote, pathKey } from "../../vault/paths";
import { InputError } from "../../vault/problem";
import type { Draft } from "../../workspace/draft";
import { NewNames } from "../../workspace/new-names";
import { GeneratedNotes, sourcesOf } from "../consolidated-notes";
import { conflictsOf, type Conflict, type Plan } from "../plan/plan";
import { LossError, type Completeness, type Loss } from "../verify/completeness";
import { Archive } from "./archive";
import { renderBody } from "./body";
import { Composition } from "./compose";
import { INDEX_TITLE, indexNote, type IndexEntry } from "./index-note";
import { renderProperties } from "./properties";

export interface WrittenNote {
  readonly output_file: string;
  readonly title: string;
  readonly files: readonly string[];
  /** Where the originals went, in the same order, if they were not kept. */
  readonly archived?: readonly string[];
  readonly kind: Kind;
  readonly reason: string;
  /** Blocks that could not be merged safely, and stand whole in a callout. */
  readonly carried: readonly { readonly file: string; readonly line: number }[];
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

export interface SynthesisOptions {
  readonly output?: string;
  readonly format?: Format;
  /** Overrides `keep_originals`. */
  readonly archive?: boolean;
  readonly onMerged?: (composition: Composition, body: string) => void;
}

/** Runs the work for one cluster. Bad input refuses that cluster, and does not stop the others. */
export async function refusing(refused: Refusal[], id: string, work: () => Promise<unknown>): Promise<void> {
  try {
    await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    refused.push({ cluster_id: id, reason: error.message, ...(error instanceof LossError && { lost: error.lost }) });
  }
}

/** Collects consolidated notes into one draft. */
export class Synthesis {
  readonly notes: WrittenNote[] = [];
  /** What the gate found of each, by path. */
  readonly completeness = new Map<string, Completeness>();
  private readonly claimed = new Set<string>();
  private archive?: Archive;

  constructor(
    private readonly draft: Draft,
    private readonly options: SynthesisOptions,
  ) {}

  /** `mayBeEdited` is for a plan that has been in someone's hands. */
  async add(composition: Composition, mayBeEdited = false): Promise<void> {
    const { draft } = this;
    const { workspace } = draft;
    const { format = "obsidian", archive = !workspace.settings.keep_originals } = this.options;
    const { plan, sources, merge } = composition;
    const decisions = merge.honoured;
    const path = plan.output_file;
    if (!isNote(path)) throw new InputError(`${path} must end in .md.`);
    if (workspace.resolver.exact(path) || this.claimed.has(pathKey(path)))
      throw new InputError(`${path} exists already, and is never overwritten.`);
    if (archive) this.archive ??= new Archive(draft, await scanTracking(workspace));
    const places = await this.archive?.placesFor(sources);
    const {
      text: body,
      carried,
      completeness,
    } = renderBody(composition, format, workspace, places && ((file) => this.archive?.nameIn(places, file)));

    const generated = places
      ? undefined
      : keepGenerated(draft, (mayBeEdited && this.uneditedBody(composition, format)) || body);
    const upstream = this.archive?.upstreamOf(sources);
    draft.create(
      path,
      renderProperties(workspace, { plan, sources, decisions, generated, format, places, upstream }) + body,
    );
    if (places) this.archive?.add(composition, places);
    for (const source of places ? [] : sources)
      keepTracked(draft, trackedText(new Note(source.path, source.text)) ?? "");
    for (const source of sources) draft.relyOn(source.path, source.text);
    this.options.onMerged?.(composition, body);
    this.completeness.set(path, completeness);
    this.claimed.add(pathKey(path));
    const files = sources.map((source) => source.path);
    this.notes.push({
      output_file: path,
      title: plan.title,
      files,
      archived: places && [...places.values()],
      kind: plan.kind,
      reason: plan.reason,
      carried: carried.map(({ source, line }) => ({ file: source.path, line })),
      ...merge.counts,
      conflicts: conflictsOf(plan),
    });
  }

  /** What an unedited plan would give. Kept as the base for updates, it makes edits to the plan count as hand edits. */
  private uneditedBody({ plan, sources, merge }: Composition, format: Format): string | undefined {
    const { workspace } = this.draft;
    const unedited = new Composition({ ...plan, sections: undefined }, sources, workspace, merge.honoured);
    const shapeOf = ({ sections }: Plan) =>
      JSON.stringify(sections.map(({ heading, level, sources: lines }) => [heading, level, lines]));
    return shapeOf(unedited.plan) === shapeOf(plan) ? undefined : renderBody(unedited, format, workspace).text;
  }

  async finish(): Promise<void> {
    await this.archive?.carryOut();
    if (this.notes.length > 0) await draftIndex(this.draft, this.options.output, this.notes);
  }
}

/** Brings the index note up to date with the consolidated notes, as the draft leaves them. */
export async function draftIndex(
  draft: Draft,
  folder: string | undefined,
  added: readonly WrittenNote[] = [],
): Promise<void> {
  const { workspace } = draft;
  const generated = await GeneratedNotes.read(workspace);
  const entries: IndexEntry[] = added.map(({ output_file, files, archived }) => ({
    path: output_file,
    sources: archived ? [] : files,
  }));
  for (const { path } of generated.of("standalone")) entries.push({ path, sources: [] });
  for (const { path } of generated.of("consolidated")) {
    const text = await draft.peek(path);
    if (text !== null) entries.push({ path, sources: sourcesOf(workspace, new Note(path, text)).found });
  }
  const existing = generated.of("index")[0];
  const path = existing?.path ?? new NewNames(workspace, folder).claim(INDEX_TITLE, "Wellspring");
  await draft.revise(path, (text) => indexNote(existing ? text : null, entries, workspace.resolver));
}
