import type { Note } from "../../markdown/note";
import { groupBy } from "../../lists/grouping";
import { maxBy } from "../../lists/totals";
import { editsBetween, type Edit, type Edits } from "./edits";
import { factsOf, type Fact } from "./facts";
import { locate, replacementFor, withReplacements } from "./fix";
import { effectsOn, type Effect, type Versions } from "./follow";
import { Support } from "./support";

/** A line of a derived note that a change to a source has made wrong. */
export interface Affected {
  readonly file: string;
  /** From 1, as is `source_line`. */
  readonly line: number;
  readonly text: string;
  readonly source: string;
  readonly source_line?: number;
  readonly kind: Effect["kind"];
  /** The source's statement as it was, and as it is. `null` if it was removed. */
  readonly before: string;
  readonly after: string | null;
  /** The whole line as it should read, where that is sure. */
  readonly fix: string | null;
  /** The words of the line that are wrong, where they can be told. */
  readonly words?: string;
}

/** Something that a source has gained, and its derived note lacks. */
export interface Addition {
  readonly file: string;
  /** The line after which it would fit. */
  readonly line: number;
  readonly source: string;
  readonly source_line: number;
  readonly text: string;
}

export interface Impact {
  readonly affected: readonly Affected[];
  readonly additions: readonly Addition[];
  /** No line is affected, and none may be. */
  readonly isUntouched: boolean;
}

const MAX_ADDITIONS = 30;
/** A note that accounts for this share of a fact says it already. */
const SAID = 0.7;
const TRACED = 0.3;
/** The work grows with the edits times the facts. Past this, a source was rewritten, and lines are not named. */
const MAX_PAIRS = 400_000;

/** A change to one source, to follow into any number of notes. */
export class Revised {
  readonly edits: Edits;
  private supports?: Versions;

  /** `shift` is added to a line of `after` to get the file's. */
  constructor(
    readonly before: Note,
    readonly after: Note,
    private readonly shift = 0,
  ) {
    this.edits = editsBetween(factsOf(before), factsOf(after));
  }

  get versions(): Versions {
    const before = this.supports?.before ?? new Support(factsOf(this.before));
    return (this.supports ??= { before, after: new Support(factsOf(this.after), before) });
  }

  effectsOn(facts: readonly Fact[], edits = this.edits.edits): Effect[] {
    return facts.flatMap((fact) => edits.flatMap((edit) => effectsOn(fact, edit, this.versions)));
  }

  /** One entry for each line. It has a fix only if each of its effects has. */
  affectedIn(note: Note, effects: readonly Effect[]): Affected[] {
    const placed = effects.map((effect) => {
      const { fact, own, edit } = effect;
      const place =
        own &&
        (effect.kind === "removed"
          ? locate(note.lines, fact, own.terms)
          : replacementFor(note.lines, fact, own.terms, own.swap, edit));
      return { effect, place, line: place?.line ?? fact.line };
    });
    return [...groupBy(placed, ({ line }) => line)]
      .sort(([a], [b]) => a - b)
      .map(([line, all]) => {
        const text = note.lines[line] ?? "";
        const { effect, place } = maxBy(
          all,
          (one) => one.effect.backing.score + Number(one.effect.kind === "value") * 100,
        )!;
        // Where two edits claim the same words, the one that bears them out best decides.
        const claims = [...groupBy(all, (one) => one.place?.start).values()].map(
          (same) => maxBy(same, (one) => one.effect.backing.score)!.place,
        );
        const replacements = claims.flatMap((one) => (one?.text === undefined ? [] : one));
        const overlaps = replacements.some((a) =>
          replacements.some((b) => a !== b && a.start < b.end && b.start < a.end),
        );
        const fix = replacements.length === claims.length && !overlaps ? withReplacements(text, replacements) : text;
        const { before, after } = effect.edit;
        return {
          file: note.path,
          line: line + 1,
          text,
          source: this.after.path,
          source_line: after && after.line + this.shift + 1,
          kind: effect.kind,
          before: before.shown,
          after: after?.shown ?? null,
          fix: fix === text ? null : fix,
          words: place && text.slice(place.start, place.end),
        };
      });
  }

  impactOn(note: Note): Impact {
    const facts = factsOf(note);
    if (facts.length * this.edits.edits.length > MAX_PAIRS) return { affected: [], additions: [], isUntouched: false };
    const effects = this.effectsOn(facts);
    return {
      affected: this.affectedIn(
        note,
        effects.filter(({ isSure }) => isSure),
      ),
      additions: this.additionsTo(note),
      isUntouched: effects.length === 0 && !this.mayHideEffect(facts),
    };
  }

  /** A line in quite other words cannot be traced, so nothing rules out that it rested on what was struck or reversed. */
  private mayHideEffect(facts: readonly Fact[]): boolean {
    const isDrastic = ({ after, isReversed, keepsOrder, swaps }: Edit) =>
      !after || isReversed || (keepsOrder && swaps.some(({ kind }) => kind !== "value" && kind !== "wording"));
    const isUntraced = (fact: Fact) =>
      fact.form !== "heading" &&
      fact.terms.length > 1 &&
      (this.versions.before.best(fact, [], 1)[0]?.share ?? 0) < TRACED;
    return this.edits.edits.some(isDrastic) && facts.some(isUntraced);
  }

  private additionsTo(note: Note): Addition[] {
    const added = this.edits.added.filter(({ form, terms }) => form !== "heading" && terms.length > 0);
    if (added.length === 0) return [];
    const own = new Support(factsOf(note));
    const source = factsOf(this.after);
    const counterpartOf = (fact: Fact, least: number) =>
      own.best(fact, [], 1).find(({ share }) => share >= least)?.fact;
    const end = note.lines.findLastIndex((line) => line.trim() && !line.startsWith("<!--")) + 1;
    const lacking = added.slice(0, MAX_ADDITIONS * 4).filter((fact) => !counterpartOf(fact, SAID));
    return [...groupBy(lacking, ({ line }) => line)].slice(0, MAX_ADDITIONS).map(([line, facts]) => {
      // It goes after what the note says of the statements before it.
      const at = source.indexOf(facts[0]!);
      const neighbours = source.slice(Math.max(at - 8, 0), at).reverse();
      const fits = neighbours.map((fact) => counterpartOf(fact, SAID / 2)).find(Boolean);
      const text = facts.map(({ shown }) => shown).join(facts[0]!.form === "cell" ? "; " : " ");
      return {
        file: note.path,
        line: fits?.endLine ?? end,
        source: this.after.path,
        source_line: line + this.shift + 1,
        text,
      };
    });
  }
}
