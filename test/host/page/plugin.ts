import { Component } from "obsidian-test-mocks/obsidian";
import { iconButton } from "./icons";

/** Puts what a plugin registers on the page, and takes it off again on unload. */
export class Plugin extends Component {
  constructor(app, manifest) {
    super();
    this.app = app;
    this.manifest = manifest;
  }

  /** Unlike a plain component's, a plugin's `onload` is awaited. */
  async load() {
    this.loaded__ = true;
    await this.onload();
    for (const child of this.children__) child.load();
  }

  addCommand(command) {
    const { id, name } = this.manifest;
    const added = this.app.commands.addCommand({
      ...command,
      id: `${id}:${command.id}`,
      name: `${name}: ${command.name}`,
    });
    this.register(() => this.removeCommand(command.id));
    return added;
  }

  removeCommand(id) {
    this.app.commands.removeCommand(`${this.manifest.id}:${id}`);
  }

  addRibbonIcon(icon, title, onClick) {
    return this.#own(iconButton(this.app.workspace.ribbonEl, icon, title, onClick, "side-dock-ribbon-action"));
  }

  addStatusBarItem() {
    return this.#own(this.app.statusBarEl.createDiv(`status-bar-item plugin-${this.manifest.id}`));
  }

  addSettingTab(tab) {
    this.app.setting.tab = tab;
    tab.update();
    this.register(() => {
      this.app.setting.close();
      this.app.setting.tab = null;
    });
  }

  registerView(type, create) {
    if (this.app.viewTypes.has(type)) throw new Error(`Attempting to register an existing view type "${type}"`);
    this.app.viewTypes.set(type, create);
    this.register(() => {
      this.app.workspace.detachLeavesOfType(type);
      this.app.viewTypes.delete(type);
    });
  }

  registerEditorExtension(extension) {
    this.register(() => this.app.workspace.updateOptions());
    this.#list(this.app.editorExtensions, extension);
    this.app.workspace.updateOptions();
  }

  registerMarkdownPostProcessor(processor) {
    this.#list(this.app.postProcessors, processor);
    return processor;
  }

  registerCliHandler(command, description, flags, handler) {
    if (this.app.cliHandlers.has(command)) throw new Error(`The command "${command}" is registered already.`);
    this.app.cliHandlers.set(command, handler);
    this.register(() => this.app.cliHandlers.delete(command));
  }

  registerBasesView(id, registration) {
    this.app.basesViews.set(id, registration);
    this.register(() => this.app.basesViews.delete(id));
    return true;
  }

  registerHoverLinkSource() {}
  registerObsidianProtocolHandler() {}
  onUserEnable() {}

  async loadData() {
    const { adapter } = this.app.vault;
    const path = `${this.manifest.dir}/data.json`;
    return (await adapter.exists(path)) ? JSON.parse(await adapter.read(path)) : null;
  }

  async saveData(data) {
    await this.app.vault.adapter.mkdir(this.manifest.dir);
    await this.app.vault.adapter.write(`${this.manifest.dir}/data.json`, JSON.stringify(data, null, 2));
  }

  #own(el) {
    this.register(() => el.detach());
    return el;
  }

  #list(list, item) {
    list.push(item);
    this.register(() => list.remove(item));
  }
}
