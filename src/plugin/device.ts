import type { App } from "obsidian";
import type { ModelSettings } from "../core/models/client";
import type { Watched } from "../core/settings/triggers";

const KEY = "wellspring";

const DEFAULTS = {
  model_on: false,
  endpoint: "",
  chat_model: "",
  embedding_model: "",
  timeout_seconds: 120,
  /** The name under which Obsidian's secret storage holds the key. */
  secret_id: "",
  merge_identical: false,
  /** Groups that the last automatic search left for review. */
  proposals: 0,
  watched: undefined as Watched | undefined,
};

export type DeviceSettings = typeof DEFAULTS;

export interface ModelAccess {
  readonly settings: ModelSettings;
  readonly key?: string;
}

/** What holds on this device alone. It is kept outside the vault, so no file that syncs or is shared can change it. */
export class Device {
  constructor(private readonly app: App) {}

  get settings(): DeviceSettings {
    return { ...DEFAULTS, ...(this.app.loadLocalStorage(KEY) as Partial<DeviceSettings> | null) };
  }

  set(changes: Partial<DeviceSettings>): void {
    this.app.saveLocalStorage(KEY, { ...(this.app.loadLocalStorage(KEY) as object | null), ...changes });
  }

  /** Undefined while the model is off. */
  get model(): ModelAccess | undefined {
    const { model_on, endpoint, chat_model, embedding_model, timeout_seconds, secret_id } = this.settings;
    if (!model_on || !endpoint.trim()) return undefined;
    const settings = {
      endpoint: endpoint.trim(),
      chatModel: chat_model.trim(),
      embeddingModel: embedding_model.trim(),
      timeoutSeconds: timeout_seconds,
    };
    return { settings, key: (secret_id && this.app.secretStorage.getSecret(secret_id)) || undefined };
  }

  get canChat(): boolean {
    const { model_on, endpoint, chat_model } = this.settings;
    return model_on && Boolean(endpoint.trim() && chat_model.trim());
  }
}
