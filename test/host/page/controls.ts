import { setIcon, setTooltip } from "./icons";

/** The mocks' controls ignore real clicks and keys. These answer them. */
class Control {
  constructor(el) {
    this.el = el;
  }

  /** Does something, and returns the control for chaining. */
  then(step) {
    step(this);
    return this;
  }

  set = (properties) => this.then(() => Object.assign(this.el, properties));
  setClass = (cls) => this.then(() => this.el.addClass(cls));
  setDisabled = (disabled) => this.set({ disabled }).then(() => this.el.toggleClass("is-disabled", disabled));
  setTooltip = (text) => this.then(() => setTooltip(this.el, text));
  setIcon = (icon) => this.then(() => setIcon(this.el, icon));
  onClick = (onclick) => this.set({ onclick });
}

export class ButtonComponent extends Control {
  constructor(parent) {
    super(parent.createEl("button"));
    this.buttonEl = this.el;
  }

  setButtonText = (textContent) => this.set({ textContent });
  setCta = () => this.setClass("mod-cta");
  removeCta = () => this.then(() => this.el.removeClass("mod-cta"));
  setWarning = () => this.setClass("mod-warning");
  setDestructive = () => this.setClass("mod-destructive");
}

export class ExtraButtonComponent extends Control {
  constructor(parent) {
    super(parent.createDiv("clickable-icon extra-setting-button"));
    this.extraSettingsEl = this.el;
  }
}

class Field extends Control {
  inputEl = this.el;

  getValue = () => this.el.value;
  setValue = (value) => this.set({ value: value ?? "" });
  setPlaceholder = (placeholder) => this.set({ placeholder: placeholder ?? "" });
  onChange = (callback) => this.set({ oninput: () => callback(this.getValue()) });
}

export class TextComponent extends Field {
  constructor(parent) {
    super(parent.createEl("input", { type: "text" }));
  }
}

/** A plain field for the secret's name. Obsidian's also lets the user add a secret. */
export class SecretComponent extends TextComponent {
  constructor(_app, parent) {
    super(parent);
  }
}

export class TextAreaComponent extends Field {
  constructor(parent) {
    super(parent.createEl("textarea"));
  }
}

export class SearchComponent extends Field {
  constructor(parent) {
    super(parent.createDiv("search-input-container").createEl("input", { type: "search" }));
  }
}

export class DropdownComponent extends Field {
  constructor(parent) {
    super(parent.createEl("select", "dropdown"));
    this.selectEl = this.el;
  }

  addOption = (value, text) => this.then(() => this.el.createEl("option", { value, text }));
  addOptions = (options) => this.then(() => Object.entries(options).forEach((option) => this.addOption(...option)));
}

export class SliderComponent extends Field {
  constructor(parent) {
    super(parent.createEl("input", { type: "range", cls: "slider" }));
    this.sliderEl = this.el;
  }

  getValue = () => this.el.valueAsNumber;
  setLimits = (min, max, step) => this.set({ min, max, step });
  setDynamicTooltip = () => this;
  setDisplayFormat = () => this;
  setInstant = () => this;
}

export class ToggleComponent extends Field {
  constructor(parent) {
    super(parent.createEl("label", "checkbox-container").createEl("input", { type: "checkbox" }));
    this.toggleEl = this.el.parentElement;
    this.el.addEventListener("input", () => this.setValue(this.el.checked));
  }

  getValue = () => this.el.checked;
  setValue = (checked) => this.set({ checked }).then(() => this.toggleEl.toggleClass("is-enabled", !!checked));
}

export class ProgressBarComponent extends Control {
  constructor(parent) {
    super(parent.createEl("progress", { attr: { max: 100 } }));
  }

  getValue = () => this.el.value;
  setValue = (value) => this.set({ value });
}

export class Setting extends Control {
  constructor(parent) {
    super(parent.createDiv("setting-item"));
    this.settingEl = this.el;
    this.infoEl = this.el.createDiv("setting-item-info");
    this.nameEl = this.infoEl.createDiv("setting-item-name");
    this.descEl = this.infoEl.createDiv("setting-item-description");
    this.errorEl = this.infoEl.createDiv("setting-item-description mod-error");
    this.controlEl = this.el.createDiv("setting-item-control");
  }

  setName = (name) => this.then(() => this.nameEl.replaceChildren(name));
  setDesc = (desc) => this.then(() => this.descEl.replaceChildren(desc));
  setErrorMessage = (message) => this.then(() => this.errorEl.setText(message ?? ""));
  setHeading = () => this.setClass("setting-item-heading");

  adder = (Kind) => (build) => this.then(() => build(new Kind(this.controlEl)));
  addButton = this.adder(ButtonComponent);
  addExtraButton = this.adder(ExtraButtonComponent);
  addText = this.adder(TextComponent);
  addTextArea = this.adder(TextAreaComponent);
  addSearch = this.adder(SearchComponent);
  addDropdown = this.adder(DropdownComponent);
  addSlider = this.adder(SliderComponent);
  addToggle = this.adder(ToggleComponent);
  addProgressBar = this.adder(ProgressBarComponent);
  addComponent = (build) => this.then(() => build(this.controlEl));
}

export class SettingGroup extends Control {
  constructor(parent) {
    super(parent.createDiv("setting-group"));
    this.listEl = this.el.createDiv("setting-items");
  }

  addClass = this.setClass;
  setHeading = (text) => this.then(() => this.el.prepend(new Setting(this.el).setName(text).setHeading().settingEl));
  addSetting = (build) => this.then(() => build(new Setting(this.listEl)));
}
