import "./globals";
import "../styles/variables.css";
import "../styles/controls.css";
import "../styles/rows.css";
import "../styles/overlays.css";
import "../styles/layout.css";
import "../styles/markdown.css";
import * as state from "@codemirror/state";
import * as view from "@codemirror/view";
import { Adapter, parentOf } from "./adapter";
import * as obsidian from "./obsidian";
import { requests } from "./request";

const MODULES = { obsidian, "@codemirror/state": state, "@codemirror/view": view };
const options = new URLSearchParams(location.search);
const fetchText = async (path) => (await fetch(path)).text();

let app;

function provide(name) {
  if (!MODULES[name]) throw new Error(`The test host has no module "${name}".`);
  return MODULES[name];
}

function existing(path) {
  const file = app.vault.getAbstractFileByPath(path);
  if (!file) throw new Error(`There is no "${path}" in the vault.`);
  return file;
}

async function loadPlugin() {
  const [code, css, json] = await Promise.all(["/main.js", "/styles.css", "/manifest.json"].map(fetchText));
  const manifest = JSON.parse(json);
  const started = performance.now();
  const module = { exports: {} };
  // Obsidian evaluates a plugin in this form. The time keeps V8 from reusing an earlier compilation.
  const wrapped = `(function (require, module, exports) {${code}\n}) // ${started}\n//# sourceURL=plugin:${manifest.id}`;
  window.eval(wrapped)(provide, module, module.exports);
  const Plugin = module.exports.default ?? module.exports;
  const plugin = new Plugin(app, { ...manifest, dir: `.obsidian/plugins/${manifest.id}` });
  host.plugin = app.plugins.plugins[manifest.id] = plugin;
  await plugin.load();
  host.loadMs = performance.now() - started;
  const style = document.head.createEl("style", { text: css });
  plugin.register(() => style.detach());
}

async function start() {
  const adapter = new Adapter(await (await fetch("/vault.bin")).arrayBuffer());
  app = window.app = new obsidian.App(adapter, Number(options.get("autosave") ?? 300));
  app.setTheme(options.get("theme") ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light"));
  await loadPlugin();
  await app.start();
}

/** The page's half of the driver. */
const host = {
  obsidian,
  requests,
  plugin: null,
  /** The time to evaluate main.js and run `onload`. */
  loadMs: 0,
  ready: start(),
  setTheme: (theme) => app.setTheme(theme),
  openNote: (path, mode) => app.workspace.getLeaf().openFile(existing(path), { state: { mode } }),

  async focusEnd() {
    const note = app.workspace.activeEditor;
    if (!note) throw new Error("No note is open.");
    await note.leaf.setViewState({ type: "markdown", state: { mode: "source" }, active: true });
    note.editor.focus();
    note.editor.setCursor(note.editor.lineCount());
  },

  async reveal(path) {
    const leaf = await app.workspace.ensureSideLeaf("file-explorer", "left");
    leaf.view.revealInFolder(existing(path));
  },

  async write(path, text) {
    await app.vault.adapter.mkdir(parentOf(path));
    await app.vault.adapter.write(path, text);
  },

  async rename(from, to) {
    await app.vault.adapter.mkdir(parentOf(to));
    await app.fileManager.renameFile(existing(from), to);
  },

  remove(path) {
    const { adapter } = app.vault;
    return adapter.folders.has(path) ? adapter.rmdir(path, true) : adapter.remove(path);
  },

  unloadPlugin() {
    host.plugin?.unload();
    host.plugin = null;
    app.plugins.plugins = {};
  },

  async reloadPlugin() {
    host.unloadPlugin();
    await loadPlugin();
  },
};

window.host = host;
