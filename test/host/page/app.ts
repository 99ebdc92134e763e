import { Platform, SecretStorage } from "obsidian-test-mocks/obsidian";
import { FileExplorer } from "./explorer";
import { FileManager } from "./file-manager";
import { iconButton, showTooltips } from "./icons";
import { openScopes, Scope } from "./keys";
import { MarkdownView } from "./markdown-view";
import { MetadataCache } from "./metadata-cache";
import { Commands, Palette } from "./palette";
import { SettingsModal } from "./settings";
import { Vault } from "./vault";
import { Workspace } from "./workspace";

export class App {
  viewTypes = new Map([
    ["markdown", (leaf) => new MarkdownView(leaf)],
    ["file-explorer", (leaf) => new FileExplorer(leaf)],
  ]);
  editorExtensions = [];
  postProcessors = [];
  cliHandlers = new Map();
  basesViews = new Map();
  plugins = { plugins: {} };
  scope = new Scope();
  keymap = { pushScope: (scope) => openScopes.push(scope), popScope: (scope) => openScopes.remove(scope) };
  commands = new Commands(this);
  fileManager = new FileManager(this);
  secretStorage = SecretStorage.create2__(this);
  setting = new SettingsModal(this);

  constructor(adapter, autosaveMs) {
    this.autosaveMs = autosaveMs;
    this.vault = new Vault(adapter);
    this.metadataCache = new MetadataCache(this.vault);
    const container = document.body.createDiv("app-container");
    this.workspace = new Workspace(this, container.createDiv("workspace"));
    this.statusBarEl = container.createDiv("status-bar");
    this.addOwnActions();
    this.followWidth();
    showTooltips();
    const scopeInUse = () => openScopes.at(-1) ?? this.workspace.activeLeaf?.view.scope ?? this.scope;
    addEventListener("keydown", (event) => scopeInUse().handle(event), true);
  }

  loadLocalStorage = (key) => JSON.parse(localStorage.getItem(key) ?? "null");
  saveLocalStorage = (key, value) => localStorage.setItem(key, JSON.stringify(value ?? null));
  isDarkMode = () => document.body.hasClass("theme-dark");

  setTheme(theme) {
    document.body.toggleClass("theme-dark", theme === "dark");
    document.body.toggleClass("theme-light", theme !== "dark");
    this.workspace.trigger("css-change");
  }

  addOwnActions() {
    const { workspace } = this;
    const openPalette = () => new Palette(this).open();
    const actions = [
      ["panel-left", "Toggle left sidebar", workspace.leftSplit.toggle],
      ["panel-right", "Toggle right sidebar", workspace.rightSplit.toggle],
      ["terminal", "Open command palette", openPalette],
      ["sun-moon", "Toggle light/dark mode", () => this.setTheme(this.isDarkMode() ? "light" : "dark")],
      ["settings", "Open settings", () => this.setting.open()],
    ];
    for (const [icon, name, callback] of actions) {
      iconButton(workspace.ribbonEl, icon, name, callback, "side-dock-ribbon-action");
      this.commands.addCommand({ id: `app:${icon}`, name, callback });
    }
    this.scope.register(["Mod"], "p", () => (openPalette(), false));
    this.scope.register(["Mod"], "e", () => (workspace.activeEditor?.toggleMode(), false));
    this.scope.register(["Mod"], "s", () => (workspace.activeEditor?.save(), false));
  }

  followWidth() {
    const narrow = matchMedia("(max-width: 599px)");
    const apply = () => {
      const isPhone = narrow.matches;
      Object.assign(Platform, { isPhone, isMobile: isPhone, isDesktop: !isPhone });
      document.body.toggleClass(["is-mobile", "is-phone", "is-floating-nav"], isPhone);
      if (isPhone) this.workspace.closeSidebars();
      else this.workspace.leftSplit.expand();
    };
    narrow.addEventListener("change", apply);
    apply();
  }

  /** What Obsidian does once its plugins are loaded. */
  async start() {
    const { vault, workspace } = this;
    vault.load();
    this.metadataCache.watch();
    await workspace.getLeftLeaf().setViewState({ type: "file-explorer" });
    const leaf = workspace.getLeaf();
    const welcome = vault.getFileByPath("Start here.md");
    if (welcome) await leaf.openFile(welcome, { state: { mode: "preview" } });
    workspace.finishLayout();
  }
}
