import { Compartment, EditorState, StateField } from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";

export const editorInfoField = StateField.define({ create: () => null, update: (info) => info });
export const editorLivePreviewField = StateField.define({ create: () => false, update: (value) => value });

const newline = keymap.of([{ key: "Enter", run: (cm) => (cm.dispatch(cm.state.replaceSelection("\n")), true) }]);

/** Obsidian's `Editor` over real CodeMirror, so that editor extensions run. Like Obsidian's, it reads CRLF as LF. */
export class Editor {
  pluginExtensions = new Compartment();

  constructor(view, parent, onEdit) {
    this.view = view;
    this.onEdit = onEdit;
    this.cm = new EditorView({ parent });
  }

  reset(doc) {
    const extensions = [
      newline,
      EditorView.lineWrapping,
      editorInfoField.init(() => this.view),
      editorLivePreviewField,
      EditorView.updateListener.of((update) => update.docChanged && this.onEdit()),
      this.pluginExtensions.of([...this.view.app.editorExtensions]),
    ];
    this.cm.setState(EditorState.create({ doc, extensions }));
  }

  reconfigure() {
    this.cm.dispatch({ effects: this.pluginExtensions.reconfigure([...this.view.app.editorExtensions]) });
  }

  get doc() {
    return this.cm.state.doc;
  }

  getValue = () => this.doc.toString();
  setValue = (insert) => this.cm.dispatch({ changes: { from: 0, to: this.doc.length, insert } });
  getLine = (line) => this.doc.line(line + 1).text;
  lineCount = () => this.doc.lines;
  lastLine = () => this.doc.lines - 1;
  getRange = (from, to) => this.doc.sliceString(this.posToOffset(from), this.posToOffset(to));
  getSelection = () => this.getRange(this.getCursor("from"), this.getCursor("to"));
  somethingSelected = () => !this.cm.state.selection.main.empty;
  getCursor = (side = "head") => this.offsetToPos(this.cm.state.selection.main[side]);
  setCursor = (at, ch = 0) => this.setSelection(typeof at === "number" ? { line: at, ch } : at);
  replaceSelection = (text) => this.cm.dispatch(this.cm.state.replaceSelection(text));
  replaceRange = (text, from, to?) => this.transaction({ changes: [{ text, from, to }] });
  scrollIntoView = ({ from }) => this.cm.dispatch({ effects: EditorView.scrollIntoView(this.posToOffset(from)) });
  focus = () => this.cm.focus();
  hasFocus = () => this.cm.hasFocus;

  setSelection(anchor, head = anchor) {
    const selection = { anchor: this.posToOffset(anchor), head: this.posToOffset(head) };
    this.cm.dispatch({ selection, scrollIntoView: true });
  }

  transaction({ changes = [] }) {
    const range = ({ from, to }) => ({ from: this.posToOffset(from), to: this.posToOffset(to ?? from) });
    this.cm.dispatch({ changes: changes.map((change) => ({ ...range(change), insert: change.text })) });
  }

  posToOffset({ line, ch }) {
    if (line >= this.doc.lines) return this.doc.length;
    const { from, to } = this.doc.line(Math.max(0, line) + 1);
    return Math.min(from + ch, to);
  }

  offsetToPos(offset) {
    const { number, from } = this.doc.lineAt(offset);
    return { line: number - 1, ch: offset - from };
  }
}
