import { Component } from "obsidian-test-mocks/obsidian";
import { iconButton } from "./icons";

export class View extends Component {
  icon = "file-text";
  navigation = false;
  scope = null;

  constructor(leaf) {
    super();
    this.leaf = leaf;
    this.app = leaf.app;
    this.containerEl = createDiv({ cls: "workspace-leaf-content", attr: { "data-type": this.getViewType() } });
  }

  getIcon() {
    return this.icon;
  }
  getState() {
    return {};
  }
  getEphemeralState() {
    return {};
  }
  async setState() {}
  setEphemeralState() {}
  async onOpen() {}
  async onClose() {}
  onResize() {}
  onPaneMenu() {}
}

export class ItemView extends View {
  constructor(leaf) {
    super(leaf);
    const header = this.containerEl.createDiv("view-header");
    this.titleEl = header.createDiv("view-header-title");
    this.actionsEl = header.createDiv("view-actions");
    this.contentEl = this.containerEl.createDiv("view-content");
  }

  addAction(icon, title, onClick) {
    return iconButton(this.actionsEl, icon, title, onClick, "view-action");
  }
}

export class FileView extends ItemView {
  file = null;
  navigation = true;

  getDisplayText() {
    return this.file?.basename ?? "";
  }
}

export class EmptyView extends ItemView {
  navigation = true;

  getViewType() {
    return "empty";
  }
  getDisplayText() {
    return "New tab";
  }
  async onOpen() {
    this.contentEl.createDiv({ cls: "empty-state", text: "No file is open. Ctrl+P opens the command palette." });
  }
}
