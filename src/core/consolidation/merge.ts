import { linksIn } from "../markdown/links";
import { Note } from "../markdown/note";
import type { Kind } from "../statements/kinds/kind";
import { keyOf } from "../statements/key";
import type { Adviser, Matches } from "../statements/match/match";
import { matchNotes } from "../statements/match/match-notes";
import { statedNoteOf } from "../statements/stated-note";
import type { Statement } from "../statements/statement";
import { groupBy, unique } from "../lists/grouping";
import type { Resolver } from "../vault/resolver";
import { arrange, homesIn, sectionsFor, type ArrangedSection } from "./arrange/arrange";
import { feedsOf } from "./arrange/feeds";
import type { Choices } from "./choices/choices";
import { decide } from "./decide/decide";
import type { Decided } from "./decide/decision";
import { overruled } from "./decide/overrule";
import { Referee, type Rules } from "./decide/referee";
import { adviserFor } from "./decide/stored-choices";
import { chosenSections, outlineOf, type Outlined } from "./layout/outline";
import { Anchors } from "./links/anchors";
import { Labels } from "./links/labels";
import { relinkedText, type Relinking, type Setting } from "./links/relink";
import type { Decisions, PlannedSection } from "./plan/plan";
import type { Source } from "./plan/source";
import { textOf, type Style } from "./render/style";

/** What the statements of some sources are to each other. Notes about different things have nothing in common. */
export function matchSources(
  sources: readonly Source[],
  kind: Kind,
  resolver: Resolver,
  choices: Decisions = new Map(),
): Matches {
  if (kind === "siblings") return new Map();
  const byPath = new Map(sources.map((source) => [source.path, source]));
  const labels = new Labels(sources);
  const isOneText = kind === "copies" || kind === "versions";
  // The same words may lead to two notes of one name, or to two footnotes. In a copied folder they mean the same.
  const destinationsOf = ({ file, text }: Statement) => {
    const paths = linksIn(text).flatMap(({ path, embed }) =>
      isOneText && !embed ? [] : (resolver.resolve(path, file) ?? ""),
    );
    const renamed = labels.splicesFor(byPath.get(file)!, new Note(file, `x ${text}`));
    return [...paths.map((path) => (byPath.has(path) ? "" : path)), ...renamed.map((splice) => splice.text)].join("\n");
  };
  const stored = adviserFor(choices);
  const adviser: Adviser = {
    ...stored,
    review(statement, found) {
      const mayLeadApart = found.relation === "same" && statement.form !== "code" && /[[^]/.test(statement.text);
      const leadsApart = mayLeadApart && destinationsOf(statement) !== destinationsOf(found.host);
      if (!leadsApart) return stored.review(statement, found);
      return { relation: statement.text.includes("![") ? "new" : "restates", host: found.host };
    },
  };
  return matchNotes(
    sources.map(({ note }) => statedNoteOf(note)),
    adviser,
  );
}

export interface MergeOptions extends Pick<Rules, "strategy" | "kind" | "lead" | "choices"> {
  readonly edits: Choices;
  readonly output: string;
  readonly resolver: Resolver;
  /** Whether links among the sources become links within the new note. */
  readonly keepsLinksInside: boolean;
}

/** Some sources, matched and laid out, with a decision on each statement. */
export class Merge {
  /** The user's decisions that were applied. */
  readonly honoured: Decisions;
  /** As the rules would have it, and as it is with the user's choices. */
  readonly ruled: Decided;
  readonly decided: Decided;
  /** Every section, whether it is left out or not. */
  private readonly all: readonly ArrangedSection[];
  private readonly sections: readonly ArrangedSection[];
  private readonly homes: ReadonlyMap<Statement, ArrangedSection>;
  private readonly byPath: ReadonlyMap<string, Source>;
  private readonly relinking: Relinking & { readonly anchors: Anchors };
  private arranged?: ReturnType<typeof arrange>;

  constructor(
    layout: readonly PlannedSection[],
    readonly sources: readonly Source[],
    matches: Matches,
    private readonly options: MergeOptions,
  ) {
    const labels = new Labels(sources);
    this.byPath = new Map(sources.map((source) => [source.path, source]));
    const relinkingFor = (planned: readonly PlannedSection[]) => ({
      ...options,
      merged: options.keepsLinksInside ? this.byPath : new Map<string, Source>(),
      anchors: new Anchors(planned, labels),
      labels,
    });
    const { edits } = options;
    this.relinking = relinkingFor(layout);
    this.sections = this.all = sectionsFor(layout, feedsOf(layout, sources));
    this.homes = homesIn(this.sections);
    const referee = new Referee({ ...options, sources: this.byPath, relinkedKeyOf: (one) => keyOf(textOf(one, this)) });
    const statements = sources
      .flatMap(({ note }) => statedNoteOf(note).statements)
      .filter((one) => this.homes.has(one));
    this.ruled = decide(statements, matches, referee);
    this.decided = overruled(this.ruled, edits);
    this.honoured = referee.honoured;
    if (edits.isEmpty) return;
    this.sections = chosenSections(this.outline, edits, (one) => this.decided.decisions.has(one));
    this.homes = homesIn(this.sections);
    this.relinking = relinkingFor(this.sections.map(({ planned }) => planned));
  }

  get anchors(): Anchors {
    return this.relinking.anchors;
  }

  get outline(): Outlined {
    return outlineOf(this.all, this.options.edits);
  }

  readonly relinked = (file: string, text: string, setting: Setting): string =>
    relinkedText(this.byPath.get(file)!, text, setting, this.relinking);

  /** The planned sections, each with its conflicts. */
  get planned(): PlannedSection[] {
    const bySection = groupBy(this.decided.conflicts, ({ place }) => this.homes.get(place));
    return this.sections.map((section) => ({
      ...section.planned,
      conflicts: bySection.get(section)?.map(({ conflict }) => conflict) ?? [],
    }));
  }

  get counts(): { statements: number; duplicates: number } {
    const all = [...this.decided.decisions.values()];
    return {
      statements: all.length,
      duplicates: all.filter(({ action }) => action === "drop" || action === "fold").length,
    };
  }

  /** The filled sections, and what it takes to write them down. */
  written(look: Pick<Style, "credits" | "comments" | "isPlain">): {
    sections: readonly ArrangedSection[];
    style: Style;
    /** Footnotes, link definitions and one footer. */
    closing: string[];
  } {
    const { sources, anchors, relinked } = this;
    const apart = this.options.strategy === "canonical" && this.options.kind !== "siblings";
    const blockId: Style["blockId"] = ({ file, id }) => this.relinking.labels.blockId(this.byPath.get(file)!, id);
    const { sections, places } = (this.arranged ??= arrange(this.sections, sources, this.decided.decisions, {
      mayJoin: !apart,
      alias: (id, kept) => anchors.alias(blockId(id), blockId(kept)),
    }));
    const anchorOf: Style["anchorOf"] = (holder) => anchors.of(sections.find((section) => section === holder)!.planned);
    const definitions = sources.flatMap(({ path, note }) =>
      statedNoteOf(note).definitions.map((block) => relinked(path, note.slice(block), "blocks").trim()),
    );
    const footers = sources.flatMap(({ note }) => statedNoteOf(note).footers.map((block) => note.slice(block)));
    return {
      sections,
      closing: [...unique(definitions), ...footers.slice(0, 1)],
      style: { ...look, places, sources, apart, relinked, blockId, anchorOf },
    };
  }
}
