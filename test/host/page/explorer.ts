import { debounce } from "obsidian-test-mocks/obsidian";
import { parentOf } from "./adapter";
import { setIcon } from "./icons";
import { Menu, Notice } from "./menu";
import { Modal } from "./modals";
import { TFolder } from "./vault";
import { View } from "./views";

/** Larger vaults start with their folders collapsed. */
const SMALL_VAULT = 200;
/** Obsidian draws only the rows in view. This draws a folder's first rows, and more on request. */
const PAGE_SIZE = 500;

const collator = new Intl.Collator("en", { numeric: true });
const inOrder = (a, b) =>
  Number(b instanceof TFolder) - Number(a instanceof TFolder) ||
  collator.compare(a.basename ?? a.name, b.basename ?? b.name);

export class FileExplorer extends View {
  icon = "folder";
  /** Rows outlive a collapse, off the page, as Obsidian's do. */
  items = new Map();
  selected = new Set();

  getViewType() {
    return "file-explorer";
  }
  getDisplayText() {
    return "Files";
  }

  /** Obsidian's private index of rows, by path. */
  get fileItems() {
    return Object.fromEntries([...this.items].map(([file, item]) => [file.path, item]));
  }

  async onOpen() {
    const { vault, workspace } = this.app;
    this.startsCollapsed = vault.entries.size > SMALL_VAULT;
    this.rootItem = {
      file: vault.getRoot(),
      childrenEl: this.containerEl.createDiv("nav-files-container"),
      limit: PAGE_SIZE,
    };
    const redraw = debounce(() => this.draw(), 0, false);
    for (const event of ["create", "rename", "delete"]) this.registerEvent(vault.on(event, () => redraw()));
    this.registerEvent(vault.on("delete", (file) => this.items.delete(file)));
    this.registerEvent(workspace.on("file-open", () => this.highlight()));
    this.draw();
  }

  itemOf(file) {
    if (this.items.has(file)) return this.items.get(file);
    const kind = file instanceof TFolder ? "folder" : "file";
    const el = createDiv(`tree-item nav-${kind}`);
    const selfEl = el.createDiv(`tree-item-self nav-${kind}-title is-clickable`);
    const item = { file, el, selfEl, collapsed: this.startsCollapsed, limit: PAGE_SIZE };
    if (kind === "folder") {
      setIcon(selfEl.createDiv("tree-item-icon collapse-icon"), "right-triangle");
      item.childrenEl = el.createDiv("tree-item-children nav-folder-children");
    }
    item.innerEl = selfEl.createDiv(`tree-item-inner nav-${kind}-title-content`);
    selfEl.addEventListener("click", (event) => this.click(item, event));
    selfEl.addEventListener("contextmenu", (event) => this.showMenu(file, event));
    this.items.set(file, item);
    return item;
  }

  draw() {
    this.drawFolder(this.rootItem);
    this.highlight();
  }

  drawFolder(folder) {
    folder.el?.toggleClass("is-collapsed", folder.collapsed);
    const files = folder.collapsed ? [] : folder.file.children.toSorted(inOrder);
    const rows = files
      .filter((file, index) => index < folder.limit || this.items.has(file))
      .map((file) => this.drawRow(file));
    if (rows.length < files.length) {
      const more = createDiv({ cls: "tree-item-self is-clickable", text: `${files.length - rows.length} more…` });
      more.onclick = () => ((folder.limit += PAGE_SIZE), this.draw());
      rows.push(more);
    }
    const shown = folder.childrenEl.children;
    if (rows.length !== shown.length || rows.some((row, index) => row !== shown[index])) {
      folder.childrenEl.replaceChildren(...rows);
    }
  }

  drawRow(file) {
    const item = this.itemOf(file);
    if (item.selfEl.dataset.path !== file.path) {
      item.selfEl.dataset.path = file.path;
      item.innerEl.setText(file.extension === "md" ? file.basename : file.name);
    }
    if (item.childrenEl) this.drawFolder(item);
    return item.el;
  }

  highlight() {
    const active = this.app.workspace.getActiveFile();
    for (const { file, selfEl } of this.items.values()) {
      selfEl.toggleClass("is-active", file === active);
      selfEl.toggleClass("is-selected", this.selected.has(file));
    }
  }

  revealInFolder(file) {
    this.itemOf(file);
    for (let folder = file.parent; !folder.isRoot(); folder = folder.parent) this.itemOf(folder).collapsed = false;
    this.draw();
  }

  click(item, event) {
    if (event.ctrlKey || event.metaKey || event.altKey) {
      if (!this.selected.delete(item.file)) this.selected.add(item.file);
      return this.highlight();
    }
    this.selected.clear();
    if (item.childrenEl) item.collapsed = !item.collapsed;
    else void this.app.workspace.getLeaf().openFile(item.file);
    this.draw();
  }

  showMenu(file, event) {
    event.preventDefault();
    const { workspace, fileManager } = this.app;
    const files = this.selected.has(file) ? [...this.selected] : [file];
    const menu = new Menu();
    if (files.length > 1) workspace.trigger("files-menu", menu, files, "file-explorer-context-menu");
    else workspace.trigger("file-menu", menu, file, "file-explorer-context-menu");
    menu.addSeparator();
    if (files.length === 1)
      menu.addItem((item) =>
        item
          .setTitle("Rename...")
          .setIcon("pencil")
          .onClick(() => this.askName(file)),
      );
    const remove = () => Promise.all(files.map(fileManager.trashFile));
    menu.addItem((item) => item.setTitle("Delete").setIcon("trash-2").setWarning(true).onClick(remove));
    menu.onHide(() => (this.selected.clear(), this.highlight()));
    menu.showAtMouseEvent(event);
  }

  askName(file) {
    const modal = new Modal(this.app).setTitle("Rename");
    const input = modal.contentEl.createEl("input", {
      type: "text",
      cls: "rename-input",
      value: file.basename ?? file.name,
    });
    input.onkeydown = (event) => {
      if (event.key !== "Enter") return;
      modal.close();
      const name = file.extension ? `${input.value}.${file.extension}` : input.value;
      this.app.fileManager
        .renameFile(file, `${parentOf(file.path)}/${name}`)
        .catch((error) => new Notice(error.message));
    };
    modal.open();
    input.select();
  }
}
