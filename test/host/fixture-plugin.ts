import { FuzzySuggestModal, ItemView, MarkdownRenderer, Notice, Plugin, PluginSettingTab, setIcon } from "obsidian";

const ICONS =
  "droplets git-merge git-fork git-compare check check-check x plus link unlink refresh-cw alert-triangle circle-help " +
  "chevron-right chevron-down file-text search map copy sparkles undo-2 more-horizontal clock wrench network unknown";

class Panel extends ItemView {
  state = {};

  getViewType() {
    return "fixture";
  }
  getDisplayText() {
    return "Fixture";
  }
  getState() {
    return this.state;
  }
  async setState(state) {
    this.state = state;
  }

  async onOpen() {
    for (const icon of ICONS.split(" ")) setIcon(this.contentEl.createSpan(), icon);
    this.contentEl.createDiv("search-input-container").createEl("input", { type: "search", placeholder: "Filter" });
    for (const cls of ["", "mod-cta", "mod-warning"]) this.contentEl.createEl("button", { cls, text: "Button" });
    await MarkdownRenderer.render(
      this.app,
      "Some **bold** text",
      this.contentEl.createDiv("markdown-rendered"),
      "",
      this,
    );
  }
}

class NotePicker extends FuzzySuggestModal {
  getItems = () => this.app.vault.getMarkdownFiles();
  getItemText = (file) => file.path;
  onChooseItem = (file) => new Notice(`Picked ${file.path}`);
}

class Settings extends PluginSettingTab {
  getSettingDefinitions() {
    const items = [
      { name: "Loud", desc: "Speak up.", control: { type: "toggle", key: "loud" } },
      { name: "Level", control: { type: "slider", key: "level", min: 0, max: 1, step: 0.1 } },
      {
        name: "Tone",
        control: { type: "dropdown", key: "tone", options: { low: "Low", high: "High" }, defaultValue: "low" },
      },
    ];
    return [{ type: "group", heading: "Voice", items }];
  }
}

/** Touches each part of the host once, so that the host can be tested without Wellspring. */
export default class Fixture extends Plugin {
  events = [];

  async onload() {
    const { workspace, vault, metadataCache } = this.app;
    this.settings = (await this.loadData()) ?? {};
    this.addSettingTab(new Settings(this.app, this));
    this.registerView("fixture", (leaf) => new Panel(leaf));
    this.addRibbonIcon("droplets", "Open panel", () => workspace.ensureSideLeaf("fixture", "right"));
    this.addCommand({ id: "panel", name: "Open panel", callback: () => workspace.ensureSideLeaf("fixture", "right") });
    this.addCommand({ id: "pick", name: "Pick a note", callback: () => new NotePicker(this.app).open() });
    this.addCommand({ id: "never", name: "Never applies", checkCallback: () => false });

    const status = this.addStatusBarItem();
    const worker = new Worker(URL.createObjectURL(new Blob(["postMessage('Worker ready')"])));
    worker.onmessage = ({ data }) => status.setText(data);
    this.register(() => worker.terminate());

    const offerCount = (menu, files) =>
      menu.addItem((item) => item.setTitle("Count").onClick(() => new Notice(`${[files].flat().length} chosen`)));
    for (const event of ["file-menu", "files-menu"]) this.registerEvent(workspace.on(event, offerCount));

    const record = (source, name) =>
      this.registerEvent(source.on(name, (file) => this.events.push(`${name} ${file?.path}`)));
    workspace.onLayoutReady(() => {
      for (const name of ["create", "modify", "rename", "delete"]) record(vault, name);
      record(metadataCache, "changed");
      record(workspace, "file-open");
    });
  }
}
