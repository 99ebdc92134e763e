import { visibleText } from "../../markdown/inline";
import type { Note } from "../../markdown/note";
import { headingKey } from "../../statements/headings";
import { statementsIn } from "../../statements/part";
import { statedNoteOf } from "../../statements/stated-note";
import type { Statement } from "../../statements/statement";
import { addTo, groupBy, unique } from "../../lists/grouping";
import { withoutTrimmings } from "../../workspace/readable";
import { idsOf, isLeftOut, type Ids } from "../choices/ids";
import { pointsOf } from "../decide/overrule";
import type { Outlined } from "../layout/outline";
import type { Composition } from "../synthesis/compose";
import { spellingOf } from "../verify/reading";
import { headingsOf, inResultOrder, paneNote, paneOf, spansOf } from "./panes";
import type { Mark, OutlineRow, Point, Sheet } from "./sheet";

type Said = Pick<Mark, "point" | "wording">;

class SheetMaker {
  readonly points: Point[] = [];
  readonly said = new Map<Statement, Said>();
  private readonly bySpelling = new Map<string, (Said & { heading?: string })[]>();
  /** The key of the heading that each statement has in the result. */
  private readonly headings = new Map<Statement, string>();
  private readonly members: Map<Statement, Statement[]>;
  private readonly children: Map<Statement | undefined, Statement[]>;

  constructor(private readonly composition: Composition) {
    const { ruled } = composition.merge;
    const note = ({ section, ids, children }: Outlined): void => {
      const name = composition.choices.get("rename", ids.flat()) ?? section.planned.heading;
      for (const part of section.planned.level > 1 ? section.feeds.flatMap(({ parts }) => parts) : [])
        for (const one of statementsIn(part)) this.headings.set(one, headingKey(name));
      children.forEach(note);
    };
    note(composition.merge.outline);
    this.members = pointsOf(ruled);
    this.children = groupBy(ruled.decisions.keys(), ({ context }) => context.parent);
    const conflicts = groupBy(ruled.conflicts, ({ place }) => place);
    for (const [place, members] of this.members) {
      const [first] = conflicts.get(place) ?? [];
      this.add(place, members, first && `${first.conflict.description}. ${first.conflict.resolution}.`);
    }
  }

  private readonly oneOf = (ids: Ids): string => ids[this.composition.plan.kind === "siblings" ? 1 : 0];
  private readonly idOf = (statement: Statement): string => this.oneOf(idsOf(statement));

  private add(place: Statement, members: readonly Statement[], conflict: string | undefined): void {
    const { merge, choices, sources, plan } = this.composition;
    const id = place.id;
    const actionOf = (one: Statement) => merge.decided.decisions.get(one)?.action;
    const groups = [...groupBy(members, ({ key }) => key).values()];
    const ids = members.flatMap(idsOf);
    const own = choices.get("reword", ids);
    const expect = (statement: Pick<Statement, "form" | "text">, wording?: number) =>
      addTo(this.bySpelling, spellingOf(statement), { point: id, wording, heading: this.headings.get(place) });
    const wordings = groups.map((same, wording) => {
      for (const one of same) this.said.set(one, { point: id, wording });
      if (!same.every((one) => isLeftOut(choices, one))) expect(same[0]!, wording);
      const places = same.map(({ file, lines }) => ({ file, line: lines.start + 1 }));
      return {
        ids: unique(same.map(this.idOf)),
        text: same[0]!.text,
        places,
        isTaken: same.some((one) => actionOf(one) === "show"),
      };
    });
    if (own)
      for (const text of [own, ...statedNoteOf(paneNote("", own)).statements.map((one) => one.text)])
        expect({ form: place.form, text });
    const isAddition = members.length === 1 && place.file !== sources[0]!.path && plan.kind !== "siblings";
    const nested = members.flatMap((one) => this.nestedIn(one)).map(this.idOf);
    const isOpen = members.some((one) => actionOf(one) === "open" || actionOf(one) === "doubt");
    const isChosen =
      choices.has("keep", ids) || choices.has("pair", ids) || members.some((one) => isLeftOut(choices, one));
    this.points.push({
      id,
      kind: conflict ? "conflict" : groups.length > 1 ? "restatement" : isAddition ? "addition" : "plain",
      about: conflict ?? (groups.length > 1 ? "One wording is shown, and the rest are folded away." : ""),
      wordings,
      own,
      isAnswered: choices.has("open", ids) || (isChosen && !isOpen),
      isOpen,
      ...(nested.length > 0 && { nested }),
    });
  }

