import { prepareFuzzySearch } from "obsidian-test-mocks/obsidian";
import { ButtonComponent } from "./controls";
import { iconButton } from "./icons";
import { openScopes, Scope } from "./keys";

export class Modal {
  scope = new Scope();
  containerEl = createDiv("modal-container mod-dim");

  constructor(app) {
    this.app = app;
    this.containerEl.createDiv("modal-bg").onclick = () => this.close();
    this.modalEl = this.containerEl.createDiv({ cls: "modal", attr: { tabindex: -1 } });
    iconButton(this.modalEl, "x", "Close dialog", () => this.close(), "modal-close-button");
    this.titleEl = this.modalEl.createDiv("modal-header").createDiv("modal-title");
    this.contentEl = this.modalEl.createDiv("modal-content");
    this.scope.register([], "Escape", () => (this.close(), false));
  }

  open() {
    if (this.containerEl.isConnected) return;
    this.focusBefore = document.activeElement;
    document.body.append(this.containerEl);
    openScopes.push(this.scope);
    (this.modalEl.querySelector("input") ?? this.modalEl).focus();
    this.onOpen();
  }

  close() {
    if (!this.containerEl.isConnected) return;
    this.containerEl.detach();
    openScopes.remove(this.scope);
    this.focusBefore?.focus();
    this.onClose();
    this.closeCallback?.();
  }

  onOpen() {}
  onClose() {}

  setTitle(title) {
    this.titleEl.setText(title);
    return this;
  }

  setContent(content) {
    this.contentEl.replaceChildren(content);
    return this;
  }

  setCloseCallback(callback) {
    this.closeCallback = callback;
    return this;
  }
}

export class ConfirmationModal extends Modal {
  buttonContainerEl = this.modalEl.createDiv("modal-button-container");

  addClass(cls) {
    this.modalEl.addClass(cls);
    return this;
  }

  /** A handler that returns something truthy keeps the dialog open. */
  addButton(build) {
    const button = new ButtonComponent(this.buttonContainerEl);
    button.onClick = (handler) => {
      button.buttonEl.onclick = async (event) => void ((await handler(event)) || this.close());
      return button;
    };
    button.setInitialFocus = () => (setTimeout(() => button.buttonEl.focus()), button);
    button.setSecondary = () => button.setClass("mod-secondary");
    button.setCancel = () => button.setClass("mod-cancel");
    build(button.onClick(() => {}));
    return this;
  }

  addCancelButton(text = "Cancel") {
    return this.addButton((button) => button.setButtonText(text).setCancel());
  }
}

export class SuggestModal extends Modal {
  limit = 100;
  emptyStateText = "No results found.";
  #shown = [];
  #index = 0;

  constructor(app) {
    super(app);
    this.modalEl.className = "prompt";
    this.modalEl.empty();
    this.inputEl = this.modalEl
      .createDiv("prompt-input-container")
      .createEl("input", { cls: "prompt-input", type: "text" });
    this.resultContainerEl = this.modalEl.createDiv("prompt-results");
    this.inputEl.addEventListener("input", () => this.#update());
    this.scope.register([], "ArrowDown", () => this.#select(this.#index + 1));
    this.scope.register([], "ArrowUp", () => this.#select(this.#index - 1));
    this.scope.register(null, "Enter", (event) => (this.selectActiveSuggestion(event), false));
  }

  /** A subclass that overrides this without calling it shows nothing at first, as in Obsidian. */
  onOpen() {
    void this.#update();
  }

  setPlaceholder(text) {
    this.inputEl.placeholder = text;
  }

  setInstructions(instructions) {
    this.modalEl.querySelector(".prompt-instructions")?.remove();
    const row = this.modalEl.createDiv("prompt-instructions");
    for (const { command, purpose } of instructions) {
      const el = row.createDiv("prompt-instruction");
      el.createSpan({ cls: "prompt-instruction-command", text: command });
      el.createSpan({ text: purpose });
    }
  }

  onNoSuggestion() {
    this.resultContainerEl.createDiv({ cls: "suggestion-empty", text: this.emptyStateText });
  }

  selectSuggestion(value, event) {
    this.close();
    this.onChooseSuggestion(value, event);
  }

  selectActiveSuggestion(event) {
    if (this.#shown.length > 0) this.selectSuggestion(this.#shown[this.#index], event);
  }

  async #update() {
    const query = this.inputEl.value;
    const found = await this.getSuggestions(query);
    if (query !== this.inputEl.value) return;
    this.#shown = found.slice(0, this.limit);
    this.resultContainerEl.empty();
    for (const value of this.#shown) {
      const el = this.resultContainerEl.createDiv("suggestion-item");
      el.onclick = (event) => this.selectSuggestion(value, event);
      this.renderSuggestion(value, el);
    }
    if (this.#shown.length === 0) this.onNoSuggestion();
    this.#select(0);
  }

  #select(index) {
    const rows = [...this.resultContainerEl.children];
    this.#index = (index + rows.length) % rows.length;
    rows.forEach((row, at) => row.toggleClass("is-selected", at === this.#index));
    rows[this.#index]?.scrollIntoView({ block: "nearest" });
    return false;
  }
}

export class FuzzySuggestModal extends SuggestModal {
  getSuggestions(query) {
    const search = prepareFuzzySearch(query.trim());
    const matches = this.getItems().flatMap((item) => {
      const text = this.getItemText(item);
      const match = search(text);
      // A whole occurrence beats scattered letters, and a short name beats a long one.
      const rank = (text.toLowerCase().includes(query.toLowerCase()) ? 0 : 1000) + (query ? text.length : 0);
      return match ? [{ item, match, rank }] : [];
    });
    return matches.sort((a, b) => a.rank - b.rank);
  }

  renderSuggestion({ item }, el) {
    el.setText(this.getItemText(item));
  }

  onChooseSuggestion({ item }, event) {
    this.onChooseItem(item, event);
  }
}
