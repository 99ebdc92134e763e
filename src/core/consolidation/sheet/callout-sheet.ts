import { wordsOf } from "../../language/tokens";
import type { Span } from "../../markdown/inline";
import type { Note } from "../../markdown/note";
import { openCalloutsIn, type OpenCallout } from "../../markdown/open-conflicts";
import { withLinksAsText } from "../../markdown/wikilinks";
import { statedNoteOf } from "../../statements/stated-note";
import { dice } from "../../lists/overlap";
import { maxBy } from "../../lists/totals";
import { applySplices, type Splice } from "../../vault/edits";
import { shortHash } from "../../vault/digest";
import type { Choices } from "../choices/choices";
import { headingsOf, paneNote, paneOf, spansOf } from "./panes";
import type { Mark, Point, Sheet } from "./sheet";

// Where the sources are gone or have no say, a conflict is settled from its callout alone.

const MOST_LINES_ABOVE = 200;
/** With less in common than this, a sentence is not the one that a callout answers. */
const ALIKE = 0.3;
const OURS = /^(?:\* \[ \] Decide which version holds|\*\*Version [AB]\*\*.*|They no longer have this passage\.)$/;

/** One disagreement: the words in the callout, and the note's own that they answer. */
interface Question {
  readonly text: string;
  readonly own?: { readonly text: string; readonly span?: Span };
}

const likeness = (a: string, b: string): number => dice(new Set(wordsOf(a)), new Set(wordsOf(b)));
const withoutOurs = (lines: readonly string[]): string =>
  lines
    .filter((line) => !OURS.test(line))
    .join("\n")
    .trim();

class Callouts {
  readonly all: readonly OpenCallout[];
  private readonly sentences: readonly (Span & { line: number })[];

  constructor(private readonly note: Note) {
    this.all = openCalloutsIn(note.lines);
    const { statements } = statedNoteOf(note);
    this.sentences = spansOf(note).map((span, at) => ({ ...span, line: statements[at]!.lines.start }));
  }

  private textOf({ start, end }: Span): string {
    return this.note.text.slice(start, end);
  }

  /** The one most like some words, among those above a callout in its section. */
  private above(spans: readonly (Span & { line: number })[], { start }: OpenCallout, words: string): Span | undefined {
    const top = Math.max(
      this.note.sections.findLast((section) => section.start < start)?.start ?? 0,
      start - MOST_LINES_ABOVE,
      this.note.bodyLine,
    );
    const isAside = (line: number) => this.all.some((other) => other.start <= line && line < other.end);
    const near = spans.filter(({ line }) => line >= top && line < start && !isAside(line)).reverse();
    const best = maxBy(near, (span) => likeness(this.textOf(span), words));
    return best && likeness(this.textOf(best), words) >= ALIKE ? best : undefined;
  }

