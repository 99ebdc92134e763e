import { EditorState, StateEffect, StateField, type Range } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";
import type { Mark, Pane, Point } from "../../../core/consolidation/sheet/sheet";
import { wordDiff } from "../../../core/markdown/diff";

/** Past this many, differences are marked whole, and not word by word. */
const MAX_COMPARED = 400;

function layer() {
  const set = StateEffect.define<readonly Range<Decoration>[]>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (value, { effects, changes }) =>
      effects.reduce(
        (marks, effect) => (effect.is(set) ? Decoration.set(effect.value, true) : marks),
        value.map(changes),
      ),
    provide: (own) => EditorView.decorations.from(own),
  });
  return { set, field };
}

const [standing, lit] = [layer(), layer()];
const styled = (name: string, from: number, to: number) => Decoration.mark({ class: name }).range(from, to);

function headingLines({ text }: Pane): Range<Decoration>[] {
  let isCode = false;
  return [...text.matchAll(/^(?:```|~~~|#{1,6} )/gm)].flatMap(({ 0: opener, index }) => {
    if (!opener.startsWith("#")) isCode = !isCode;
    return opener.startsWith("#") && !isCode ? Decoration.line({ class: "wellspring-heading" }).range(index) : [];
  });
}

function differingWords(text: string, { from, to, wording }: Mark, { wordings }: Point): Range<Decoration>[] {
  const other = wordings.find((_, at) => at !== wording);
  let at = from;
  return (other && wording !== undefined ? wordDiff(other.text, text.slice(from, to)) : []).flatMap((piece) => {
    if (piece.kind !== "removed") at += piece.text.length;
    return piece.kind === "added" && piece.text.trim() && piece.text.length < to - from
      ? styled("wellspring-differs", at - piece.text.length, at)
      : [];
  });
}

/** A text that cannot be edited, with its points marked. CodeMirror draws only what is in view, however long it is. */
export class PaneView {
  private readonly view: EditorView;
  private pane?: Pane;

  constructor(parent: HTMLElement, label: string, onpick: (point: string) => void) {
    const click = (event: MouseEvent, view: EditorView) => {
      const at = view.posAtCoords(event) ?? -1;
      const mark = this.pane?.marks.find(({ from, to }) => from <= at && at <= to);
      if (mark) onpick(mark.point);
    };
    const extensions = [
      standing.field,
      lit.field,
      EditorState.readOnly.of(true),
      EditorView.editable.of(false),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
      EditorView.domEventHandlers({ click }),
    ];
    this.view = new EditorView({ parent, root: parent.doc, extensions });
  }

  show(pane: Pane, points: ReadonlyMap<string, Point>): void {
    const { view } = this;
    const [old, { text }] = [this.pane?.text ?? "", pane];
    // Only what differs is replaced, so the reader stays where they were.
    let [head, tail] = [0, 0];
    while (head < old.length && old[head] === text[head]) head++;
    while (tail < Math.min(old.length, text.length) - head && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    let compared = 0;
    const marks = pane.marks.flatMap((mark) => {
      const point = points.get(mark.point);
      if (!point) return [];
      const isOut = point.wordings[mark.wording ?? -1]?.isTaken === false && point.isAnswered;
      if (point.kind === "plain" && !isOut) return [];
      const whole = styled(`wellspring-mark is-${point.kind}${isOut ? " is-out" : ""}`, mark.from, mark.to);
      return point.wordings.length > 1 && compared++ < MAX_COMPARED
        ? [whole, ...differingWords(text, mark, point)]
        : whole;
    });
    this.pane = pane;
    view.dispatch({
      changes: { from: head, to: old.length - tail, insert: text.slice(head, text.length - tail) },
      effects: standing.set.of([...headingLines(pane), ...marks]),
    });
  }

  /** A pane that lacks the point goes to the nearest before it that it has. */
  light(point: string | undefined, points: ReadonlyMap<string, Point>): void {
    const marks = this.pane?.marks.filter((mark) => mark.point === point) ?? [];
    this.view.dispatch({ effects: lit.set.of(marks.map(({ from, to }) => styled("wellspring-lit", from, to))) });
    const places = new Map(this.pane?.marks.map((mark) => [mark.point, mark.from]));
    const ids = [...points.keys()];
    const nearest =
      marks[0]?.from ?? places.get(ids.slice(0, ids.indexOf(point ?? "") + 1).findLast((id) => places.has(id)) ?? "");
    if (nearest !== undefined) this.reveal(nearest);
  }

  /** Scrolls this pane alone, where CodeMirror's own command would move the page around it too. */
  reveal(offset: number, toTop = false): void {
    const { view } = this;
    const scroll = () => {
      const { top, bottom } = view.lineBlockAt(Math.min(offset, view.state.doc.length));
      const { scrollTop, clientHeight } = view.scrollDOM;
      if (toTop || top < scrollTop || bottom > scrollTop + clientHeight)
        view.scrollDOM.scrollTop = top - (toTop ? 0 : clientHeight / 4);
    };
    scroll();
    // Far lines have only an estimated height until they are drawn.
    view.dom.win.requestAnimationFrame(() => view.dom.win.requestAnimationFrame(scroll));
  }

  destroy(): void {
    this.view.destroy();
  }
}
