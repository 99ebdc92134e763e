import { Events } from "obsidian-test-mocks/obsidian";
import { iconButton, setIcon, setTooltip } from "./icons";
import { EmptyView } from "./views";

/** A row of tabs: the main area, or a sidebar. */
export class Pane {
  leaves = [];
  current = null;
  collapsed = false;

  constructor(app, parent, cls) {
    this.app = app;
    this.containerEl = parent.createDiv(`workspace-split ${cls}`);
    this.tabsEl = this.containerEl.createDiv("workspace-tab-header-container");
    this.leavesEl = this.containerEl.createDiv("workspace-tab-container");
  }

  addLeaf() {
    const leaf = new WorkspaceLeaf(this);
    this.leaves.push(leaf);
    this.select(this.current ?? leaf);
    return leaf;
  }

  select(chosen) {
    this.current = chosen;
    for (const leaf of this.leaves) {
      leaf.tabHeaderEl.toggleClass("is-active", leaf === chosen);
      leaf.containerEl.style.display = leaf === chosen ? "" : "none";
    }
  }

  setCollapsed(collapsed) {
    this.collapsed = collapsed;
    this.containerEl.toggleClass("is-sidedock-collapsed", collapsed);
  }

  expand = () => this.setCollapsed(false);
  collapse = () => this.setCollapsed(true);
  toggle = () => this.setCollapsed(!this.collapsed);
}

export class WorkspaceLeaf extends Events {
  isDeferred = false;
  /** View changes run one after another. */
  changing = Promise.resolve();

  constructor(pane) {
    super();
    this.app = pane.app;
    this.parent = pane;
    this.containerEl = pane.leavesEl.createDiv("workspace-leaf");
    this.tabHeaderEl = pane.tabsEl.createDiv("workspace-tab-header");
    this.iconEl = this.tabHeaderEl.createDiv("workspace-tab-header-inner-icon");
    this.titleEl = this.tabHeaderEl.createDiv("workspace-tab-header-inner-title");
    const close = (event) => (event.stopPropagation(), this.detach());
    iconButton(this.tabHeaderEl, "x", "Close tab", close, "workspace-tab-header-inner-close-button");
    for (const el of [this.tabHeaderEl, this.containerEl]) {
      el.addEventListener("pointerdown", () => this.app.workspace.setActiveLeaf(this));
    }
    void this.mount(new EmptyView(this));
  }

  getRoot = () => this.parent;
  getDisplayText = () => this.view.getDisplayText();
  getViewState = () => ({ type: this.view.getViewType(), state: this.view.getState() });
  setEphemeralState = (state) => this.view.setEphemeralState(state);
  loadIfDeferred = async () => {};

  async mount(view) {
    this.view = view;
    this.containerEl.replaceChildren(view.containerEl);
    view.load();
    await view.onOpen();
    this.updateHeader();
  }

  async unmount() {
    const { view } = this;
    view.containerEl.detach();
    view.unload();
    await view.onClose();
  }

  updateHeader() {
    const title = this.view.getDisplayText();
    this.titleEl.setText(title);
    this.view.titleEl?.setText(title);
    this.tabHeaderEl.dataset.type = this.view.getViewType();
    setIcon(this.iconEl, this.view.getIcon());
    setTooltip(this.tabHeaderEl, title);
  }

  setViewState(viewState, ephemeral?) {
    const change = this.changing.then(() => this.changeView(viewState, ephemeral));
    this.changing = change.catch(() => {});
    return change;
  }

  async changeView({ type, state = {}, active }, ephemeral) {
    const { workspace, viewTypes } = this.app;
    if (type !== this.view.getViewType()) {
      await this.unmount();
      await this.mount(viewTypes.get(type)?.(this) ?? new EmptyView(this));
    }
    await this.view.setState(state, { history: false });
    this.updateHeader();
    if (active) workspace.setActiveLeaf(this);
    if (ephemeral) this.setEphemeralState(ephemeral);
    workspace.announce();
    workspace.trigger("layout-change");
  }

  openFile(file, { state, eState, active = true } = {}) {
    return this.setViewState({ type: "markdown", state: { ...state, file: file.path }, active }, eState);
  }

  detach() {
    const { workspace } = this.app;
    const pane = this.parent;
    if (!pane.leaves.includes(this)) return;
    void this.unmount();
    pane.leaves.remove(this);
    this.containerEl.detach();
    this.tabHeaderEl.detach();
    if (pane.current === this) pane.select(pane.leaves.at(-1) ?? null);
    if (pane.leaves.length === 0 && pane === workspace.rootSplit) pane.addLeaf();
    if (pane.leaves.length === 0) pane.collapse();
    if (workspace.activeLeaf === this) workspace.setActiveLeaf(workspace.rootSplit.current);
    workspace.announce();
    workspace.trigger("layout-change");
  }
}