  questionsIn(callout: OpenCallout): Question[] {
    const { note } = this;
    const lines = note.lines.slice(callout.start + 1, callout.end).map((line) => line.slice(callout.prefix.length));
    const withSpan = (span: Span | undefined) => span && { text: this.textOf(span), span };
    if (callout.kind === "clash") {
      const text = withoutOurs(lines).replace(/^(`{3,})\n([^]*)\n\1$/, "$2");
      const spans = note.lines.map((line, at) => ({
        start: note.offsetOf(at),
        end: note.offsetOf(at) + line.length,
        line: at,
      }));
      const found = text.split("\n").flatMap((line) => this.above(spans, callout, line) ?? []);
      const span = {
        start: Math.min(...found.map(({ start }) => start)),
        end: Math.max(...found.map(({ end }) => end)),
      };
      return [{ text, own: withSpan(found.length > 0 ? span : undefined) }];
    }
    const second = lines.findIndex((line) => line.startsWith("**Version B**"));
    const said = (some: readonly string[]) =>
      statedNoteOf(paneNote("", withoutOurs(some))).statements.map(({ text }) =>
        text.replace(/^\d+\\\. |^\\(?=\[)/, ""),
      );
    if (second < 0)
      return said(lines).map((text) => ({ text, own: withSpan(this.above(this.sentences, callout, text)) }));
    const [a, b] = [lines.slice(0, second), lines.slice(second)] as const;
    const standing = withSpan(this.above(this.sentences, callout, said(a).join(" ")));
    const isAbove = standing && likeness(standing.text, said(a).join(" ")) > 0.95;
    return [
      isAbove ? { text: said(b).join(" "), own: standing } : { text: withoutOurs(b), own: { text: withoutOurs(a) } },
    ];
  }

  /** What goes between two wordings that both stay: a space in a paragraph, and else a new line of the same kind. */
  gapAt({ start, end }: Span, kind: OpenCallout["kind"]): string {
    const lead = this.note.text.slice(this.note.text.lastIndexOf("\n", start - 1) + 1, start);
    const isLine =
      kind === "clash" || /^[|`~]/.test(this.textOf({ start, end })) || /^[\s>]*(?:[-*+]|\d+[.)]) $/.test(lead);
    return isLine ? `\n${lead}` : " ";
  }
}

/** A note's open callouts for the editor, and the note with those settled that the user has answered. */
export function calloutSheet(note: Note, choices: Choices, kinds: readonly OpenCallout["kind"][]): Sheet {
  const callouts = new Callouts(note);
  const points: Point[] = [];
  const marks: Mark[] = [];
  const splices: Splice[] = [];
  for (const callout of callouts.all.filter(({ kind }) => kinds.includes(kind))) {
    const whole = {
      start: note.offsetOf(callout.start),
      end: note.offsetOf(callout.end - 1) + note.lines[callout.end - 1]!.length,
    };
    const [loose, left]: [string[], string[]] = [[], []];
    const questions = callouts.questionsIn(callout);
    for (const [index, { text, own }] of questions.entries()) {
      const id = shortHash(`${callout.start} ${index} ${text}`);
      const sides = [
        ...(own ? [{ text: own.text, label: callout.kind === "clash" ? "Your edit" : "In the note" }] : []),
        { text, label: callout.kind === "clash" ? "The sources" : "The other version" },
      ];
      const ids = sides.map((_, at) => `${id}-${at}`);
      const typed = choices.get("reword", ids);
      const isAnswered = choices.decides(ids);
      const taken = sides.filter((_, at) => choices.has("keep", [ids[at]!]));
      const standing = typed ? [typed] : taken.map((side) => side.text).filter(Boolean);
      const wordings = sides.map((side, at) => ({
        ids: [ids[at]!],
        text: side.text,
        places: [{ file: note.path, label: side.label }],
        isTaken: taken.includes(side),
      }));
      const about = withLinksAsText(note.lines[callout.start]!.replace(/^[^\]]*\][-+]? /, ""));
      points.push({ id, kind: "conflict", about, wordings, own: typed, isAnswered, isOpen: !isAnswered });
      if (own?.span) marks.push({ from: own.span.start, to: own.span.end, point: id, wording: 0 });
      if (index === 0) marks.push({ from: whole.start, to: whole.end, point: id });
      const isFree = own?.span && !splices.some(({ start, end }) => start < own.span!.end && own.span!.start < end);
      if (!isAnswered) left.push(text);
      else if (isFree) splices.push({ ...own.span, text: standing.join(callouts.gapAt(own.span, callout.kind)) });
      else loose.push(...standing.filter((one) => !own?.span || one !== own.text));
    }
    if (left.length === questions.length && left.length > 0) continue;
    const outer = callout.prefix.replace(/> ?$/, "");
    const rest =
      left.length > 0
        ? [`> ${note.lines[callout.start]!.slice(callout.prefix.length)}\n${left.join("\n\n").replace(/^/gm, "> ")}`]
        : [];
    const text = [...loose, ...rest].join("\n\n");
    const gap = text
      ? 0
      : (/\n[> ]*\n$/.exec(note.text.slice(Math.max(whole.start - 20, 0), whole.start))?.[0].length ?? 0);
    splices.push({ start: whole.start - gap, end: whole.end, text: text && text.replace(/^/gm, outer) });
  }
  const result = paneNote(
    note.path,
    applySplices(
      note.text,
      splices.sort((a, b) => a.start - b.start),
    ),
  );
  const shifted = (offset: number) =>
    splices.reduce((sum, { start, end, text }) => (end <= offset ? sum + text.length - (end - start) : sum), offset);
  const inResult = marks.map((mark) => ({
    ...mark,
    from: shifted(mark.from),
    to: shifted(mark.to),
    wording: undefined,
  }));
  return {
    sources: [paneOf(note, marks)],
    result: paneOf(result, inResult),
    points,
    outline: headingsOf(result),
    isMerge: false,
  };
}
