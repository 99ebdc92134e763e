import { escapedText } from "../../markdown/inline";
import type { Resolver } from "../../vault/resolver";
import type { Settings } from "../../settings/settings";
import { mergeNote, type MergedNote } from "../merge/merge-note";
import { Referee } from "../merge/referee";
import type { Decisions, Plan } from "../plan/plan";
import type { Source } from "../plan/source";
import { Anchors } from "./anchors";
import { Labels } from "./labels";
import { creditsFor, renderOpening, type NameOf } from "./opening";
import { relinkedLines } from "./relink";
import { renderSections, type Style } from "./render-section";

export interface Surroundings {
  readonly resolver: Resolver;
  readonly settings: Settings;
}

/** A plan carried out in memory. Planning reads its conflicts, and synthesis its text. */
export class Composition {
  readonly merged: MergedNote;
  readonly anchors: Anchors;
  /** The user's decisions that were applied. */
  readonly decisions: Decisions;
  readonly style: Style;
  private nameOf: NameOf;

  /** `sources` are in the plan's order. */
  constructor(
    private readonly layout: Plan,
    readonly sources: readonly Source[],
    { resolver, settings }: Surroundings,
    decisions: Decisions = new Map(),
  ) {
    const lead = sources[0] as Source;
    const labels = new Labels(sources);
    this.anchors = new Anchors(layout.sections, labels);
    const inside = settings.output.update_internal_links ? sources : [];
    const relinking = {
      output: layout.output_file,
      resolver,
      merged: new Map(inside.map((one) => [one.path, one])),
      anchors: this.anchors,
      labels,
    };
    const lines = new Map(sources.map((source) => [source, relinkedLines(source, relinking)]));
    const linesOf = (source: Source) => lines.get(source) ?? [];
    const apart = layout.strategy === "canonical";
    const referee = new Referee(layout.strategy, layout.primary_file ?? (apart ? lead.path : ""), decisions);
    this.merged = mergeNote(layout.sections, sources, linesOf, referee);
    this.decisions = referee.honoured;
    this.nameOf = (source) => resolver.linkText(source.path);
    const comments = settings.output.add_source_comments;
    this.style = {
      credits: creditsFor(sources, this.nameOf),
      anchors: this.anchors,
      lead,
      sources,
      comments,
      apart,
      linesOf,
    };
  }

  /** Names the sources as they will be found after a move. */
  creditAs(nameOf: NameOf): void {
    this.nameOf = nameOf;
    this.style.credits = creditsFor(this.sources, nameOf);
  }

  /** The plan with the conflicts that were found. */
  get plan(): Plan {
    return {
      ...this.layout,
      sections: this.merged.sections.map(({ planned, conflicts }) => ({ ...planned, conflicts })),
    };
  }

  /** The note below its properties. `closing` comes after the last section. Call it once: it rearranges the parts. */
  body(closing = ""): string {
    const { title } = this.layout;
    const opening = renderOpening(title, this.merged, this.style, this.nameOf);
    const blocks = [
      `# ${escapedText(title)}`,
      opening,
      ...renderSections(this.merged.sections, this.style),
      closing,
      ...this.merged.definitions,
    ];
    return `${blocks.filter(Boolean).join("\n\n")}\n`;
  }
}
