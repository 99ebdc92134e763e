import { setIcon } from "./icons";
import { openScopes, Scope } from "./keys";

export class MenuItem {
  dom = createDiv("menu-item tappable");
  iconEl = this.dom.createDiv("menu-item-icon");
  titleEl = this.dom.createDiv("menu-item-title");

  setTitle = (title) => (this.titleEl.replaceChildren(title), this);
  setIcon = (icon) => (icon ? setIcon(this.iconEl, icon) : this.iconEl.empty(), this);
  setChecked = (checked) => this.setIcon(checked ? "check" : null);
  setDisabled = (disabled) => (this.dom.toggleClass("is-disabled", disabled), this);
  setWarning = (warning) => (this.dom.toggleClass("is-warning", warning), this);
  setIsLabel = (isLabel) => this.setDisabled(isLabel);
  setSection = (section) => ((this.dom.dataset.section = section), this);
  onClick = (callback) => ((this.callback = callback), this);
}

export class Menu {
  dom = createDiv("menu");
  scope = new Scope();
  hideCallbacks = [];

  constructor() {
    this.scope.register([], "Escape", () => (this.hide(), false));
    this.scope.register([], "ArrowDown", () => this.step(1));
    this.scope.register([], "ArrowUp", () => this.step(-1));
    this.scope.register([], "Enter", () => (this.dom.querySelector(".selected")?.click(), false));
  }

  addItem(build) {
    const item = new MenuItem();
    build(item);
    item.dom.onclick = (event) => {
      if (item.dom.hasClass("is-disabled")) return;
      this.hide();
      item.callback?.(event);
    };
    this.dom.append(item.dom);
    return this;
  }

  addSeparator() {
    if (this.dom.hasChildNodes()) this.dom.createDiv("menu-separator");
    return this;
  }

  step(by) {
    const items = [...this.dom.querySelectorAll(".menu-item:not(.is-disabled)")];
    const next = items.at((items.findIndex((item) => item.hasClass("selected")) + by) % items.length);
    for (const item of items) item.toggleClass("selected", item === next);
    return false;
  }

  setNoIcon = () => this;
  setUseNativeMenu = () => this;
  onHide = (callback) => void this.hideCallbacks.push(callback);
  showAtMouseEvent = (event) => this.showAtPosition({ x: event.clientX, y: event.clientY });
  hideFromOutside = (event) => this.dom.contains(event.target) || this.hide();
  close = () => this.hide();

  showAtPosition({ x, y }) {
    document.body.append(this.dom);
    this.dom.style.left = `${Math.max(0, Math.min(x, innerWidth - this.dom.offsetWidth - 8))}px`;
    this.dom.style.top = `${Math.max(0, Math.min(y, innerHeight - this.dom.offsetHeight - 8))}px`;
    openScopes.push(this.scope);
    document.addEventListener("pointerdown", this.hideFromOutside, true);
    return this;
  }

  hide() {
    this.dom.detach();
    openScopes.remove(this.scope);
    document.removeEventListener("pointerdown", this.hideFromOutside, true);
    for (const callback of this.hideCallbacks.splice(0)) callback();
    return this;
  }
}

export class Notice {
  constructor(message, duration = 5000) {
    const stack = document.querySelector(".notice-container") ?? document.body.createDiv("notice-container");
    this.containerEl = stack.createDiv("notice");
    this.noticeEl = this.messageEl = this.containerEl.createDiv("notice-message");
    this.containerEl.addEventListener("click", () => this.hide());
    this.setMessage(message);
    if (duration > 0) setTimeout(() => this.hide(), duration);
  }

  setMessage(message) {
    this.messageEl.replaceChildren(message);
    return this;
  }

  hide() {
    this.containerEl.detach();
  }
}
