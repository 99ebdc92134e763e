import type { Settings } from "../../settings/settings";
import type { Matches } from "../../statements/match/match";
import { statedNoteOf } from "../../statements/stated-note";
import type { Resolver } from "../../vault/resolver";
import { Choices } from "../choices/choices";
import { withPairs } from "../decide/overrule";
import { alignSections, separateSections } from "../layout/align-sections";
import { matchSources, Merge } from "../merge";
import type { Decisions, Plan } from "../plan/plan";
import type { Source } from "../plan/source";

export interface Surroundings {
  readonly resolver: Resolver;
  readonly settings: Settings;
}

/** What is settled about a new note before its sources are compared. A plan has its sections too. */
export type Brief = Omit<Plan, "files" | "sections"> & Partial<Pick<Plan, "sections">>;

function layoutOf(sources: readonly Source[], matches: Matches, { kind, title, strategy }: Brief) {
  return kind === "siblings"
    ? separateSections(sources, title)
    : alignSections(sources, matches, title, strategy === "canonical");
}

/** A plan carried out in memory. Planning reads its conflicts, and synthesis its text. */
export class Composition {
  readonly merge: Merge;
  readonly choices: Choices;
  /** With the conflicts that were found. */
  readonly plan: Plan;

  /** `sources` are in the plan's order. */
  constructor(
    brief: Brief,
    readonly sources: readonly Source[],
    { resolver, settings }: Surroundings,
    choices: Decisions = new Map(),
  ) {
    const { strategy, kind, primary_file, output_file } = brief;
    const edits = (this.choices = new Choices(brief.choices));
    const statements = edits.isEmpty ? [] : sources.flatMap(({ note }) => statedNoteOf(note).statements);
    const matches = withPairs(matchSources(sources, kind, resolver, choices), statements, edits);
    this.merge = new Merge(brief.sections ?? layoutOf(sources, matches, brief), sources, matches, {
      strategy,
      kind,
      lead: primary_file ?? (strategy === "canonical" ? sources[0]!.path : ""),
      choices,
      edits,
      output: output_file,
      resolver,
      keepsLinksInside: settings.output.update_internal_links,
    });
    const files = sources.map(({ path, checksum }) => ({ file: path, checksum: checksum.slice(0, 16) }));
    this.plan = { ...brief, files, sections: this.merge.planned };
  }
}
