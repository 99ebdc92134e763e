import { StateEffect, StateField, type Extension, type Range, type Text } from "@codemirror/state";
import { Decoration, EditorView, ViewPlugin, type DecorationSet } from "@codemirror/view";
import { editorInfoField } from "obsidian";
import type { Affected } from "../../core/tracking/impact/impact";
import type { AffectedLines } from "./affected-lines";
import type { Popover } from "./popover";

const setLines = StateEffect.define<readonly Affected[]>();
const lineOf = (mark: Decoration): Affected => (mark.spec as { line: Affected }).line;

/** Lines may have come or gone above it since it was found. */
function startOf(doc: Text, { line, text }: Affected): number | undefined {
  if (line <= doc.lines && doc.line(line).text === text) return doc.line(line).from;
  let from = 0;
  for (const written of doc.iterLines()) {
    if (written === text) return from;
    from += written.length + 1;
  }
  return undefined;
}

function markOf(doc: Text, line: Affected): Range<Decoration>[] {
  const start = startOf(doc, line);
  const { text, words = "" } = line;
  const isPlaced = words !== "" && text.includes(words) && text.indexOf(words) === text.lastIndexOf(words);
  const marked = isPlaced ? words : text.replace(/^[\s>]*(?:[-*+]\s|\d+[.)]\s)?/, "").trimEnd();
  if (start === undefined || !marked) return [];
  const from = start + text.lastIndexOf(marked);
  return [Decoration.mark({ class: "wellspring-affected", line }).range(from, from + marked.length)];
}

/** Typing only moves the marks, and takes off those of the line that it changes. */
const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(value, { effects, changes, docChanged, newDoc }) {
    for (const effect of effects)
      if (effect.is(setLines))
        return Decoration.set(
          effect.value.flatMap((line) => markOf(newDoc, line)),
          true,
        );
    if (!docChanged || value.size === 0) return value;
    return value.map(changes).update({ filter: (from, _, mark) => newDoc.lineAt(from).text === lineOf(mark).text });
  },
  provide: (field) => EditorView.decorations.from(field),
});

function marksIn(view: EditorView): { from: number; to: number; line: Affected }[] {
  const all: ReturnType<typeof marksIn> = [];
  view.state
    .field(marks, false)
    ?.between(0, view.state.doc.length, (from, to, mark) => void all.push({ from, to, line: lineOf(mark) }));
  return all;
}

/** Opens the card of the cursor's line, or else of the next that is underlined. False if none is. */
export function showNextLine(container: HTMLElement, popover: Popover): boolean {
  const element = container.querySelector<HTMLElement>(".cm-editor");
  const view = element?.offsetParent ? EditorView.findFromDOM(element) : null;
  const all = view ? marksIn(view) : [];
  const mark = all.find(({ to }) => view && to >= view.state.doc.lineAt(view.state.selection.main.head).from) ?? all[0];
  if (!view || !mark) return false;
  view.dispatch({ selection: { anchor: mark.from }, scrollIntoView: true });
  view.dom.win.requestAnimationFrame(
    () => void popover.open(mark.line, view.dom, view.coordsAtPos(mark.from) ?? view.dom.getBoundingClientRect()),
  );
  return true;
}

export function underline(lines: AffectedLines, popover: Popover): Extension {
  const on = (act: (line: Affected, anchor: Element) => unknown) => (event: Event, view: EditorView) => {
    const anchor = (event.target as Element).closest(".wellspring-affected");
    const at = anchor && view.posAtDOM(anchor);
    const mark = at === null ? undefined : marksIn(view).find(({ from, to }) => from <= at && at <= to);
    if (anchor && mark) act(mark.line, anchor);
  };
  const follower = ViewPlugin.define((view) => {
    let timer = 0;
    let drawn: readonly Affected[] = [];
    const pathOf = () => view.state.field(editorInfoField, false)?.file?.path ?? "";
    let path = pathOf();
    // An editor takes no transaction while it is being updated.
    const draw = () => {
      window.clearTimeout(timer);
      timer = window.setTimeout(() => {
        const now = lines.in((path = pathOf()));
        if (now.length + drawn.length > 0) view.dispatch({ effects: setLines.of((drawn = now)) });
      });
    };
    const stop = lines.subscribe(draw);
    return {
      update: () => void (path !== pathOf() && draw()),
      destroy() {
        stop();
        window.clearTimeout(timer);
      },
    };
  });
  const handlers = EditorView.domEventHandlers({
    mouseover: on((line, anchor) => popover.hover(line, anchor)),
    mouseout: on(() => popover.leave()),
    click: on((line, anchor) => popover.open(line, anchor)),
  });
  return [marks, follower, handlers];
}
