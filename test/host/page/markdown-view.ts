import { diff3Merge } from "node-diff3";
import { debounce, Keymap } from "obsidian-test-mocks/obsidian";
import { Editor } from "./editor";
import { setIcon } from "./icons";
import { findSubpath, MarkdownRenderer, renderProperties } from "./markdown-renderer";
import { FileView } from "./views";

/** Lays unsaved typing over a change on disk. Where they clash, the typing wins. */
function merged(typed, saved, changed) {
  const regions = diff3Merge(typed.split("\n"), saved.split("\n"), changed.split("\n"));
  return regions.flatMap((region) => region.ok ?? region.conflict.a).join("\n");
}

export class MarkdownView extends FileView {
  mode = "source";
  saved = "";

  constructor(leaf) {
    super(leaf);
    this.sourceEl = this.contentEl.createDiv("markdown-source-view mod-cm6");
    this.readingEl = this.contentEl.createDiv("markdown-reading-view");
    this.previewEl = this.readingEl.createDiv("markdown-preview-view markdown-rendered");
    this.previewMode = { containerEl: this.readingEl, rerender: () => this.render() };
    this.requestSave = debounce(() => this.save(), this.app.autosaveMs);
    this.editor = new Editor(this, this.sourceEl, () => {
      this.requestSave();
      this.app.workspace.trigger("editor-change", this.editor, this);
    });
    this.modeEl = this.addAction("book-open", "Toggle reading view", () => this.toggleMode());
    this.previewEl.addEventListener("click", (event) => this.followLink(event));
  }

  getViewType() {
    return "markdown";
  }
  getMode() {
    return this.mode;
  }
  getViewData() {
    return this.editor.getValue();
  }
  getState() {
    return { file: this.file?.path, mode: this.mode };
  }

  onload() {
    const { vault } = this.app;
    this.registerEvent(this.app.workspace.on("post-processor-change", () => this.render()));
    this.registerEvent(vault.on("modify", (file) => file === this.file && this.reload()));
    this.registerEvent(vault.on("rename", (file) => file === this.file && this.leaf.updateHeader()));
    this.registerEvent(vault.on("delete", (file) => file === this.file && this.leaf.detach()));
  }

  async onClose() {
    await this.save();
    this.editor.cm.destroy();
  }

  async setState({ file: path, mode = this.mode }) {
    const file = this.app.vault.getFileByPath(path) ?? this.file;
    await this.save();
    if (file !== this.file) {
      this.file = file;
      this.saved = this.textOnDisk();
      this.editor.reset(this.saved);
      this.previewEl.scrollTop = 0;
    }
    this.mode = this.containerEl.dataset.mode = mode;
    setIcon(this.modeEl, mode === "source" ? "book-open" : "pencil");
    await this.render();
  }

  setEphemeralState({ line, subpath }) {
    const target = subpath ? findSubpath(this.app.metadataCache.getFileCache(this.file), subpath)?.line : line;
    if (target === undefined) return;
    this.editor.setCursor(target);
    const blocks = [...this.previewEl.querySelectorAll(".markdown-preview-sizer > [data-line]")];
    blocks.findLast((block) => Number(block.dataset.line) <= target)?.scrollIntoView();
  }

  toggleMode() {
    return this.leaf.setViewState({ type: "markdown", state: { mode: this.mode === "source" ? "preview" : "source" } });
  }

  textOnDisk() {
    return this.app.vault.textOf(this.file).replace(/\r\n?/g, "\n");
  }

  async save() {
    this.requestSave.cancel();
    if (!this.file?.parent || this.getViewData() === this.saved) return;
    this.saved = this.getViewData();
    await this.app.vault.modify(this.file, this.saved);
  }

  reload() {
    const [typed, saved] = [this.getViewData(), this.saved];
    this.saved = this.textOnDisk();
    if (typed !== this.saved) this.editor.setValue(typed === saved ? this.saved : merged(typed, saved, this.saved));
    void this.render();
  }

  async render() {
    this.previewEl.empty();
    if (this.mode !== "preview") return;
    const sizer = this.previewEl.createDiv("markdown-preview-sizer markdown-preview-section");
    renderProperties(this.app, this.saved, sizer, this.file.path);
    await MarkdownRenderer.render(this.app, this.saved, sizer, this.file.path, this);
  }

  /** Mermaid nodes of the class `internal-link` lead to the note that their label names. */
  followLink(event) {
    const link = event.target.closest(".internal-link");
    if (!link) return;
    event.preventDefault();
    void this.app.workspace.openLinkText(
      link.dataset.href ?? link.textContent,
      this.file.path,
      Keymap.isModEvent(event),
    );
  }
}
