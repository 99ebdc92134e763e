import * as controls from "./controls";
import { Modal } from "./modals";

const valueOf = (given, fallback) => (typeof given === "function" ? given() : (given ?? fallback));

function makeField(parent, control) {
  switch (control.type) {
    case "toggle":
      return new controls.ToggleComponent(parent);
    case "dropdown":
      return new controls.DropdownComponent(parent).addOptions(control.options);
    case "slider":
      return new controls.SliderComponent(parent).setLimits(control.min, control.max, control.step);
    case "textarea":
      return new controls.TextAreaComponent(parent)
        .setPlaceholder(control.placeholder)
        .set({ rows: control.rows ?? 3 });
    case "number": {
      const field = new controls.TextComponent(parent).setPlaceholder(control.placeholder).set({ type: "number" });
      return Object.assign(field, { getValue: () => Number(field.el.value) });
    }
    default:
      return new controls.TextComponent(parent).setPlaceholder(control.placeholder);
  }
}

/** Draws 1.13's declarative settings. A page opens in place. */
export class PluginSettingTab {
  containerEl = createDiv("vertical-tab-content");
  settingItems = [];
  #refreshers = [];
  #cleanups = [];
  #openPage = "";

  constructor(app, plugin) {
    this.app = app;
    this.plugin = plugin;
  }

  getSettingDefinitions() {
    return [];
  }

  getControlValue(key) {
    return this.plugin.settings?.[key];
  }

  async setControlValue(key, value) {
    this.plugin.settings[key] = value;
    await this.plugin.saveData(this.plugin.settings);
  }

  display() {}

  hide() {
    for (const cleanup of this.#cleanups.splice(0)) if (typeof cleanup === "function") cleanup();
  }

  refreshDomState() {
    for (const refresh of this.#refreshers) refresh();
  }

  update() {
    this.settingItems = this.getSettingDefinitions();
    if (this.containerEl.isConnected) this.renderTab();
  }

  /** As in Obsidian, the definitions are those of the last `update`, not fresh ones. */
  renderTab() {
    if (this.settingItems.length === 0) return this.display();
    PluginSettingTab.prototype.hide.call(this);
    this.#refreshers = [];
    this.containerEl.empty();
    let loose;
    for (const item of this.settingItems) {
      loose = item.type ? undefined : (loose ?? new controls.SettingGroup(this.containerEl));
      this.#draw(item, loose);
    }
    this.refreshDomState();
  }

  #draw(item, group) {
    const el = item.type ? this.#drawGroup(item, group?.listEl ?? this.containerEl) : this.#drawRow(item, group);
    this.#refreshers.push(() => (el.style.display = valueOf(item.visible, true) ? "" : "none"));
  }

  #drawGroup({ heading, name, cls, items = [] }, parent) {
    const page = name && parent.createEl("details");
    if (page) {
      page.open = this.#openPage === name;
      page.createEl("summary", { text: name }).onclick = () => (this.#openPage = page.open ? "" : name);
    }
    const group = new controls.SettingGroup(page ?? parent);
    if (heading) group.setHeading(heading);
    if (cls) group.addClass(cls);
    for (const item of items) this.#draw(item, group);
    return group.el;
  }

  #drawRow({ name, desc, control, action, render }, group) {
    const setting = new controls.Setting(group.listEl).setName(name).setDesc(desc?.cloneNode?.(true) ?? desc ?? "");
    const { settingEl } = setting;
    if (control) this.#bind(setting, control).set({ ariaLabel: name });
    if (action) setting.setClass("mod-action").onClick(() => action(settingEl, group.listEl.indexOf(settingEl)));
    if (render) this.#cleanups.push(render(setting, group));
    return settingEl;
  }

  #bind(setting, control) {
    const field = makeField(setting.controlEl, control);
    this.#refreshers.push(() => field.setDisabled(valueOf(control.disabled, false)));
    return field.setValue(this.getControlValue(control.key) ?? control.defaultValue).onChange(async (value) => {
      const problem = await control.validate?.(value);
      setting.setErrorMessage(problem);
      if (problem) return;
      await this.setControlValue(control.key, value);
      this.refreshDomState();
    });
  }
}

export class SettingsModal extends Modal {
  tab = null;

  onOpen() {
    this.modalEl.addClass("mod-settings");
    this.setTitle("Settings").setContent(this.tab?.containerEl ?? "The plugin has no settings.");
    this.tab?.renderTab();
  }

  onClose() {
    this.tab?.hide();
  }

  openTabById() {
    this.open();
  }
}