  private nestedIn(statement: Statement): Statement[] {
    return (this.children.get(statement) ?? []).flatMap((child) => [child, ...this.nestedIn(child)]);
  }

  /** The result is read back, so that the user's own edits and our callouts are marked like the rest. */
  marksIn(result: Note): Mark[] {
    const spans = spansOf(result);
    return statedNoteOf(result).statements.flatMap((statement, at) => {
      const all = this.bySpelling.get(spellingOf(statement)) ?? [];
      const index = Math.max(
        all.findIndex(({ heading }) => heading === statement.context.headings.at(-1)),
        0,
      );
      const [found] = all.length > 1 ? all.splice(index, 1) : all;
      return found ? { from: spans[at]!.start, to: spans[at]!.end, point: found.point, wording: found.wording } : [];
    });
  }

  /** `headings` are those of `all` that no row has taken yet. */
  rowsOf({ section, ids, children }: Outlined, all: readonly OutlineRow[], headings = [...all]): OutlineRow[] {
    const { choices, merge } = this.composition;
    const { planned, feeds } = section;
    const heading = choices.get("rename", ids.flat()) ?? visibleText(planned.heading);
    const found = choices.has("leave-out", ids.flat()) ? -1 : headings.findIndex((one) => one.heading === heading);
    const statements = feeds.flatMap(({ parts, heading: own }) =>
      parts.flatMap((part) => statementsIn(part).map((one) => ({ one, own }))),
    );
    // A heading's id covers what stands under it in its note. Repeats elsewhere, and loose text, are named one by one.
    const covered = new Set(statements.flatMap(({ one, own }) => (own && one.context.headings.length > 0 ? one : [])));
    const contents = statements
      .flatMap(({ one }) => (merge.ruled.decisions.get(one)?.place === one ? this.members.get(one)! : []))
      .filter((one) => !covered.has(one));
    // A section that has joined another is where that one is.
    const twin = choices.has("leave-out", ids.flat())
      ? undefined
      : all.find((one) => headingKey(one.heading) === headingKey(heading));
    const row = { heading, level: planned.level, at: found < 0 ? twin?.at : headings.splice(found, 1)[0]!.at };
    return [
      planned.level === 1
        ? { ...row, at: 0 }
        : { ...row, ids: unique(ids.map(this.oneOf)), contents: contents.map(this.idOf) },
      ...children.flatMap((child) => this.rowsOf(child, all, headings)),
    ];
  }
}

/** A merge for the editor. `body` is the note as it would be written, hand edits included. */
export function mergeSheet(composition: Composition, body: string): Sheet {
  const maker = new SheetMaker(composition);
  const note = paneNote(composition.plan.output_file, withoutTrimmings(body).trim());
  const result = paneOf(note, maker.marksIn(note));
  const sources = composition.sources.map((source) => {
    const { statements } = statedNoteOf(source.note);
    const shown = paneNote(source.path, source.note.text);
    const marks = spansOf(shown, statements).flatMap(({ start, end }, at) => {
      const said = maker.said.get(statements[at]!);
      return said ? { from: start, to: end, ...said } : [];
    });
    return paneOf(shown, marks);
  });
  const outline = maker.rowsOf(composition.merge.outline, headingsOf(note));
  return { sources, result, points: inResultOrder(maker.points, sources, result), outline, isMerge: true };
}
