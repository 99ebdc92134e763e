import { FuzzySuggestModal } from "./modals";

export class Commands {
  commands = {};

  constructor(app) {
    this.app = app;
  }

  addCommand = (command) => (this.commands[command.id] = command);
  removeCommand = (id) => delete this.commands[id];
  listCommands = () => Object.values(this.commands).filter((command) => this.call(command, true));
  executeCommandById = (id) =>
    !!this.commands[id] && this.call(this.commands[id], true) && (this.call(this.commands[id], false), true);

  /** With `checking`, only says whether the command applies now. */
  call(command, checking) {
    const view = this.app.workspace.activeEditor;
    if (command.checkCallback) return command.checkCallback(checking);
    if (command.callback) return checking || command.callback();
    if (view?.getMode() !== "source") return false;
    if (command.editorCheckCallback) return command.editorCheckCallback(checking, view.editor, view);
    return checking || command.editorCallback(view.editor, view);
  }
}

export class Palette extends FuzzySuggestModal {
  constructor(app) {
    super(app);
    this.modalEl.addClass("mod-palette");
    this.setPlaceholder("Select a command...");
    this.setInstructions([
      { command: "↑↓", purpose: "to navigate" },
      { command: "↵", purpose: "to use" },
      { command: "esc", purpose: "to dismiss" },
    ]);
  }

  getItems = () => this.app.commands.listCommands();
  getItemText = (command) => command.name;
  onChooseItem = (command) => this.app.commands.call(command, false);
}
