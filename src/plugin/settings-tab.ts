import { PluginSettingTab, type SettingDefinitionItem } from "obsidian";
import { SETTINGS_FILE, type PartialSettings } from "../core/settings/settings";
import { messageOf } from "../core/vault/problem";
import { valueAt } from "./preferences";
import type { Services } from "./services";
import { COMMON_KEYS, SETTING_GROUPS } from "./setting-list";

/** The settings, with those that the vault's own file overrides shown as such. */
export class SettingsTab extends PluginSettingTab {
  private fromFile: { settings: PartialSettings } = { settings: {} };
  private fault = "";
  private isChecking = false;

  constructor(private readonly services: Services) {
    super(services.app, services.plugin);
  }

  override getSettingDefinitions(): SettingDefinitionItem[] {
    const overridden = (key: string) => valueAt(this.fromFile, key) !== undefined;
    const groups = SETTING_GROUPS.map(({ heading, items }) => ({
      type: "group" as const,
      heading,
      items: items(this.services).map((item) =>
        item.control && overridden(item.control.key)
          ? { ...item, desc: `Set in ${SETTINGS_FILE}.`, control: { ...item.control, disabled: true } }
          : item,
      ),
    }));
    const all = groups.flatMap(({ items }) => items);
    const common = COMMON_KEYS.flatMap((key) => all.filter(({ control }) => control?.key === key));
    return [
      ...common,
      {
        type: "page",
        name: "Advanced",
        desc: "Tracking, duplicates, context, requests and the optional language model.",
        items: groups.map((group) => ({ ...group, items: group.items.filter((item) => !common.includes(item)) })),
      },
      {
        name: "Shared settings",
        desc:
          this.fault ||
          `A ${SETTINGS_FILE} file in the vault's root overrides these settings, here and on the command line.`,
        // Drawn only when the tab is shown, so the file is not read at start-up.
        render: () => void this.readFile(),
      },
    ];
  }

  override getControlValue(key: string): unknown {
    if (key.startsWith("device.")) return valueAt({ device: this.services.device.settings }, key);
    const value = valueAt(this.fromFile, key) ?? this.services.preferences.get(key);
    return Array.isArray(value) ? value.join("\n") : value;
  }

  override setControlValue(key: string, value: unknown): Promise<void> {
    const { preferences, device } = this.services;
    if (key.startsWith("device.")) return Promise.resolve(device.set({ [key.slice("device.".length)]: value }));
    const isList = Array.isArray(preferences.get(key)) && typeof value === "string";
    return preferences.set(key, isList ? value.split("\n").flatMap((line) => line.trim() || []) : value);
  }

  private async readFile(): Promise<void> {
    if (this.isChecking) return;
    this.isChecking = true;
    const before = JSON.stringify([this.fromFile, this.fault]);
    try {
      [this.fromFile, this.fault] = [{ settings: await this.services.engine.run("settingsFile", []) }, ""];
    } catch (error) {
      this.fault = messageOf(error);
    }
    if (JSON.stringify([this.fromFile, this.fault]) !== before) this.update();
    this.isChecking = false;
  }
}
