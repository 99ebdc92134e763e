import { Plugin } from "obsidian";
import { apiOf } from "./plugin/api";
import { addBanners } from "./plugin/banner";
import { addBasesView } from "./plugin/bases-view";
import { addCliHandlers } from "./plugin/commands/cli-handlers";
import { addFileMenus } from "./plugin/commands/menus";
import { addCommands } from "./plugin/commands/palette";
import { watchForDuplicates } from "./plugin/duplicate-watch";
import { addExplorerBadges } from "./plugin/explorer-badges";
import { foldProperties } from "./plugin/folded-properties";
import { addMarks } from "./plugin/impact/marks";
import { Services } from "./plugin/services";
import { SettingsTab } from "./plugin/settings-tab";
import { addStatusBar } from "./plugin/status-bar";
import { registerViews } from "./plugin/views";

export default class WellspringPlugin extends Plugin {
  readonly services = new Services(this);
  readonly api = apiOf(this.services);

  override async onload(): Promise<void> {
    const { services } = this;
    let isUnloaded = false;
    this.register(() => (isUnloaded = true));
    await services.preferences.load();
    registerViews(services);
    addCommands(services);
    addFileMenus(services);
    addStatusBar(services);
    addMarks(services);
    addBasesView(services);
    addCliHandlers(services, this.api);
    foldProperties(services);
    this.addSettingTab(new SettingsTab(services));
    this.addRibbonIcon("droplets", "Wellspring", () => services.attempt(() => services.showSidebar()));
    const start = () => {
      if (isUnloaded) return;
      services.start();
      addBanners(services);
      addExplorerBadges(services);
      watchForDuplicates(services);
    };
    // Starting the worker is a task of its own, so that it adds to no other.
    this.app.workspace.onLayoutReady(() => window.setTimeout(start));
  }

  override onUserEnable(): void {
    this.services.attempt(() => this.services.showSidebar());
  }

  override onExternalSettingsChange(): Promise<void> {
    return this.services.preferences.load();
  }
}
