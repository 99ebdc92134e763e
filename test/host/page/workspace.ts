import { Events, parseLinktext, Platform } from "obsidian-test-mocks/obsidian";
import { Pane } from "./leaf";
import { MarkdownView } from "./markdown-view";

export class Workspace extends Events {
  layoutReady = false;
  waiting = [];
  activeLeaf = null;
  lastFileLeaf = null;
  announced = { view: null, file: null };

  constructor(app, containerEl) {
    super();
    this.app = app;
    this.containerEl = containerEl;
    this.ribbonEl = containerEl.createDiv("workspace-ribbon side-dock-ribbon mod-left");
    this.leftSplit = new Pane(app, containerEl, "mod-sidedock mod-left-split");
    this.rootSplit = new Pane(app, containerEl, "mod-root");
    this.rightSplit = new Pane(app, containerEl, "mod-sidedock mod-right-split");
    this.rightSplit.collapse();
  }

  onLayoutReady(callback) {
    if (this.layoutReady) callback();
    else this.waiting.push(callback);
  }

  finishLayout() {
    this.layoutReady = true;
    for (const callback of this.waiting.splice(0)) callback();
    this.trigger("layout-change");
  }

  allLeaves = () => [this.rootSplit, this.leftSplit, this.rightSplit].flatMap((pane) => pane.leaves);
  iterateAllLeaves = (visit) => this.allLeaves().forEach((leaf) => visit(leaf));
  iterateRootLeaves = (visit) => [...this.rootSplit.leaves].forEach((leaf) => visit(leaf));
  getLeavesOfType = (type) => this.allLeaves().filter((leaf) => leaf.view.getViewType() === type);
  detachLeavesOfType = (type) => this.getLeavesOfType(type).forEach((leaf) => leaf.detach());
  getMostRecentLeaf = () => this.rootSplit.current;
  getLeftLeaf = () => this.leftSplit.addLeaf();
  getRightLeaf = () => this.rightSplit.addLeaf();
  getActiveViewOfType = (type) => (this.activeLeaf?.view instanceof type ? this.activeLeaf.view : null);
  updateOptions = () => this.getLeavesOfType("markdown").forEach((leaf) => leaf.view.editor.reconfigure());
  requestSaveLayout = () => {};

  get activeEditor() {
    return this.getActiveFile() ? this.lastFileLeaf.view : null;
  }

  /** The most recent file stays active while a sidebar or another kind of view has the focus. */
  getActiveFile() {
    const leaf = this.lastFileLeaf;
    return this.rootSplit.leaves.includes(leaf) && leaf.view instanceof MarkdownView ? leaf.view.file : null;
  }

  getLeaf(newLeaf = false) {
    const { current } = this.rootSplit;
    if (!newLeaf && current?.view.navigation) return current;
    const leaf = this.rootSplit.addLeaf();
    this.setActiveLeaf(leaf);
    return leaf;
  }

  setActiveLeaf(leaf) {
    this.activeLeaf?.containerEl.removeClass("mod-active");
    this.activeLeaf = leaf;
    leaf.containerEl.addClass("mod-active");
    leaf.parent.select(leaf);
    if (Platform.isPhone && leaf.parent === this.rootSplit) this.closeSidebars();
    this.announce();
  }

  closeSidebars() {
    this.leftSplit.collapse();
    this.rightSplit.collapse();
  }

  /** Fires "active-leaf-change" and "file-open" if they are due. */
  announce() {
    const view = this.activeLeaf?.view;
    if (view instanceof MarkdownView) this.lastFileLeaf = this.activeLeaf;
    const [before, file] = [this.announced, this.getActiveFile()];
    this.announced = { view, file };
    if (view !== before.view || file !== before.file) this.trigger("active-leaf-change", this.activeLeaf);
    if (file !== before.file) this.trigger("file-open", file);
  }

  async revealLeaf(leaf) {
    if (Platform.isPhone) this.closeSidebars();
    leaf.parent.expand();
    leaf.parent.select(leaf);
  }

  async ensureSideLeaf(type, side, { active = false, reveal = true, state } = {}) {
    const [existing] = this.getLeavesOfType(type);
    const leaf = existing ?? (side === "left" ? this.getLeftLeaf() : this.getRightLeaf());
    if (!existing || state) await leaf.setViewState({ type, state });
    if (reveal) await this.revealLeaf(leaf);
    if (active) this.setActiveLeaf(leaf);
    return leaf;
  }

  /** As in Obsidian, a link to a missing note creates it. */
  async openLinkText(linktext, sourcePath, newLeaf?, openState = {}) {
    const { path, subpath } = parseLinktext(linktext);
    const file =
      this.app.metadataCache.getFirstLinkpathDest(path, sourcePath) ??
      (await this.app.vault.create(path.replace(/(\.md)?$/, ".md"), ""));
    await this.getLeaf(newLeaf).openFile(file, { ...openState, eState: { subpath, ...openState.eState } });
  }
}
